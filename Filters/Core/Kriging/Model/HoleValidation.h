#ifndef BoundedSurfaces_Core_Kriging_Model_HoleValidation_h
#define BoundedSurfaces_Core_Kriging_Model_HoleValidation_h

#include "Core/Kriging/Model/Trials.h"

namespace bounded::kriging
{

/// Kriging across the gaps between holes: see Sites/Holes.h.
class HoleValidation : public TrialSet<3>
{
public:
  /// `holes` is FindHoles's answer, and `blockOf` takes the survey's sites to the tree's.
  HoleValidation(const SiteTree<3>& tree, const Buffer<Index>& holes, const Buffer<Index>& blockOf,
    Executor& executor);

  /// False too if one hole has most of the sites, since the others then say little of it.
  bool SitesAreGrouped() const override { return !this->Members.empty(); }
  double IndependentTrials() const override { return this->HolesTried; }
  std::size_t HoleCount() const { return this->Members.size(); }

  /// The values of all the tree's sites, noise included, each from the other holes.
  Buffer<Prediction> PredictAll(const Mixture& components) const;

private:
  void PredictHole(const std::vector<Index>& sites, const Mixture& components,
    Buffer<Prediction>& predictions) const;

  /// For each hole, its sites of the tree, sorted.
  std::vector<std::vector<Index>> Members;
  double Spacing = 0;
  double HolesTried = 0;
};

}

#endif
