#include "Core/Scattered/Stacking/LayerOrder.h"

#include "Core/Common/Admission.h"
#include "Core/Common/Errors.h"

#include <Eigen/Cholesky>

#include <numeric>

namespace bounded
{
namespace
{

/// A layer's lowest and highest datum at each of some places. They are not finite where it has
/// none.
struct LevelRanges
{
  Buffer<double> Lowest;
  Buffer<double> Highest;
};

/// The places at which two layers both have data.
struct SharedPlaces
{
  double Count = 0;
  /// The first layer's level less the second's, summed over them.
  double Difference = 0;
};

/// For each pair of layers, the places that they share, and those at which all data of the one are
/// below those of the other.
class PairTally
{
public:
  /// Collective.
  PairTally(const Buffer<Vector2>& places, const std::vector<LevelRanges>& layers, Team& team)
    : Count(layers.size())
    , Pairs(layers.size() * layers.size())
    , Overlaps(layers.size() * layers.size())
  {
    Buffer<Offenders<Vector2>> own(this->Pairs.size(), Offenders<Vector2>{});
    Buffer<SharedPlaces> shared(this->Pairs.size(), SharedPlaces{});
    for (std::size_t pair = 0; pair < own.size(); ++pair)
    {
      const Buffer<double>& lower = layers[pair / this->Count].Highest;
      const Buffer<double>& upper = layers[pair % this->Count].Lowest;
      for (std::size_t i = 0; i < places.size(); ++i)
      {
        if (!std::isfinite(lower[i]) || !std::isfinite(upper[i]))
        {
          continue;
        }
        ++shared[pair].Count;
        shared[pair].Difference += lower[i] - layers[pair % this->Count].Highest[i];
        if (lower[i] < upper[i])
        {
          own[pair].Add({ 1, places[i], upper[i] - lower[i], lower[i], upper[i] });
        }
      }
    }
    for (const Buffer<Offenders<Vector2>>& ofRank : team.GatherLists(own))
    {
      for (std::size_t pair = 0; pair < own.size(); ++pair)
      {
        this->Pairs[pair].Add(ofRank[pair]);
      }
    }
    for (const Buffer<SharedPlaces>& ofRank : team.GatherLists(shared))
    {
      for (std::size_t pair = 0; pair < shared.size(); ++pair)
      {
        this->Overlaps[pair].Count += ofRank[pair].Count;
        this->Overlaps[pair].Difference += ofRank[pair].Difference;
      }
    }
  }

  const SharedPlaces& Shared(std::size_t one, std::size_t other) const
  {
    return this->Overlaps[one * this->Count + other];
  }

  const Offenders<Vector2>& Below(std::size_t one, std::size_t other) const
  {
    return this->Pairs[one * this->Count + other];
  }

private:
  std::size_t Count;
  std::vector<Offenders<Vector2>> Pairs;
  std::vector<SharedPlaces> Overlaps;
};

/// A layer's data by row, with `missing` in the rows that it lacks.
Buffer<double> LevelsOr(const Layer& layer, double missing)
{
  Buffer<double> levels(layer.Data.Layout.Rows.size());
  for (std::size_t row = 0; row < levels.size(); ++row)
  {
    levels[row] = layer.Has(row) ? layer.Level(row) : missing;
  }
  return levels;
}

/// The layers compared row by row, and then site by site if some rows share a position. A table may
/// give each layer of a borehole a row of its own.
std::vector<PairTally> CompareLayers(
  const std::vector<Layer>& layers, Executor& executor, Team& team)
{
  TriangulationInput layout = WithoutTriangles(layers.front().Data.Layout);
  layout.Rows = PositionsOfStack(layers);
  std::vector<LevelRanges> ranges;
  ranges.reserve(layers.size());
  for (const Layer& layer : layers)
  {
    ranges.push_back({ LevelsOr(layer, Infinity), LevelsOr(layer, -Infinity) });
  }
  std::vector<PairTally> tallies{ PairTally(layout.Rows, ranges, team) };

  const TriangulatedSites merged(layout, executor, team);
  if (merged.MergedRows > 0)
  {
    for (LevelRanges& range : ranges)
    {
      range = { merged.AtSites(std::move(range.Lowest), MergeRule::Minimum, executor, team),
        merged.AtSites(std::move(range.Highest), MergeRule::Maximum, executor, team) };
    }
    Buffer<Vector2> sites = merged.Data().CopyOfPositions();
    std::transform(sites.begin(), sites.end(), sites.begin(),
      [&](Vector2 site) { return merged.Axes.ToPlane(site); });
    tallies.emplace_back(sites, ranges, team);
  }
  return tallies;
}

double MeanLevel(const Layer& layer, Team& team)
{
  const Buffer<double> levels = LevelsOr(layer, 0);
  const Buffer<Vector2>& rows = layer.Data.Layout.Rows;
  const auto count =
    std::count_if(rows.begin(), rows.end(), [](Vector2 p) { return !std::isnan(p.X); });
  const double sum = team.Sum(std::accumulate(levels.begin(), levels.end(), 0.0));
  return sum / std::max(team.Sum(static_cast<double>(count)), 1.0);
}

/// A height for each layer, such that their differences fit those at the shared places best. Unlike
/// the mean levels, they do not depend on where in a dipping stack each layer was met.
std::vector<double> RelativeHeights(
  const std::vector<Layer>& layers, const PairTally& tally, Team& team)
{
  // The pull towards the means is so weak that it only places groups of layers that share nothing.
  constexpr double weightOfMean = 1e-6;
  const auto count = static_cast<Eigen::Index>(layers.size());
  Eigen::MatrixXd normal = weightOfMean * Eigen::MatrixXd::Identity(count, count);
  Eigen::VectorXd right(count);
  for (Eigen::Index one = 0; one < count; ++one)
  {
    right[one] = weightOfMean * MeanLevel(layers[one], team);
    for (Eigen::Index other = 0; other < count; ++other)
    {
      if (const SharedPlaces& shared = tally.Shared(one, other); other != one && shared.Count > 0)
      {
        normal(one, one) += 1;
        normal(one, other) -= 1;
        right[one] += shared.Difference / shared.Count;
      }
    }
  }
  const Eigen::VectorXd heights = normal.llt().solve(right);
  return { heights.data(), heights.data() + count };
}

/// For neighbours in the order that no site tells apart. Their order does not matter if one has
/// only sites at which it meets the other.
Message DoubtOnOrder(
  const std::vector<Layer>& layers, std::size_t upper, std::size_t lower, const PairTally& tally)
{
  const double fewer = std::min(tally.Shared(upper, upper).Count, tally.Shared(lower, lower).Count);
  if (tally.Shared(upper, lower).Count == fewer)
  {
    return {};
  }
  return Message("It is only a guess that it lies below '", layers[upper].Name,
    "', since no site has different levels for the two.")
    .Remedy("check the order")
    .Or("add a site with both");
}

void RequireOrder(
  const std::vector<Layer>& layers, std::size_t upper, std::size_t lower, const PairTally& tally)
{
  const Offenders<Vector2>& crossed = tally.Below(upper, lower);
  if (crossed.Count > 0)
  {
    throw InputError(Message("The layers cross at ", crossed.Count,
      crossed.Count == 1 ? " site: at " : " sites; most at ", Scaling().Describe(crossed.Worst),
      ", '", layers[upper].Name, "' is ", crossed.Value, " and '", layers[lower].Name, "' is ",
      crossed.Limit, ", but the other data put '", layers[upper].Name, "' higher.")
                       .Remedy("correct the wrong value, or leave it empty"));
  }
}

}

LayerOrder OrderLayers(const std::vector<Layer>& layers, Executor& executor, Team& team)
{
  const std::vector<PairTally> tallies = CompareLayers(layers, executor, team);
  const auto isAbove = [&](std::size_t one, std::size_t other)
  {
    std::int64_t votes = 0;
    for (const PairTally& tally : tallies)
    {
      votes += tally.Below(other, one).Count - tally.Below(one, other).Count;
    }
    return votes > 0;
  };
  const std::vector<double> heights = RelativeHeights(layers, tallies.back(), team);

  // Each place in turn goes to the layer with the fewest of the remaining ones above it.
  std::vector<std::size_t> order(layers.size());
  std::iota(order.begin(), order.end(), 0);
  for (auto place = order.begin(); place != order.end(); ++place)
  {
    const auto depth = [&](std::size_t layer)
    {
      const auto above =
        std::count_if(place, order.end(), [&](std::size_t other) { return isAbove(other, layer); });
      return std::pair(above, -heights[layer]);
    };
    const auto top = std::min_element(
      place, order.end(), [&](std::size_t a, std::size_t b) { return depth(a) < depth(b); });
    std::rotate(place, top, top + 1);
  }

  for (const PairTally& tally : tallies)
  {
    for (std::size_t distance = 1; distance < order.size(); ++distance)
    {
      for (std::size_t place = 0; place + distance < order.size(); ++place)
      {
        RequireOrder(layers, order[place], order[place + distance], tally);
      }
    }
  }

  std::vector<Message> doubts(order.size());
  for (std::size_t place = 1; place < order.size(); ++place)
  {
    if (!isAbove(order[place - 1], order[place]))
    {
      doubts[place] = DoubtOnOrder(layers, order[place - 1], order[place], tallies.back());
    }
  }
  return { order, doubts };
}

Interval LevelsInOrder(
  const std::vector<Layer>& layers, const LayerOrder& order, std::size_t place, std::size_t row)
{
  Interval limits = Interval::Everything();
  for (std::size_t other = 0; other < order.FromTop.size(); ++other)
  {
    const double level = layers[order.FromTop[other]].Level(row);
    limits.High = other < place && level < limits.High ? level : limits.High;
    limits.Low = other > place && level > limits.Low ? level : limits.Low;
  }
  return limits;
}

void RequireFirstLayerInOrder(const std::vector<Layer>& layers, const LayerOrder& order,
  const Buffer<double>& levels, Team& team)
{
  const std::size_t place = order.PlaceOf(0);
  for (std::size_t other = 0; other < order.FromTop.size(); ++other)
  {
    const Layer& layer = layers[order.FromTop[other]];
    Offenders<Vector2> own;
    for (std::size_t row = 0; row < levels.size(); ++row)
    {
      const double datum = layer.Level(row);
      const double level = levels[row];
      const double excess = other < place ? level - datum : datum - level;
      if (!layers.front().Has(row) && excess > SampleAllowance(std::abs(datum) + std::abs(level)))
      {
        own.Add({ 1, layer.Data.Layout.Rows[row], excess, datum, level });
      }
    }
    Offenders<Vector2> passed;
    for (const Offenders<Vector2>& ofRank : team.Gather(own))
    {
      passed.Add(ofRank);
    }
    if (passed.Count > 0)
    {
      throw InputError(
        Message("It has no datum at ", Scaling().Describe(passed.Worst), ", where '", layer.Name,
          "' is ", passed.Value, ". Within its bounds it is ", passed.Limit,
          " there, but it must not be ", other < place ? "above '" : "below '", layer.Name, "'.")
          .Remedy("change its ", other < place ? "lower" : "upper", " bound")
          .Or("give it a value there")
          .Or(SetTo("OutOfRange", "Clamp Data"), ", which moves '", layer.Name, "'"));
    }
  }
}

}
