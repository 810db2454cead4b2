#include "Core/Scattered/Validation/Smoothing.h"

#include "Core/Common/Rounding.h"

#include <iomanip>

namespace bounded
{
namespace
{

/// Fewer sites tell neither the quantiles by which skew is judged, nor the usual residual.
constexpr std::size_t FewestToJudge = 12;

/// Values span orders of magnitude if these quantiles of the positive ones have this ratio. Rain
/// and metals in soil stay below it.
constexpr double LowQuantile = 0.25;
constexpr double HighQuantile = 0.95;
constexpr double OrdersOfMagnitude = 500;

/// A residual is large if it is this many times their root mean square, which one site in 16,000
/// reaches by chance, and this share of the values' range, which makes it plain on a map.
constexpr double LargeOverUsualResidual = 4;
constexpr double LargeResidualOverRange = 0.15;
/// A site on the wrong side of a fault is missed by a part of the throw, which may be much less.
constexpr double StrayResidualOverRange = 0.05;

/// An anomaly is this many large residuals of one sign, among a site and its nearest neighbours.
constexpr std::size_t SitesOfAnomaly = 3;
constexpr std::size_t SitesAroundAnomaly = 7;
/// Only around the largest residuals is one sought.
constexpr std::size_t MostAnomalyCentres = 200;

/// 0 outside the domain, and where the site's own known noise explains it.
double UnexplainedResidual(const SiteValues& sites, Index site)
{
  const double residual = sites.Values[site] - sites.Fitted[site];
  const double noise = sites.Noise.empty() ? 0 : sites.Noise[site];
  return std::abs(residual) > LargeOverUsualResidual * noise ? residual : 0;
}

/// The sites with a residual beyond `least`, the largest first.
std::vector<Index> MissedBeyond(const SiteValues& sites, const Neighbourhoods& around, double least)
{
  const auto miss = [&](Index site) { return std::abs(UnexplainedResidual(sites, site)); };
  // Few are missed, and this pass reads the values in their own order.
  std::vector<bool> isMissed(sites.Values.size());
  for (Index site = 0; site < static_cast<Index>(isMissed.size()); ++site)
  {
    isMissed[site] = miss(site) > least;
  }
  std::vector<Index> missed;
  std::copy_if(around.Order().begin(), around.Order().end(), std::back_inserter(missed),
    [&](Index site) { return isMissed[site]; });
  std::stable_sort(
    missed.begin(), missed.end(), [&](Index a, Index b) { return miss(a) > miss(b); });
  return missed;
}

Message DescribeMiss(const SiteValues& sites, const Neighbourhoods& around, Index site)
{
  return Message(std::setprecision(4), sites.Given(sites.Values[site]), " at ",
    around.Describe(site), ", where the map has ", sites.Given(sites.Fitted[site]));
}

Advice AdviseOnAnomaly(const SiteValues& sites, const Neighbourhoods& around,
  const std::vector<Index>& centres, double large)
{
  for (const Index centre : centres)
  {
    const double side = std::copysign(1.0, UnexplainedResidual(sites, centre));
    const auto nearest = around.NearestTo(centre, SitesAroundAnomaly);
    const auto alike = static_cast<std::size_t>(std::count_if(nearest.begin(), nearest.end(),
      [&](const auto& other) { return side * UnexplainedResidual(sites, other.Site) > large; }));
    if (alike >= SitesOfAnomaly)
    {
      return { Message("Several neighbouring values lie far ", side > 0 ? "above" : "below",
        " the map, such as ", DescribeMiss(sites, around, centre),
        ". They were taken for noise, but may be a small anomaly.")
                 .Remedy("to keep it, map the sites around it on their own")
                 .Or(UseFilter("Non-Negative Clough-Tocher")) };
    }
  }
  return {};
}

}

Advice AdviseOnSkew(const SiteValues& sites)
{
  const Buffer<double>& values = sites.Values;
  Interval range;
  std::for_each(values.begin(), values.end(), [&](double value) { range.Add(value); });
  // Most surveys have too few small values, which saves finding the quantiles.
  const auto small = std::count_if(values.begin(), values.end(),
    [&](double value) { return OrdersOfMagnitude * value <= range.High; });
  if (sites.Logarithms || range.Low < 0 ||
    static_cast<double>(small + 1) < LowQuantile * static_cast<double>(values.size()))
  {
    return {};
  }
  std::vector<double> positive;
  std::copy_if(values.begin(), values.end(), std::back_inserter(positive),
    [](double value) { return value > 0; });
  if (2 * positive.size() < sites.Values.size() || sites.Values.size() < FewestToJudge)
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
    " or more. The high ones will smear over the low ones.") };
}

Advice AdviseOnMissedSites(const SiteValues& sites, const Neighbourhoods& around, bool hasFaults)
{
  Interval values;
  double squares = 0;
  std::size_t count = 0;
  for (const Index site : around.Order())
  {
    if (const double residual = sites.Values[site] - sites.Fitted[site]; !std::isnan(residual))
    {
      values.Add(sites.Values[site]);
      squares += residual * residual;
      ++count;
    }
  }
  if (count < FewestToJudge || values.Width() <= SampleAllowance(values.Magnitude()))
  {
    return {};
  }
  const double unusual = LargeOverUsualResidual * std::sqrt(squares / static_cast<double>(count));
  std::vector<Index> missed =
    MissedBeyond(sites, around, std::max(unusual, StrayResidualOverRange * values.Width()));
  missed.resize(std::min(missed.size(), MostAnomalyCentres));
  Advice advice = AdviseOnAnomaly(
    sites, around, missed, std::max(unusual, LargeResidualOverRange * values.Width()));
  if (advice.empty() && hasFaults && sites.Noise.empty() && !missed.empty())
  {
    advice.push_back(
      Message("The surface misses the value ", DescribeMiss(sites, around, missed.front()),
        ", by far more than most. One such site can smooth the whole map.")
        .Remedy("check its value, and that it is on the right side of the faults"));
  }
  return advice;
}

}
