#ifndef BoundedSurfaces_Core_Scattered_Kriging_Search_h
#define BoundedSurfaces_Core_Scattered_Kriging_Search_h

#include "Core/Scattered/Kriging/Trials.h"

namespace bounded
{

/// A model, and how it did in the trials.
struct TriedModel
{
  KrigingModel Model;
  /// For each trial, weighted; less is better.
  std::vector<double> Losses;

  /// By how many standard errors of the difference this did better, in the same plan's trials.
  double LeadOver(const TriedModel& other, const TrialPlan& plan) const;
};

enum class SearchEffort
{
  /// Enough to compare two sets of axes, or to size blocks. It tries no further stretch.
  Rough,
  Full
};

/// The model that does best in the plan's trials, at the anisotropy `stretch` of the sites. Unless
/// the settings fix one, a further stretch is accepted where it wins clearly. Collective.
TriedModel SearchModels(const TrialPlan& plan, const KrigingSites& sites, Anisotropy stretch,
  const KrigingSettings& settings, SearchEffort effort, Executor& executor, Team& team);

/// A lead that chance seldom gives, even to the best of some dozen related tries.
constexpr double ClearLead = 2.5;

}

#endif
