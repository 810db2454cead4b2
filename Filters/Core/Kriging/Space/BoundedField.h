#ifndef BoundedSurfaces_Core_Kriging_Space_BoundedField_h
#define BoundedSurfaces_Core_Kriging_Space_BoundedField_h

#include "Core/Kriging/Field/KrigedField.h"
#include "Core/Kriging/Space/SmoothLimit.h"

#include <memory>

namespace bounded::kriging
{

/// What the output of kriging in space shows: the kriged field, held to its bounds by a
/// SmoothLimit, and with its logarithm undone. Points with a NaN get NaN.
class BoundedField
{
public:
  /// With a `logOffset`, the logarithms of the values plus that were kriged.
  BoundedField(
    std::shared_ptr<const KrigedField<3>> kriged, Interval bounds, std::optional<double> logOffset);

  /// From a sample of the kriged field.
  Sample3 Limited(const Sample3& kriged) const;
  /// The same without the limit.
  double Untransformed(double kriged) const;
  /// The probability that the truth is above the threshold, from the kriged value and its error.
  double Exceedance(double kriged, const StandardError& error, double threshold) const;
  /// From the point to the nearest site.
  double DistanceInRanges(const Vector3& point) const;
  /// Along the model's three axes.
  Vector3 Ranges() const;

  const std::shared_ptr<const KrigedField<3>> Kriged;
  const Interval Bounds;
  const std::optional<double> LogOffset;

private:
  double Transformed(double value) const;

  /// Under logarithms it acts on those, since small values would else lose their digits.
  SmoothLimit Limit;
};

}

#endif
