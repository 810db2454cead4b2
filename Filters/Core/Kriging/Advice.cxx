#include "Core/Kriging/Advice.h"

#include "Core/Scattered/Validation/Overshoot.h"

#include <iomanip>

namespace bounded::kriging
{
namespace
{

/// Among fewer sites, no value stands out beyond doubt.
constexpr Index FewestForAnOutlier = 12;
/// More than these are taken for the nature of the data.
constexpr std::size_t MostOutliers = 3;

/// A site is compared with the median of this many neighbours, which one bad value hardly moves.
constexpr int OutlierNeighbours = 7;
/// Only the sites that differ most from the two beside them on the curve are compared.
constexpr std::size_t MostSuspects = 1000;
/// An outlier differs from its neighbours this many times as much as any other site does from its.
constexpr double OutlierRatio = 4;
/// Concentrations have a long upper tail, so it must stand out among their logarithms too.
constexpr double OutlierRatioOfLogarithms = 2.5;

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

struct Suspect
{
  Index Site;
  double Neighbours;
};

/// In the user's units a variance may have overflowed, and neighbours need none.
SiteTree TreeWithoutNoise(Buffer<KrigingSite> sites, Executor& executor)
{
  for (KrigingSite& site : sites)
  {
    site.Variance = 0;
  }
  return { sites, {}, executor };
}

std::vector<Suspect> SuspectsOf(const SiteTree& tree)
{
  const Buffer<KrigingSite>& sites = tree.Sites();
  const Index count = tree.Count();
  std::vector<std::pair<double, Index>> steps;
  steps.reserve(count);
  for (Index site = 0; site < count; ++site)
  {
    const auto stepTo = [&](Index other)
    { return std::abs(sites[site].Value - sites[other % count].Value); };
    steps.emplace_back(-std::min(stepTo(site + 1), stepTo(site + count - 1)), site);
  }
  const auto end = steps.begin() + std::min(MostSuspects, steps.size());
  std::partial_sort(steps.begin(), end, steps.end());

  // A lone site far from all others may well differ from them.
  const double reach = 4 * tree.Spacing();
  std::vector<Suspect> suspects;
  for (auto step = steps.begin(); step != end; ++step)
  {
    const auto nearest = tree.Nearest(sites[step->second].Position, 1 + OutlierNeighbours);
    std::vector<double> values;
    std::for_each(nearest.begin() + 1, nearest.end(),
      [&](const SiteTree::Neighbour& each) { values.push_back(sites[each.Site].Value); });
    if (nearest[1].Distance <= reach)
    {
      suspects.push_back({ step->second, Median(std::move(values)) });
    }
  }
  return suspects;
}

/// Whether each of the first `count` suspects differs from its neighbours `ratio` times as much as
/// any other, once the values are mapped by `scale`.
template <typename Scale>
bool StandOut(const std::vector<Suspect>& suspects, std::size_t count, const SiteTree& tree,
  double ratio, const Scale& scale)
{
  double least = Infinity;
  double others = 0;
  for (std::size_t k = 0; k < suspects.size(); ++k)
  {
    const double difference =
      std::abs(scale(tree.Mean(suspects[k].Site).Value) - scale(suspects[k].Neighbours));
    least = k < count ? std::min(least, difference) : least;
    others = k < count ? others : std::max(others, difference);
  }
  return ratio * others < least;
}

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

Advice AdviseOnOutlier(const MappedField& field, Executor& executor)
{
  const Survey& survey = field.Kriged->Data;
  if (survey.Sites.size() < FewestForAnOutlier)
  {
    return {};
  }
  const SiteTree tree = TreeWithoutNoise(survey.Sites, executor);
  std::vector<Suspect> suspects = SuspectsOf(tree);
  if (suspects.empty())
  {
    return {};
  }
  const auto difference = [&](const Suspect& each)
  { return std::abs(tree.Mean(each.Site).Value - each.Neighbours); };
  std::stable_sort(suspects.begin(), suspects.end(),
    [&](const Suspect& a, const Suspect& b) { return difference(a) > difference(b); });
  const KrigingSite& worst = survey.Sites[tree.Origin(suspects.front().Site)];

  double least = Infinity;
  std::vector<double> positive;
  for (const KrigingSite& site : survey.Sites)
  {
    least = std::min(least, site.Value);
    if (site.Value > 0)
    {
      positive.push_back(site.Value);
    }
  }
  // The shift gives zeros a logarithm. Amounts that are mostly 0 have peaks at single sites.
  const bool peak =
    !field.IsLogarithmic() && least >= 0 && worst.Value > suspects.front().Neighbours;
  const bool sparse = 2 * positive.size() < survey.Sites.size();
  const double shift = least > 0 ? 0 : Median(std::move(positive));
  const auto logarithm = [shift](double value) { return std::log(value + shift); };
  const bool distrusted =
    survey.NoiseKnown && OutlierRatio * std::sqrt(worst.Variance) > difference(suspects.front());
  // The next site after several must differ too: plateaus are no background to stand out from.
  const auto standOut = [&](std::size_t count)
  {
    return count < suspects.size() && count * FewestForAnOutlier <= survey.Sites.size() &&
      (count == 1 || difference(suspects[count]) > 0) &&
      StandOut(suspects, count, tree, OutlierRatio, [](double value) { return value; }) &&
      (!peak || (!sparse && StandOut(suspects, count, tree, OutlierRatioOfLogarithms, logarithm)));
  };
  std::size_t count = 1;
  while (count <= MostOutliers && !standOut(count))
  {
    ++count;
  }
  if (distrusted || count > MostOutliers)
  {
    return {};
  }
  std::string more;
  for (std::size_t k = 1; k < count; ++k)
  {
    const KrigingSite& site = survey.Sites[tree.Origin(suspects[k].Site)];
    more += Text(k == 1 ? " So is the one at (" : ", and the one at (", site.Position.X, ", ",
      site.Position.Y, k + 1 == count ? ")." : ")");
  }
  return { Text("The value ", field.Untransformed(worst.Value), " at (", worst.Position.X, ", ",
    worst.Position.Y, ") is far from those around it, which are near ", std::setprecision(4),
    field.Untransformed(suspects.front().Neighbours), ", and it changes the whole map.", more,
    " If it is a mistake, correct or remove that row.") };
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
  if (2 * positive.size() < sites.size() || sites.size() < FewestForAnOutlier)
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

  // A covariate is there to carry the map beyond the data, as up a mountain without stations.
  const std::optional<Overshoot> overshoot = field.Surfaces
    ? std::nullopt
    : OvershootOf(SamplesOver(surface, mesh, mesh.Sites.Span, executor, team), values);
  if (!overshoot)
  {
    return {};
  }
  const Vector2 place = mesh.Sites.Axes.ToPlane(overshoot->Furthest.Site);
  return { Text(overshoot->Percent,
    " % of the map lies well beyond the data's range, where there are no sites: it reaches ",
    std::setprecision(4), overshoot->Furthest.Value, std::setprecision(6), " near (", place.X, ", ",
    place.Y, "). ",
    isBox ? "To map only among the sites, set Domain to Convex Hull"
          : "To let it swing less, lower the Smoothness",
    "; to keep the data's range, set "
    "LowerBoundMode and UpperBoundMode to Data Range.") };
}

}
