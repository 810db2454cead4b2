#ifndef BoundedSurfaces_Core_Scattered_Validation_SiteValues_h
#define BoundedSurfaces_Core_Scattered_Validation_SiteValues_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Executor.h"
#include "Core/Scattered/Sites/Scaling.h"

namespace bounded
{

/// Undoes log(value + offset), so that a value of 0 comes back exactly.
inline double FromLogarithm(double logarithm, double offset)
{
  return offset > 0 ? offset * std::expm1(logarithm - std::log(offset)) : std::exp(logarithm);
}

/// The sites of all ranks, in any order, and the values that a method was given there.
struct SiteValues
{
  /// From one of the Values to the user's units.
  double Given(double value) const
  {
    return this->Logarithms ? FromLogarithm(value, this->LogOffset) : value;
  }

  /// In the coordinates in which distances count, and the way from the plane to those.
  Buffer<Vector2> Positions;
  Scaling Axes;
  Buffer<double> Values;
  /// The surface, on the scale of the Values; NaN outside its domain.
  Buffer<double> Fitted;
  /// The standard deviation of each value, or empty if those are not known.
  Buffer<double> Noise;
  /// Whether the values are logarithms of the user's plus an offset.
  bool Logarithms = false;
  double LogOffset = 0;
};

/// The sites along a Hilbert curve, which does not depend on their order, with a box around each
/// run of them. For the few thousand searches of a review, scanning the boxes takes less time than
/// building a tree.
class SitesAlongCurve
{
public:
  struct Neighbour
  {
    double Distance;
    Index Site;
  };

  /// The positions must outlive this.
  SitesAlongCurve(const Buffer<Vector2>& positions, Executor& executor);

  const Buffer<Index>& Order() const { return this->Sites; }

  /// Up to `count` sites, nearest first. A site at the point is one of them.
  std::vector<Neighbour> Nearest(Vector2 point, std::size_t count) const;

  /// The median distance from a site to the fourth nearest other one.
  double Spacing() const;

private:
  const Buffer<Vector2>& Positions;
  Buffer<Index> Sites;
  std::vector<Box> Runs;
};

}

#endif
