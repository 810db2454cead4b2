#ifndef BoundedSurfaces_Core_Scattered_Kriging_Model_h
#define BoundedSurfaces_Core_Scattered_Kriging_Model_h

// What goes into kriging, and the model that comes out. Positions and lengths are in plane
// coordinates, and standard deviations in the units of the values.

#include "Core/Common/Buffer.h"
#include "Core/Common/Geometry.h"

#include <optional>

namespace bounded
{

/// One rank's rows, in any order and anywhere in the plane. A row is left out unless all its
/// numbers are finite. Rows at one position are averaged.
struct KrigingData
{
  Buffer<Vector2> Positions;
  Buffer<double> Values;
  /// A standard deviation for each row, or empty. If given, it replaces KrigingSettings::Noise.
  Buffer<double> Noise;
};

struct Anisotropy
{
  /// The longest range over the shortest.
  double Ratio = 1;
  /// The direction of the longest, in degrees from +x towards +y.
  double Angle = 0;
};

/// What is left empty is found from the data.
struct KrigingSettings
{
  /// Matern's nu: 0.5, 1.5, 2.5, 3.5 or 4.5.
  std::optional<double> Smoothness;
  std::optional<double> Range;
  /// With 0, the field passes through the data.
  std::optional<double> Noise;
  std::optional<Anisotropy> Stretch;
};

/// An unknown constant, plus a field with a Matern covariance, plus independent noise.
struct KrigingModel
{
  double Smoothness = 1.5;
  /// The longest range. The covariance is a function of sqrt(2 nu) distance / range.
  double Range = 1;
  Anisotropy Stretch;
  /// The square root of the sill.
  double Deviation = 1;
  /// Of one row. If the rows have their own, this is a typical one, and only for reports.
  double Noise = 0;
  /// A distance d counts as hypot(d, TipRadius), which rounds the cone that smoothness 0.5 would
  /// put on each noisy site.
  double TipRadius = 0;
  /// If not 0, noisy rows are averaged in cells with the area of a square of this side.
  double BlockSize = 0;
  /// The mean absolute error of the trials that chose the model.
  double TrialError = 0;
};

/// Up to this many sites or blocks, one system is solved for all. It takes about 0.3 s.
constexpr Index MostDenseSites = 1600;

}

#endif
