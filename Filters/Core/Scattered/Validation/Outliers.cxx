#include "Core/Scattered/Validation/Outliers.h"

#include "Core/Common/Median.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iterator>

namespace bounded
{
namespace
{

/// Among fewer sites for each, no outlier stands out beyond doubt.
constexpr std::size_t SitesPerOutlier = 12;

/// More than these are taken for the nature of the data.
constexpr std::size_t MostOutliers = 3;

/// A site is compared with the median of this many neighbours, which one bad value hardly moves.
constexpr std::size_t OutlierNeighbours = 7;

/// Only the sites that differ most from the two beside them on the curve are compared.
constexpr std::size_t MostSuspects = 1000;

/// A site further than this many spacings from all others may well differ from them.
constexpr double IsolatedSpacings = 4;

/// An outlier differs from its neighbours this many times as much as any other site does from its.
constexpr double OutlierRatio = 4;

/// Concentrations have a long upper tail, so it must stand out among their logarithms too.
constexpr double OutlierRatioOfLogarithms = 2.5;

struct Suspect
{
  Index Site;
  double Value;
  /// The median of its neighbours' values.
  double Expected;

  double Difference() const { return std::abs(this->Value - this->Expected); }
};

/// The largest difference comes first.
std::vector<Suspect> SuspectsOf(const SiteValues& sites, const SitesAlongCurve& curve)
{
  const std::size_t count = sites.Values.size();
  // The curve is taken as closed.
  const auto valueAt = [&](std::size_t place)
  { return sites.Values[curve.Order()[place % count]]; };
  std::vector<std::pair<double, std::size_t>> steps;
  steps.reserve(count);
  for (std::size_t place = 0; place < count; ++place)
  {
    const auto stepTo = [&](std::size_t other)
    { return std::abs(valueAt(place) - valueAt(other)); };
    steps.emplace_back(-std::min(stepTo(place + 1), stepTo(place + count - 1)), place);
  }
  const auto end = steps.begin() + std::min(MostSuspects, count);
  std::partial_sort(steps.begin(), end, steps.end());

  const double reach = IsolatedSpacings * curve.Spacing();
  std::vector<Suspect> suspects;
  for (auto step = steps.begin(); step != end; ++step)
  {
    const Index site = curve.Order()[step->second];
    auto nearest = curve.Nearest(sites.Positions[site], 1 + OutlierNeighbours);
    nearest.erase(nearest.begin());
    std::vector<double> values(nearest.size());
    std::transform(nearest.begin(), nearest.end(), values.begin(),
      [&](const auto& neighbour) { return sites.Values[neighbour.Site]; });
    if (nearest.front().Distance <= reach)
    {
      suspects.push_back({ site, sites.Values[site], Median(std::move(values)) });
    }
  }
  std::stable_sort(suspects.begin(), suspects.end(),
    [](const Suspect& a, const Suspect& b) { return a.Difference() > b.Difference(); });
  return suspects;
}

/// Whether each of the first `count` suspects differs from its neighbours `ratio` times as much as
/// any other, once the values are mapped by `scale`.
template <typename Scale>
bool StandOut(
  const std::vector<Suspect>& suspects, std::size_t count, double ratio, const Scale& scale)
{
  double least = Infinity;
  double others = 0;
  for (std::size_t k = 0; k < suspects.size(); ++k)
  {
    const double difference = std::abs(scale(suspects[k].Value) - scale(suspects[k].Expected));
    least = k < count ? std::min(least, difference) : least;
    others = k < count ? others : std::max(others, difference);
  }
  return ratio * others < least;
}

/// How many of the first suspects are outliers.
std::size_t CountOutliers(const std::vector<Suspect>& suspects, const SiteValues& sites)
{
  const double least = *std::min_element(sites.Values.begin(), sites.Values.end());
  std::vector<double> positive;
  std::copy_if(sites.Values.begin(), sites.Values.end(), std::back_inserter(positive),
    [](double value) { return value > 0; });
  const bool highAmount =
    !sites.Logarithms && least >= 0 && suspects.front().Value > suspects.front().Expected;
  // Amounts that are mostly 0, such as a day's rain, do have peaks at single sites.
  if (highAmount && 2 * positive.size() < sites.Values.size())
  {
    return 0;
  }
  // The shift gives zeros a logarithm.
  const double shift = least > 0 ? 0 : Median(std::move(positive));
  const auto logarithm = [shift](double value) { return std::log(value + shift); };

  const std::size_t most =
    std::min({ MostOutliers, suspects.size() - 1, sites.Values.size() / SitesPerOutlier });
  for (std::size_t count = 1; count <= most; ++count)
  {
    // If all other sites equal their neighbours, several that do not are the edge of a plateau.
    if ((count == 1 || suspects[count].Difference() > 0) &&
      StandOut(suspects, count, OutlierRatio, [](double value) { return value; }) &&
      (!highAmount || StandOut(suspects, count, OutlierRatioOfLogarithms, logarithm)))
    {
      return count;
    }
  }
  return 0;
}

}

Advice AdviseOnOutliers(
  const SiteValues& sites, const SitesAlongCurve& curve, const ExplainsDifference& explained)
{
  if (sites.Values.size() < SitesPerOutlier)
  {
    return {};
  }
  const std::vector<Suspect> suspects = SuspectsOf(sites, curve);
  const std::size_t count = suspects.empty() ? 0 : CountOutliers(suspects, sites);
  if (count == 0 || explained(suspects.front().Site, suspects.front().Difference()))
  {
    return {};
  }
  const auto place = [&](std::size_t k)
  { return sites.Axes.Describe(sites.Positions[suspects[k].Site]); };
  std::string more;
  for (std::size_t k = 1; k < count; ++k)
  {
    more += Text(
      k == 1 ? " So is the one at " : ", and the one at ", place(k), k + 1 == count ? "." : "");
  }
  return { Message("The value ", sites.Given(suspects.front().Value), " at ", place(0),
    " is far from those around it, which are near ", std::setprecision(4),
    sites.Given(suspects.front().Expected), ", and it changes the whole map.", more)
             .Remedy("if it is a mistake, correct or remove that row") };
}

}
