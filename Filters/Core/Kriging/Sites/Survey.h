#ifndef BoundedSurfaces_Core_Kriging_Sites_Survey_h
#define BoundedSurfaces_Core_Kriging_Sites_Survey_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Median.h"
#include "Core/Kriging/Sites/Metric.h"

namespace bounded::kriging
{

/// A reading, or the mean of several.
template <int D>
struct KrigingSite
{
  PointIn<D> Position;
  double Value;
  /// Of the value's noise. Where the noise is not known, it is over that of one reading.
  double Variance;
};

/// With the constant, x, y and the value, that makes the eight columns which are whitened together.
/// In space, z takes the place of a covariate, and there are none.
constexpr std::size_t MostCovariates = 4;
using CovariateRow = std::array<double, MostCovariates>;

/// All that is kriged: the sites of all ranks, each at a position of its own, sorted by position.
template <int D>
struct Survey
{
  Buffer<KrigingSite<D>> Sites;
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

  bool operator==(const Survey<D>& other) const;
};

/// The *local* coordinates and *scaled* values in which kriging computes. They do not depend on the
/// user's units or origin, and so neither does anything that is found in them.
template <int D>
struct Frame
{
  /// Local coordinates are isotropic under `stretch`, and the sites' extent is 1 in them. That
  /// extent is the side of the square or cube over which evenly spread sites would have the same
  /// variance. The scaled Values are [-1, 1].
  Frame(const Survey<D>& survey, const MetricIn<D>& stretch);

  PointIn<D> ToLocal(PointIn<D> position) const { return this->Map(position - this->Centre); }
  double Scaled(double value) const { return (value - this->ValueCentre) / this->ValueUnit; }
  /// In local coordinates and scaled values.
  Buffer<KrigingSite<D>> SitesOf(const Survey<D>& survey) const;

  /// Around the sites, in the user's coordinates.
  BoxIn<D> Extent;
  PointIn<D> Centre{};
  MetricIn<D> Map;
  /// These leave out any site whose noise is so large that it says nothing.
  Interval Values;
  double Deviation = 0;
  double ValueCentre = 0;
  double ValueUnit = 1;
};

/// The median of their Variance.
template <int D>
double TypicalVariance(const Buffer<KrigingSite<D>>& sites);

}

#endif
