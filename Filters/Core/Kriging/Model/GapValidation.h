#ifndef BoundedSurfaces_Core_Kriging_Model_GapValidation_h
#define BoundedSurfaces_Core_Kriging_Model_GapValidation_h

#include "Core/Kriging/Model/System.h"
#include "Core/Scattered/Validation/Gaps.h"

namespace bounded::kriging
{

/// Kriging across the gaps: see Gaps.h.
class GapValidation
{
public:
  /// The trials are those of the tree's sites before they were mapped by `stretched`, which keeps
  /// areas. The tree and the executor must outlive this.
  GapValidation(const SiteTree& tree, const Metric& stretched, Executor& executor);

  /// Their sites are the tree's.
  const std::vector<GapTrial>& Trials() const { return this->All; }

  /// Whether much of the map lies between lines or clusters of sites.
  bool SitesAreGrouped() const;

  /// Trials that leave out each other's sites err alike, and together count as one here.
  double IndependentTrials() const;

  /// For each trial, the scaled field at its target, from the sites that it does not leave out.
  /// The tree's positions are first mapped by `stretch`, and the targets must have been.
  std::vector<double> Predict(const Mixture& components, const Metric& stretch,
    const std::vector<TrendVector>& targets) const;

  /// The mean absolute error at the trials' own sites, which one anomaly sways less than it does a
  /// root mean square. There must be trials.
  double ErrorOf(const Mixture& components, const Metric& stretch) const;

private:
  bool Keeps(const GapTrial& trial, Index node, std::vector<Index>& parts) const;

  const SiteTree& Tree;
  Executor& Threads;
  /// From the tree's coordinates to those of the trials, and the most that this stretches a length.
  Metric Unstretch;
  double Elongation;
  std::vector<GapTrial> All;
  /// For each trial, the tree's nodes that it predicts from.
  std::vector<std::vector<Index>> Nodes;
};

}

#endif
