#include "Core/Scattered/Validation/GapReview.h"

#include "Core/Scattered/Validation/Gaps.h"

#include <iomanip>

namespace bounded
{
namespace
{

/// An error matters if it leaves more than this share of the variance unexplained: a twentieth of
/// the standard deviation.
constexpr double NoticeableGapVariance = 0.0025;
/// Cross-validation misleads if the error across the gaps is this many times its own.
constexpr double MisleadingGapRatio = 5;
/// The sites lie in lines or clusters if this share of the trials leaves out this many. Among
/// random sites, under a tenth do.
constexpr double ShareOfGroupedTrials = 1.0 / 3;
constexpr Index SitesOfGroup = 4;
/// A method is worse than linear interpolation from this ratio of their errors on. The trials tell
/// each error only roughly, and a method may have made its own.
constexpr double WorseThanLinear = 1.5;

bool AreGrouped(const std::vector<GapTrial>& trials)
{
  const auto grouped = std::count_if(trials.begin(), trials.end(),
    [](const GapTrial& trial) { return trial.Count >= SitesOfGroup; });
  return static_cast<double>(grouped) > ShareOfGroupedTrials * static_cast<double>(trials.size());
}

double LinearErrorIn(const std::vector<GapTrial>& trials, const Gaps& gaps, const SiteValues& sites)
{
  double norm = 0;
  for (const GapTrial& trial : trials)
  {
    norm = std::hypot(norm,
      sites.Given(gaps.PredictLinearly(trial, sites.Values)) -
        sites.Given(sites.Values[trial.Site]));
  }
  return norm / std::sqrt(static_cast<double>(trials.size()));
}

}

Advice AdviseOnValidation(const Misfit& besideSites, const Misfit& acrossGaps,
  const Buffer<Vector2>& positions, const SiteValues& sites, Executor& executor)
{
  if (!(1 - acrossGaps.R2 > NoticeableGapVariance))
  {
    return {};
  }
  const Gaps gaps(positions, executor);
  const std::vector<GapTrial> trials = gaps.Trials();
  // Among even sites the trials are only a sample of cross-validation's, which one peak can sway.
  if (!AreGrouped(trials))
  {
    return {};
  }
  Advice advice;
  if (acrossGaps.Rmse > MisleadingGapRatio * besideSites.Rmse)
  {
    advice.push_back(
      Message(std::setprecision(3), "The error of cross-validation, ", besideSites.Rmse,
        ", holds only close to the sites, which lie in lines or clusters. When those are left out "
        "whole, it is ",
        acrossGaps.Rmse, ".")
        .Remedy("judge the map by that figure, GapValidationRMSE"));
  }
  if (const double linear = LinearErrorIn(trials, gaps, sites);
      acrossGaps.Rmse > WorseThanLinear * linear)
  {
    advice.push_back(Message(std::setprecision(3),
      "Across the gaps between the sites, linear interpolation predicts better: its error is ",
      linear, ", and this map's is ", acrossGaps.Rmse, ".")
                       .Remedy("add sites in the gaps")
                       .Or("compare the GapValidationRMSE of another method"));
  }
  return advice;
}

}
