#ifndef BoundedSurfaces_Core_Kriging_Model_Posterior_h
#define BoundedSurfaces_Core_Kriging_Model_Posterior_h

#include "Core/Kriging/Model/Likelihood.h"
#include "Core/Kriging/Model/Model.h"
#include "Core/Kriging/Model/Quadrature.h"

namespace bounded::kriging
{

/// A stretch is a vector whose length is half the logarithm of the ratio. It is along the axes by
/// its first coordinate, and along the diagonals by its second. In space it is along the axes,
/// whose three logarithms sum to 0.
template <int D>
MetricIn<D> MetricOfStretch(Vector2 stretch);
template <>
Metric MetricOfStretch<2>(Vector2 stretch);
template <>
Metric3 MetricOfStretch<3>(Vector2 stretch);

/// The mean stretch under this likelihood, and a prior that is centred on `expected`.
template <int D>
Vector2 PosteriorStretch(Vector2 expected,
  const std::function<double(const MetricIn<D>&)>& logLikelihood, Executor& executor);

/// The posterior over models, given the sites' values and what the settings fix. The trend's
/// coefficients and a free sill are integrated out exactly, and the other parameters on lattices.
///
/// Only its means are used, never its highest point. They change smoothly with the data, where the
/// single best model would jump.
template <int D>
class Posterior
{
public:
  /// The tree holds the survey's sites, or blocks of them, in the frame. All but the tree must
  /// outlive the posterior.
  Posterior(const SiteTree<D>& tree, const Survey<D>& survey, const Frame<D>& frame,
    const SettingsIn<D>& settings, Executor& executor,
    Index mostGroups = Likelihood<D>::UsualGroups);

  struct Estimate
  {
    /// For each smoothness that has weight, the means of the other parameters. Heaviest first.
    Mixture Components;
    /// The logarithm of the values' probability density, to compare two frames by.
    double LogEvidence;
    /// The smoothnesses that more of the same data might still give weight.
    std::vector<double> Contenders;
  };

  /// With local coordinates mapped by `stretch`, which keeps areas. If there are `contenders`, no
  /// other smoothness is tried.
  Estimate Given(const MetricIn<D>& stretch, const std::vector<double>& contenders = {}) const;

  /// The mean stretch, if all else is as in `components`.
  Vector2 MeanStretch(const Mixture& components) const;

  /// The models of one smoothness and one ratio of the sills, at a point of the lattice.
  Moments DensityAt(
    double smoothness, double regionalRatio, Vector2 point, const MetricIn<D>& stretch) const;
  /// Where a component lies on the lattice, and where the lattice ends.
  Vector2 PointOf(const Component& component) const;
  int TermCount() const { return this->Terms.TermCount(); }
  const Box& Limits() const { return this->Lattice.Limits; }

private:
  /// What the second axis of the lattice is the logarithm of. The first is that of the range.
  enum class SecondAxis
  {
    None,
    Nugget,
    Sill
  };

  /// The models of one smoothness, with or without a regional structure.
  struct Family
  {
    double Smoothness;
    Moments Mass;
  };

  Moments MeansFor(double smoothness, double regionalRatio, const MetricIn<D>& stretch) const;
  Component MeanOf(const Family& family, const MetricIn<D>& stretch) const;
  Vector2 StretchVector(const Mixture& components, bool robust) const;
  bool MayBeRegional(const Family& family, const MetricIn<D>& stretch) const;
  Component ComponentAt(
    double smoothness, double regionalRatio, Vector2 point, const MetricIn<D>& stretch) const;
  void SetTypedRanges(Component& component, const MetricIn<D>& stretch) const;
  typename Likelihood<D>::Sums SumsFor(
    const Component& component, const MetricIn<D>& stretch) const;
  double NoiseShare(const Component& component) const;
  double LogPrior(const Component& component) const;
  double LogLikelihood(const Component& component, const typename Likelihood<D>::Sums& sums,
    double* fittedSill = nullptr) const;

  Likelihood<D> Terms;
  const Frame<D>& Coordinates;
  const SettingsIn<D>& Settings;
  Executor& Threads;
  TrendMode TrendChoice;
  SecondAxis Second;
  /// Whether the sill is integrated out, which needs the noise to scale with it.
  bool SillIsFree;
  bool HasContours;
  double MedianVariance;
  /// As in Survey, in scaled values; 0 if the noise is known.
  double Scatter;
  double Repeats;
  int CovariateCount;
  QuadratureLattice Lattice;
};

}

#endif
