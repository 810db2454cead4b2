#include "Core/Kriging/Advice.h"

#include "Core/Scattered/Validation/Outliers.h"
#include "Core/Scattered/Validation/Overshoot.h"

#include <iomanip>

namespace bounded::kriging
{
namespace
{

/// Fewer sites do not tell the quantiles by which skew is judged.
constexpr std::size_t FewestForSkew = 12;

/// A site is no outlier if it is within this many of its own known standard deviations.
constexpr double ExplainedDeviations = 4;

/// Values are taken for fractions or percentages if this many come this close to 1 or 100, and none
/// is beyond. An amount that merely happens to stay below 100 seldom has so many.
constexpr int FewestNearWhole = 3;
constexpr double NearWhole = 0.97;
/// Some must also be below this share, which heights above a datum of 100 are not.
constexpr double LeastSpread = 0.8;

/// Less of the map than this may lack a covariate without a word, as along a coast.
constexpr double NoticeablePart = 0.02;

/// Values span orders of magnitude if these quantiles of the positive ones have this ratio. Rain
/// and metals in soil stay below it.
constexpr double LowQuantile = 0.25;
constexpr double HighQuantile = 0.95;
constexpr double OrdersOfMagnitude = 500;

Advice AdviseOnFractions(const std::vector<double>& data, Interval values, Interval mapped)
{
  for (const double whole : { 1.0, 100.0 })
  {
    const auto isNear = [whole](double value) { return value >= NearWhole * whole; };
    if (values.Low >= 0 && values.Low <= LeastSpread * whole && values.High <= whole &&
      mapped.High > (1 + 1e-6) * whole &&
      std::count_if(data.begin(), data.end(), isNear) >= FewestNearWhole)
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

Advice AdviseOnOutliers(const MappedField& field, Executor& executor)
{
  const Survey& survey = field.Kriged->Data;
  SiteValues sites;
  sites.Logarithms = field.IsLogarithmic();
  for (const KrigingSite& site : survey.Sites)
  {
    sites.Positions.push_back(site.Position);
    sites.Values.push_back(site.Value);
  }
  const auto withinNoise = [&](Index site, double difference)
  {
    return survey.NoiseKnown &&
      difference < ExplainedDeviations * std::sqrt(survey.Sites[site].Variance);
  };
  return bounded::AdviseOnOutliers(sites, SitesAlongCurve(sites.Positions, executor), withinNoise);
}

Advice AdviseOnSkew(const MappedField& field)
{
  const Buffer<KrigingSite>& sites = field.Kriged->Data.Sites;
  std::vector<double> positive;
  for (const KrigingSite& site : sites)
  {
    if (site.Value < 0 || field.IsLogarithmic())
    {
      return {};
    }
    positive.insert(positive.end(), site.Value > 0 ? 1 : 0, site.Value);
  }
  if (2 * positive.size() < sites.size() || sites.size() < FewestForSkew)
  {
    return {};
  }
  const auto quantile = [&](double share)
  {
    const auto place =
      positive.begin() + static_cast<std::ptrdiff_t>(share * (positive.size() - 1));
    std::nth_element(positive.begin(), place, positive.end());
    return *place;
  };
  const double low = quantile(LowQuantile);
  const double high = quantile(HighQuantile);
  if (high < OrdersOfMagnitude * low)
  {
    return {};
  }
  return { Message(std::setprecision(3),
    "The values span orders of magnitude: a quarter are at most ", low, ", and several are ", high,
    " or more. The high ones will smear over the low ones.")
             .Remedy("to find where a limit is exceeded, ", SetTo("Transform", "Log")) };
}

Advice AdviseOnCovariates(const MappedField& field, const std::vector<std::string>& names,
  const CertifiedSurface& surface, CachedTriangulation& mesh, Executor& executor, Team& team)
{
  Advice advice;
  if (!field.Surfaces)
  {
    return advice;
  }
  const std::vector<MapSample> samples =
    SamplesOver(surface, mesh, mesh.Sites.Span, executor, team);
  const auto mapped = static_cast<double>(samples.size());
  for (std::size_t k = 0; k < names.size(); ++k)
  {
    double filled = 0;
    for (const MapSample& sample : samples)
    {
      filled += field.Surfaces->IsFilled(k, mesh.Sites.Axes.ToPlane(sample.Site)) ? 1 : 0;
    }
    if (filled > NoticeablePart * mapped)
    {
      advice.push_back(Message("The covariate '", names[k], "' has no value on ",
        std::round(100 * filled / mapped),
        " % of the map, which took one from the nearest cells that have.")
                         .Remedy("use a grid that covers the map")
                         .Or(Connect("Boundary"), " to keep the map to the grid"));
    }
  }
  return advice;
}

Advice AdviseOnMap(const MappedField& field, const CertifiedSurface& surface,
  CachedTriangulation& mesh, bool isBox, Executor& executor, Team& team)
{
  Interval values;
  std::vector<double> data;
  for (const KrigingSite& site : field.Kriged->Data.Sites)
  {
    values.Add(data.emplace_back(field.Untransformed(site.Value)));
  }
  if (Advice advice = AdviseOnFractions(data, values, surface.Range()); !advice.empty())
  {
    return advice;
  }

  // A covariate is meant to take the map beyond the data, as up a mountain without stations.
  if (field.Surfaces)
  {
    return {};
  }
  Advice advice = AdviseOnOvershoot(
    SamplesOver(surface, mesh, mesh.Sites.Span, executor, team), values, mesh.Sites.Axes);
  for (Message& message : advice)
  {
    message = isBox
      ? message.Remedy("to map only among the sites, ", SetTo("Domain", "Convex Hull"))
      : message.Remedy("to let the map swing less, ", Decrease("Smoothness"));
  }
  return advice;
}

}
