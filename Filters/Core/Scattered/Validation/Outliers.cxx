#include "Core/Scattered/Validation/Outliers.h"

#include "Core/Common/Median.h"
#include "Core/Scattered/Sites/HilbertCurve.h"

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

/// The sites along a Hilbert curve, with a box around each run of them. For the 2,000 searches that
/// are made here, scanning the boxes takes less time than building a tree.
class SitesAlongCurve
{
public:
  SitesAlongCurve(const Buffer<Vector2>& positions, Executor& executor)
    : Positions(positions)
    , Runs((positions.size() + RunLength - 1) / RunLength)
  {
    Box extent;
    std::for_each(positions.begin(), positions.end(), [&](Vector2 p) { extent.Add(p); });
    this->Order.reserve(positions.size());
    for (const CurveEntry& entry : SortAlong(HilbertCurve(extent), positions, executor))
    {
      this->Runs[this->Order.size() / RunLength].Add(positions[entry.Item]);
      this->Order.push_back(entry.Item);
    }
  }

  /// The curve is taken as closed.
  Index SiteAt(std::size_t place) const { return this->Order[place % this->Order.size()]; }

  /// The distances and numbers of the `count` sites nearest to the one at `place`, nearest first.
  std::vector<std::pair<double, Index>> Nearest(std::size_t place, std::size_t count) const
  {
    const Vector2 p = this->Positions[this->Order[place]];
    std::vector<std::pair<double, Index>> found(count, { Infinity, NoIndex });
    // The site's own run comes first, and rules out most of the others.
    for (std::size_t step = 0; step < this->Runs.size(); ++step)
    {
      const std::size_t run = (place / RunLength + step) % this->Runs.size();
      const Box& box = this->Runs[run];
      if (Length(Vector2{ box.X.Nearest(p.X), box.Y.Nearest(p.Y) } - p) > found.back().first)
      {
        continue;
      }
      const std::size_t end = std::min((run + 1) * RunLength, this->Order.size());
      for (std::size_t other = run * RunLength; other < end; ++other)
      {
        const std::pair site(Length(this->Positions[this->Order[other]] - p), this->Order[other]);
        if (other != place && site < found.back())
        {
          found.pop_back();
          found.insert(std::upper_bound(found.begin(), found.end(), site), site);
        }
      }
    }
    return found;
  }

  /// The median distance from a site to the fourth nearest other one.
  double Spacing() const
  {
    // So many sites tell a median to a few per cent.
    constexpr std::size_t samples = 1000;
    std::vector<double> distances;
    const std::size_t count = this->Order.size();
    for (std::size_t place = 0; place < count; place += 1 + count / samples)
    {
      distances.push_back(this->Nearest(place, 4).back().first);
    }
    return Median(std::move(distances));
  }

private:
  /// Balances the boxes against the sites within them, at a million sites.
  static constexpr std::size_t RunLength = 512;

  const Buffer<Vector2>& Positions;
  Buffer<Index> Order;
  std::vector<Box> Runs;
};

struct Suspect
{
  Index Site;
  double Value;
  /// The median of its neighbours' values.
  double Expected;

  double Difference() const { return std::abs(this->Value - this->Expected); }
};

/// The largest difference comes first.
std::vector<Suspect> SuspectsOf(const SiteValues& sites, Executor& executor)
{
  const SitesAlongCurve curve(sites.Positions, executor);
  const std::size_t count = sites.Values.size();
  std::vector<std::pair<double, std::size_t>> steps;
  steps.reserve(count);
  for (std::size_t place = 0; place < count; ++place)
  {
    const auto stepTo = [&](std::size_t other)
    { return std::abs(sites.Values[curve.SiteAt(place)] - sites.Values[curve.SiteAt(other)]); };
    steps.emplace_back(-std::min(stepTo(place + 1), stepTo(place + count - 1)), place);
  }
  const auto end = steps.begin() + std::min(MostSuspects, count);
  std::partial_sort(steps.begin(), end, steps.end());

  const double reach = IsolatedSpacings * curve.Spacing();
  std::vector<Suspect> suspects;
  for (auto step = steps.begin(); step != end; ++step)
  {
    const auto nearest = curve.Nearest(step->second, OutlierNeighbours);
    std::vector<double> values(nearest.size());
    std::transform(nearest.begin(), nearest.end(), values.begin(),
      [&](const auto& neighbour) { return sites.Values[neighbour.second]; });
    if (const Index site = curve.SiteAt(step->second); nearest.front().first <= reach)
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
  const SiteValues& sites, const ExplainsDifference& explained, Executor& executor)
{
  if (sites.Values.size() < SitesPerOutlier)
  {
    return {};
  }
  const std::vector<Suspect> suspects = SuspectsOf(sites, executor);
  const std::size_t count = suspects.empty() ? 0 : CountOutliers(suspects, sites);
  if (count == 0 || explained(suspects.front().Site, suspects.front().Difference()))
  {
    return {};
  }
  const auto place = [&](std::size_t k)
  { return sites.Axes.Describe(sites.Positions[suspects[k].Site]); };
  const auto given = [&](double value) { return sites.Logarithms ? std::exp(value) : value; };
  std::string more;
  for (std::size_t k = 1; k < count; ++k)
  {
    more += Text(
      k == 1 ? " So is the one at " : ", and the one at ", place(k), k + 1 == count ? "." : "");
  }
  return { Message("The value ", given(suspects.front().Value), " at ", place(0),
    " is far from those around it, which are near ", std::setprecision(4),
    given(suspects.front().Expected), ", and it changes the whole map.", more)
             .Remedy("if it is a mistake, correct or remove that row") };
}

}
