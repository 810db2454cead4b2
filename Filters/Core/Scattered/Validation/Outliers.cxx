#include "Core/Scattered/Validation/Outliers.h"

#include "Core/Common/Median.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iterator>
#include <queue>

namespace bounded
{
namespace
{

/// So many are named. More count only if they are beyond all other values, since a cliff too has
/// several sites that differ from their neighbours.
constexpr std::size_t MostNamedOutliers = 3;

/// A site is compared with the median of this many neighbours, which one bad value hardly moves.
constexpr std::size_t OutlierNeighbours = 7;

/// Only the sites that differ most from the two beside them on the curve are compared.
constexpr std::size_t MostSuspects = 1000;

/// A site further than this many spacings from all others may well differ from them.
constexpr double IsolatedSpacings = 4;

/// An outlier differs from its neighbours this many times as much as any other site does from its.
constexpr double OutlierRatio = 4;

/// Concentrations have a long upper tail, so it must stand out among the logarithms of the high
/// values too, unless it stands out by the second ratio. No real survey that we know reaches that,
/// and a value that does has a hundred times the weight of any other in the variance.
constexpr double OutlierRatioOfLogarithms = 2.5;
constexpr double OverwhelmingRatio = 10;

struct Suspect
{
  Index Site;
  double Value;
  /// The median of its neighbours' values.
  double Expected;

  double Difference() const { return std::abs(this->Value - this->Expected); }
};

/// The places in the order of the sites whose values differ most from both beside them.
std::vector<std::size_t> PlacesOfLargestSteps(
  const Buffer<double>& values, const Buffer<Index>& order)
{
  // A heap of negated steps, with the smallest step on top. The order is taken as closed.
  std::priority_queue<std::pair<double, std::size_t>> largest;
  Buffer<double> ordered(order.size());
  std::transform(
    order.begin(), order.end(), ordered.begin(), [&](Index site) { return values[site]; });
  double before = std::abs(ordered.front() - ordered.back());
  for (std::size_t place = 0; place < ordered.size(); ++place)
  {
    const double after =
      std::abs(ordered[place] - ordered[place + 1 < ordered.size() ? place + 1 : 0]);
    const std::pair step(-std::min(std::exchange(before, after), after), place);
    if (largest.size() < MostSuspects)
    {
      largest.push(step);
    }
    else if (step < largest.top())
    {
      largest.pop();
      largest.push(step);
    }
  }
  std::vector<std::size_t> places(largest.size());
  for (auto place = places.rbegin(); place != places.rend(); ++place, largest.pop())
  {
    *place = largest.top().second;
  }
  return places;
}

/// The largest difference comes first.
std::vector<Suspect> SuspectsOf(const SiteValues& sites, const Neighbourhoods& around)
{
  const double reach = IsolatedSpacings * around.Spacing();
  std::vector<Suspect> suspects;
  for (const std::size_t place : PlacesOfLargestSteps(sites.Values, around.Order()))
  {
    const Index site = around.Order()[place];
    auto nearest = around.NearestTo(site, 1 + OutlierNeighbours);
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

/// Whether each of the first `count` suspects stands out from the long upper tail of amounts that
/// are never negative.
bool StandOutAsLogarithms(
  const std::vector<Suspect>& suspects, std::size_t count, const Buffer<double>& values)
{
  std::vector<double> positive;
  std::copy_if(values.begin(), values.end(), std::back_inserter(positive),
    [](double value) { return value > 0; });
  // The shift gives zeros a logarithm.
  const double shift = positive.size() == values.size() ? 0 : Median(std::move(positive));
  double least = Infinity;
  double others = 0;
  for (std::size_t k = 0; k < suspects.size(); ++k)
  {
    const double rise = std::log((suspects[k].Value + shift) / (suspects[k].Expected + shift));
    least = k < count ? std::min(least, std::abs(rise)) : least;
    others = k < count ? others : std::max(others, rise);
  }
  return OutlierRatioOfLogarithms * others < least;
}

/// Whether the first `count` suspects lie beyond the range of all other values, by its width.
bool LieBeyondTheRest(
  const std::vector<Suspect>& suspects, std::size_t count, Buffer<double> values)
{
  const auto end = suspects.begin() + static_cast<std::ptrdiff_t>(count);
  std::for_each(suspects.begin(), end, [&](const Suspect& s) { values[s.Site] = s.Expected; });
  Interval rest;
  std::for_each(values.begin(), values.end(), [&](double value) { rest.Add(value); });
  return std::none_of(suspects.begin(), end,
    [&](const Suspect& s) { return rest.Widened(rest.Width()).Contains(s.Value); });
}

/// Amounts that are mostly 0, such as a day's rain, do have peaks at single sites. Those do no harm
/// as long as the surface reaches at least half way up.
bool IsPeakAmongZeros(const Suspect& suspect, const SiteValues& sites)
{
  const auto zeros = std::count(sites.Values.begin(), sites.Values.end(), 0.0);
  return 2 * static_cast<std::size_t>(zeros) > sites.Values.size() &&
    (sites.Fitted.empty() || !(sites.Fitted[suspect.Site] < suspect.Value / 2));
}

/// How many of the first suspects are outliers.
std::size_t CountOutliers(const std::vector<Suspect>& suspects, const SiteValues& sites)
{
  const Suspect& worst = suspects.front();
  const std::size_t most =
    std::min({ MostOutliers, suspects.size() - 1, sites.Values.size() / SitesPerOutlier });
  for (std::size_t count = 1; count <= most; ++count)
  {
    const double least = suspects[count - 1].Difference();
    const double next = suspects[count].Difference();
    // If all other sites equal their neighbours, several that do not are the edge of a plateau.
    if (least <= OutlierRatio * next || (count > 1 && next == 0) ||
      (count > MostNamedOutliers && !LieBeyondTheRest(suspects, count, sites.Values)))
    {
      continue;
    }
    const bool highAmount = !sites.Logarithms && worst.Value > worst.Expected &&
      *std::min_element(sites.Values.begin(), sites.Values.end()) >= 0;
    if (!highAmount ||
      (!IsPeakAmongZeros(worst, sites) &&
        (least > OverwhelmingRatio * next || StandOutAsLogarithms(suspects, count, sites.Values))))
    {
      return count;
    }
  }
  return 0;
}

}

Advice AdviseOnOutliers(
  const SiteValues& sites, const Neighbourhoods& around, const ExplainsDifference& explained)
{
  if (sites.Values.size() < SitesPerOutlier)
  {
    return {};
  }
  const std::vector<Suspect> suspects = SuspectsOf(sites, around);
  const std::size_t count = suspects.empty() ? 0 : CountOutliers(suspects, sites);
  if (count == 0 || explained(suspects.front().Site, suspects.front().Expected))
  {
    return {};
  }
  const auto place = [&](std::size_t k) { return around.Describe(suspects[k].Site); };
  std::string more;
  for (std::size_t k = 1; k < std::min(count, MostNamedOutliers); ++k)
  {
    more += Text(k == 1 ? ". So is the one at " : ", and the one at ", place(k));
  }
  if (count > MostNamedOutliers)
  {
    more += Text(", and ", count - MostNamedOutliers, " more");
  }
  return { Message("The value ", sites.Given(suspects.front().Value), " at ", place(0),
    " is far from those around it, which are near ", std::setprecision(4),
    sites.Given(suspects.front().Expected),
    sites.Fitted.empty() ? "" : ", and it changes the whole map", more, ".")
             .Remedy("if it is a mistake, correct or remove that row") };
}

}
