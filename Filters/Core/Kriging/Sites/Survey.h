#ifndef BoundedSurfaces_Core_Kriging_Sites_Survey_h
#define BoundedSurfaces_Core_Kriging_Sites_Survey_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Median.h"
#include "Core/Kriging/Sites/Metric.h"

namespace bounded::kriging
{

/// A reading, or the mean of several.
struct KrigingSite
{
  Vector2 Position;
  double Value;
  /// Of the value's noise. Where the noise is not known, it is over that of one reading.
  double Variance;
};

/// With the constant, x, y and the value, that makes the eight columns which are whitened together.
constexpr std::size_t MostCovariates = 4;
using CovariateRow = std::array<double, MostCovariates>;

/// All that is kriged: the sites of all ranks, each at a position of its own, sorted by position.
struct Survey
{
  Buffer<KrigingSite> Sites;
  bool NoiseKnown = false;
  /// If so, the median standard deviation of one reading.
  double ReadingNoise = 0;
  /// The squared differences of repeated readings from the mean at their site, summed, and their
  /// degrees of freedom. They tell an unknown noise directly.
  double Scatter = 0;
  std::int64_t Repeats = 0;
  /// For each site, or empty. The first CovariateCount of a row have mean 0 and deviation 1 over
  /// the sites, and the others are 0.
  Buffer<CovariateRow> Covariates{};
  int CovariateCount = 0;

  bool operator==(const Survey& other) const;
};

/// The *local* coordinates and *scaled* values in which kriging computes. They do not depend on the
/// user's units or origin, and so neither does anything that is found in them.
struct Frame
{
  /// Local coordinates are isotropic under `stretch`, and the sites' extent is 1 in them. That
  /// extent is the side of the square over which evenly spread sites would have the same variance.
  /// The scaled Values are [-1, 1].
  Frame(const Survey& survey, Anisotropy stretch);

  Vector2 ToLocal(Vector2 position) const { return this->Map(position - this->Centre); }
  double Scaled(double value) const { return (value - this->ValueCentre) / this->ValueUnit; }
  /// In local coordinates and scaled values.
  Buffer<KrigingSite> SitesOf(const Survey& survey) const;

  /// Around the sites, in the plane.
  Box Extent;
  Vector2 Centre{ 0, 0 };
  Metric Map;
  /// These leave out any site whose noise is so large that it says nothing.
  Interval Values;
  double Deviation = 0;
  double ValueCentre = 0;
  double ValueUnit = 1;
};

/// The median of their Variance.
double TypicalVariance(const Buffer<KrigingSite>& sites);

}

#endif
