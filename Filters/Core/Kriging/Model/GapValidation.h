#ifndef BoundedSurfaces_Core_Kriging_Model_GapValidation_h
#define BoundedSurfaces_Core_Kriging_Model_GapValidation_h

#include "Core/Kriging/Model/Trials.h"
#include "Core/Scattered/Validation/Gaps.h"

namespace bounded::kriging
{

/// Kriging across the gaps: see Gaps.h.
class GapValidation : public TrialSet<2>
{
public:
  /// The trials are those of the tree's sites before they were mapped by `stretched`, which keeps
  /// areas. The tree and the executor must outlive this.
  GapValidation(const SiteTree<2>& tree, const Metric& stretched, Executor& executor);

  /// Their sites are the tree's.
  const std::vector<GapTrial>& Trials() const { return this->All; }

  bool SitesAreGrouped() const override;
  double IndependentTrials() const override;

private:
  bool Keeps(const GapTrial& trial, Index node, std::vector<Index>& parts) const;

  /// From the tree's coordinates to those of the trials, and the most that this stretches a length.
  Metric Unstretch;
  double Elongation;
  std::vector<GapTrial> All;
};

}

#endif
