#include "Core/Scattered/Kriging/Selection.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Kriging/Search.h"

namespace bounded
{
namespace
{

/// Beyond this ratio of their extents, the axes are more likely in unlike units than not.
constexpr double UnlikeAxes = 30;
/// Below it, the search finds the stretch by itself.
constexpr double LikeAxes = 2;
/// A stretch beyond this would leave the shorter axis no digits once the plane is turned.
constexpr double LargestRatio = 1e12;

void RequireValid(const KrigingSettings& settings)
{
  const double nu = settings.Smoothness.value_or(0.5);
  if (!(nu >= 0.5 && nu <= 4.5 && nu - std::floor(nu) == 0.5))
  {
    throw InputError(Text("The smoothness is ", nu, ". Choose 0.5, 1.5, 2.5, 3.5 or 4.5."));
  }
  if (settings.Range && !(*settings.Range > 0 && std::isfinite(*settings.Range)))
  {
    throw InputError(Text("The range is ", *settings.Range, ". It must be a positive length."));
  }
  if (settings.Noise && !(*settings.Noise >= 0 && std::isfinite(*settings.Noise)))
  {
    throw InputError(Text("The noise is ", *settings.Noise,
      ". It must be a standard deviation: finite, and not negative."));
  }
  const Anisotropy stretch = settings.Stretch.value_or(Anisotropy{});
  if (!(stretch.Ratio >= 1 / LargestRatio && stretch.Ratio <= LargestRatio) ||
    !std::isfinite(stretch.Angle))
  {
    throw InputError(Text("The anisotropy has the ratio ", stretch.Ratio, " and the angle ",
      stretch.Angle, ". The ratio must be between 1e-12 and 1e12, and the angle finite."));
  }
}

/// A few sites may crowd into one of the curve's finest cells, but not the bulk of them.
void RequireResolved(const KrigingSites& sites, Team& team)
{
  constexpr std::int64_t mostPerCell = 20;
  if (sites.Count > mostPerCell * sites.OccupiedCells(HilbertCurve::Levels, team))
  {
    const Box& box = sites.Extent;
    throw InputError(Text("Most sites are within a billionth of the data's extent of each other. "
                          "It reaches from (",
      box.X.Low, ", ", box.Y.Low, ") to (", box.X.High, ", ", box.Y.High,
      "). Remove the stray sites, or merge the close ones."));
  }
}

/// The stretch that makes the box a square; none if a side is only rounding.
Anisotropy EqualExtents(const Box& box)
{
  const auto real = [](Interval side) { return side.Width() > 1e3 * Epsilon * side.Magnitude(); };
  const double ratio = box.X.Width() / box.Y.Width();
  if (!real(box.X) || !real(box.Y) || std::max(ratio, 1 / ratio) > LargestRatio)
  {
    return {};
  }
  return ratio >= 1 ? Anisotropy{ ratio, 0 } : Anisotropy{ 1 / ratio, 90 };
}

/// For values that leave nothing to choose: any model gives their constant.
KrigingModel ConstantModel(const KrigingSites& sites, const KrigingSettings& settings)
{
  KrigingModel model;
  model.Smoothness = settings.Smoothness.value_or(model.Smoothness);
  model.Stretch = settings.Stretch.value_or(Anisotropy{});
  model.Range = settings.Range.value_or(sites.Span * sites.Unit);
  model.Noise = settings.Noise.value_or(0);
  model.Deviation = 0;
  return model;
}

/// From the rows themselves: as they are, or with axes of equal extent. `sites` end up as those of
/// the winner.
KrigingModel FirstModel(const KrigingData& data, KrigingSites& sites,
  const KrigingSettings& settings, SearchEffort effort, Executor& executor, Team& team)
{
  Anisotropy usual = settings.Stretch.value_or(Anisotropy{});
  Anisotropy rival = settings.Stretch ? Anisotropy{} : EqualExtents(sites.Extent);
  const bool contested = rival.Ratio > LikeAxes;
  if (rival.Ratio > UnlikeAxes)
  {
    std::swap(usual, rival);
    sites = KrigingSites(data, usual, 0, executor, team);
  }
  RequireResolved(sites, team);
  const TrialPlan plan(sites, executor, team);
  const auto search = [&](const KrigingSites& among, Anisotropy stretch)
  { return SearchModels(plan, among, stretch, settings, effort, executor, team); };
  const TriedModel first = search(sites, usual);
  if (contested)
  {
    KrigingSites others(data, rival, 0, executor, team);
    const TriedModel second = search(others, rival);
    if (second.LeadOver(first, plan) > ClearLead)
    {
      sites = std::move(others);
      return second.Model;
    }
  }
  return first.Model;
}

/// The side of larger blocks that lose nothing which the noise has not drowned already, or 0.
double LargerBlocks(const KrigingModel& model, const KrigingSites& sites, Team& team)
{
  // A model is trusted only as far as its trials reach, which is a few spacings.
  constexpr std::int64_t mostSitesPerBlock = 40;
  const Matern correlation(model.Smoothness, sites.LocalRange(model.Range, model.Stretch), 0);
  for (int level = 1;
       level < HilbertCurve::Levels && sites.Count > MostDenseSites && model.Noise > 0; ++level)
  {
    const std::int64_t blocks = sites.OccupiedCells(level, team);
    if (3 * blocks > 2 * sites.Count)
    {
      break;
    }
    // The variance of a block's value less the mean of its four neighbours' is the detail lost.
    const double side = std::ldexp(1.0, -level);
    const double detail = 1.25 - 2 * correlation.At(side) +
      0.5 * correlation.At(std::sqrt(2.0) * side) + 0.25 * correlation.At(2 * side);
    const double noise = Square(model.Noise / model.Deviation) * static_cast<double>(blocks) /
      static_cast<double>(sites.RowCount);
    if (blocks >= std::max<std::int64_t>(MostDenseSites / 2, sites.Count / mostSitesPerBlock) &&
      detail <= noise / 2)
    {
      return side * sites.Unit;
    }
  }
  return 0;
}

}

KrigingModel SelectKrigingModel(
  const KrigingData& data, const KrigingSettings& settings, Executor& executor, Team& team)
{
  RequireValid(settings);
  KrigingSites sites(data, settings.Stretch.value_or(Anisotropy{}), 0, executor, team);
  if (sites.Count < 2 || sites.Values.Width() == 0)
  {
    return ConstantModel(sites, settings);
  }
  const bool many = sites.Count > MostDenseSites;
  KrigingModel model = FirstModel(
    data, sites, settings, many ? SearchEffort::Rough : SearchEffort::Full, executor, team);
  if (!many)
  {
    return model;
  }

  // Where noise drowns the detail between neighbours, a few of them can tell neither the model nor
  // the field. Means of blocks reach further, and cost less.
  const double typicalNoise = model.Noise;
  const Anisotropy stretch = model.Stretch;
  double blockSize = 0;
  const auto search = [&](SearchEffort effort)
  {
    model = SearchModels(
      TrialPlan(sites, executor, team), sites, stretch, settings, effort, executor, team)
              .Model;
    model.BlockSize = blockSize;
    model.Noise = sites.NoisePerSite ? typicalNoise : model.Noise;
  };
  for (double size = 0; (size = LargerBlocks(model, sites, team)) > blockSize;)
  {
    blockSize = size;
    sites = KrigingSites(data, stretch, blockSize, executor, team);
    if (sites.Count > MostDenseSites)
    {
      search(SearchEffort::Rough);
    }
  }
  search(SearchEffort::Full);
  return model;
}

}
