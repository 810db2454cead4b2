#include "Core/Scattered/Validation/ValueReview.h"

#include "Core/Scattered/Validation/Outliers.h"
#include "Core/Scattered/Validation/Smoothing.h"

#include <algorithm>
#include <iomanip>

namespace bounded
{
namespace
{

/// A site is no outlier if it is within this many of its own known standard deviations.
constexpr double ExplainedDeviations = 4;
/// The surface follows a site that it misses by less than this share of its difference from its
/// neighbours.
constexpr double FollowedShare = 0.25;

/// Values are taken for fractions or percentages if this many come this close to 1 or 100, and none
/// is beyond. An amount that merely happens to stay below 100 seldom has so many.
constexpr int FewestNearWhole = 3;
constexpr double NearWhole = 0.97;
/// Some must also be below this share, which heights above a datum of 100 are not.
constexpr double LeastSpread = 0.8;

}

Advice WithRemedies(Advice advice, const Message& remedies)
{
  for (Message& message : advice)
  {
    message = Message(message, remedies);
  }
  return advice;
}

Advice ReviewValues(const ModelledValues& model, const Neighbourhoods& around)
{
  const SiteValues& sites = model.Sites;
  const auto explained = [&](Index site, double expected)
  {
    const double value = sites.Values[site];
    const double difference = std::abs(value - expected);
    // A shore explains only a site that is nearer to the shore's value than its neighbours are.
    const bool byLines = model.HasLines &&
      (!model.OnlyShore ||
        std::abs(value - *model.OnlyShore) < std::abs(expected - *model.OnlyShore));
    return (!sites.Noise.empty() && difference < ExplainedDeviations * sites.Noise[site]) ||
      (byLines && std::abs(sites.Fitted[site] - value) < FollowedShare * difference);
  };
  Advice advice = WithRemedies(AdviseOnSkew(sites), model.ForSkew);
  if (advice.empty())
  {
    advice = WithRemedies(AdviseOnOutliers(sites, around, explained), model.ForMissedSites);
  }
  if (advice.empty())
  {
    advice = model.CausesOfMisfit;
  }
  if (advice.empty())
  {
    advice =
      WithRemedies(AdviseOnMissedSites(sites, around, model.HasFaults), model.ForMissedSites);
  }
  return advice;
}

Advice AdviseOnFractions(const SiteValues& sites, Interval values, Interval mapped)
{
  for (const double whole : { 1.0, 100.0 })
  {
    const auto isNear = [&](double value) { return sites.Given(value) >= NearWhole * whole; };
    if (values.Low >= 0 && values.Low <= LeastSpread * whole && values.High <= whole &&
      mapped.High > (1 + 1e-6) * whole &&
      std::count_if(sites.Values.begin(), sites.Values.end(), isNear) >= FewestNearWhole)
    {
      return { Message("The values look like ", whole == 1 ? "fractions" : "percentages",
        ", but the map rises to ", std::setprecision(4), mapped.High, ".")
                 .Remedy("if they are, ", SetTo("UpperBoundMode", "Constant"), " and ",
                   SetTo("UpperBound", Text(whole))) };
    }
  }
  return {};
}

}
