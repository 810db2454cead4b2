#ifndef BoundedSurfaces_Core_Kriging_Model_Trials_h
#define BoundedSurfaces_Core_Kriging_Model_Trials_h

#include "Core/Kriging/Model/System.h"

namespace bounded::kriging
{

/// Sites that are each predicted without the whole line, cluster or hole that they lie in.
template <int D>
class TrialSet
{
public:
  /// The tree and the executor must outlive this.
  TrialSet(const SiteTree<D>& tree, Executor& executor)
    : Tree(tree)
    , Threads(executor)
  {
  }
  TrialSet(const TrialSet&) = delete;
  TrialSet& operator=(const TrialSet&) = delete;
  virtual ~TrialSet() = default;

  /// Whether much of the map lies between such groups.
  virtual bool SitesAreGrouped() const = 0;
  /// Trials that leave out each other's sites err alike, and together count as one here.
  virtual double IndependentTrials() const = 0;

  /// For each trial, the scaled field at its target, from the sites that it does not leave out.
  /// The tree's positions are first mapped by `stretch`, and the targets must have been.
  std::vector<double> Predict(const Mixture& components, const MetricIn<D>& stretch,
    const std::vector<TrendVector>& targets) const;
  /// The mean absolute error at the trials' own sites, which one anomaly sways less than it does a
  /// root mean square. There must be trials.
  double ErrorOf(const Mixture& components, const MetricIn<D>& stretch) const;

  /// The root mean square error over that of guessing the sites' mean.
  double ShareUnexplained(const Mixture& components) const;

protected:
  const SiteTree<D>& Tree;
  Executor& Threads;
  /// For each trial, the tree's site that it predicts, and the nodes that it predicts from.
  std::vector<Index> Sites;
  std::vector<std::vector<Index>> Nodes;

private:
  std::vector<double> Errors(const Mixture& components, const MetricIn<D>& stretch) const;
};

}

#endif
