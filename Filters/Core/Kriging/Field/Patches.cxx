#include "Core/Kriging/Field/Patches.h"

#include "Core/Scattered/Sites/HilbertCurve.h"

#include <numeric>

namespace bounded::kriging
{
namespace
{

/// The quadtree's root is this many times as wide as the sites. From half-way to its border, the
/// outer patch takes over.
constexpr double RootWidth = 4;
/// The share of a patch's nodes that may lie in its disc. The others lie around it, so that
/// neighbouring patches agree where they overlap.
constexpr double ShareInDisc = 0.5;
/// The outer patch's nodes, where it cannot hold every site.
constexpr Index MostOuterNodes = 1500;
/// A gap has a place this many spacings from all sites. Ordinary patches bridge narrower ones.
constexpr double GapWidth = 6;
/// Each patch in a gap takes up to a twentieth of a second, so only the largest get its nodes.
constexpr int MostGapPatches = 48;

/// The curve tells no finer cells apart reliably.
constexpr int DeepestLevel = HilbertCurve::Levels;

/// Enough points for each patch among them to repay gathering its nodes; and to repay factoring it.
constexpr std::size_t PointsPerChunk = 2048;
constexpr std::size_t PredictionsPerChunk = 8192;

}

KrigingPatches::KrigingPatches(
  const SiteTree& tree, const Mixture& components, Sizes sizes, Executor& executor)
  : Tree(tree)
  , Components(components)
  , Size(sizes)
  , SharedTrends(components.size())
{
  const Box& box = tree.Bounds();
  const Vector2 centre{ (box.X.Low + box.X.High) / 2, (box.Y.Low + box.Y.High) / 2 };
  this->Cells.push_back({ centre, RootWidth * box.Size() });
  if (tree.Count() > sizes.MostExact)
  {
    this->Divide(executor);
    this->FindGaps();
  }
  this->Solutions.resize(this->Cells.size());

  Solution& outer = this->Solutions.front();
  if (tree.Count() > sizes.MostExact)
  {
    outer.Nodes = tree.Overview(std::min(sizes.MostExact, MostOuterNodes));
  }
  else
  {
    outer.Nodes.resize(tree.Count());
    std::iota(outer.Nodes.begin(), outer.Nodes.end(), 0);
  }
  outer.Weights.resize(components.size() * outer.Nodes.size());
  outer.Jitters.resize(components.size());
  executor.For(components.size(), 1,
    [&](std::size_t k, std::size_t /*end*/)
    {
      const KrigingSystem system(tree, outer.Nodes, components[k], nullptr);
      this->SharedTrends[k] = system.FittedTrend();
      outer.Jitters[k] = system.Jitter();
      const std::vector<double> weights = system.Weights();
      std::copy(weights.begin(), weights.end(), &outer.Weights[k * weights.size()]);
    });
}

void KrigingPatches::Divide(Executor& executor)
{
  const auto mostInDisc = static_cast<Index>(ShareInDisc * this->Size.Nodes);
  std::size_t first = 0;
  for (int level = 0; level < DeepestLevel; ++level)
  {
    Buffer<std::uint8_t> crowded(this->Cells.size() - first);
    executor.ForEach(crowded.size(),
      [&](std::size_t i)
      {
        const Cell& cell = this->Cells[first + i];
        crowded[i] = level == 0 || this->Tree.HasMoreWithin(cell.Centre, cell.Side, mostInDisc);
      });
    for (const bool split : crowded)
    {
      const Cell cell = this->Cells[first];
      this->Cells[first++].Children = split ? static_cast<Index>(this->Cells.size()) : NoIndex;
      for (int k = 0; k < 4 && split; ++k)
      {
        const Vector2 corner{ k % 2 == 0 ? -1.0 : 1.0, k < 2 ? -1.0 : 1.0 };
        this->Cells.push_back({ cell.Centre + cell.Side / 4 * corner, cell.Side / 2 });
      }
    }
  }
}

void KrigingPatches::FindGaps()
{
  Box sites;
  for (const KrigingSite& site : this->Tree.Sites())
  {
    sites.Add(site.Position);
  }
  const double narrowest = GapWidth * this->Tree.Spacing();
  // The cells are sorted from large to small.
  int found = 0;
  for (Cell& cell : this->Cells)
  {
    if (found == MostGapPatches || cell.Side < narrowest)
    {
      return;
    }
    for (int k = 0; k < 9 && cell.Children == NoIndex && !cell.InGap; ++k)
    {
      constexpr std::array<double, 3> steps{ -0.5, 0, 0.5 };
      const Vector2 place = cell.Centre + cell.Side * Vector2{ steps[k % 3], steps[k / 3] };
      cell.InGap = sites.Contains(place) && !this->Tree.HasMoreWithin(place, narrowest, 0);
    }
    found += static_cast<int>(cell.InGap);
  }
}

std::vector<Index> KrigingPatches::NodesOf(Index patch) const
{
  const Cell& cell = this->Cells[patch];
  return patch == 0 ? this->Solutions.front().Nodes
                    : this->Tree.SeenFrom(cell.Centre, cell.Side,
                        cell.InGap ? this->Size.GapNodes : this->Size.Nodes);
}

const KrigingPatches::Solution& KrigingPatches::Solved(Index patch) const
{
  Solution& solution = this->Solutions[patch];
  const auto solve = [&]
  {
    std::vector<Index> nodes = this->NodesOf(patch);
    std::vector<double> all;
    for (std::size_t k = 0; k < this->Components.size(); ++k)
    {
      const KrigingSystem system(this->Tree, nodes, this->Components[k], &this->SharedTrends[k]);
      solution.Jitters.push_back(system.Jitter());
      const std::vector<double> weights = system.Weights();
      all.insert(all.end(), weights.begin(), weights.end());
    }
    nodes.shrink_to_fit();
    solution.Nodes = std::move(nodes);
    solution.Weights = std::move(all);
  };
  if (patch != 0)
  {
    std::call_once(solution.Made, solve);
  }
  return solution;
}

double KrigingPatches::Jitter() const
{
  double largest = 0;
  for (const Solution& solution : this->Solutions)
  {
    for (const double jitter : solution.Jitters)
    {
      largest = std::max(largest, jitter);
    }
  }
  return largest;
}

void KrigingPatches::Collect(
  Index cell, Vector2 point, Index number, std::vector<Share>& shares) const
{
  const auto& [centre, side, children, inGap] = this->Cells[cell];
  const Vector2 offset = point - centre;
  if (children == NoIndex)
  {
    // Wendland's (1995) function (1 - r)^4 (4 r + 1).
    const double r = Length(offset) / side;
    const double cube = (1 - r) * (1 - r) * (1 - r);
    shares.push_back(
      { cell, number, { cube * (1 - r) * (4 * r + 1), -20 * cube / (side * side) * offset } });
    return;
  }
  // A child's disc lies within its parent's.
  for (Index child = children; child < children + 4; ++child)
  {
    const Vector2 fromChild = point - this->Cells[child].Centre;
    if (Dot(fromChild, fromChild) < side * side / 4)
    {
      this->Collect(child, point, number, shares);
    }
  }
}

void KrigingPatches::AddShares(Vector2 point, Index number, std::vector<Share>& shares) const
{
  const std::size_t first = shares.size();
  if (this->Cells.size() > 1)
  {
    this->Collect(0, point, number, shares);
  }
  if (shares.size() == first)
  {
    shares.push_back({ 0, number, { 1, { 0, 0 } } });
    return;
  }
  const Vector2 offset = point - this->Cells.front().Centre;
  const double start = this->Cells.front().Side / 4;
  if (const double r = Length(offset) / start - 1; r > 0)
  {
    shares.push_back({ 0, number, { r * r * r, 3 * r * r / (start * Length(offset)) * offset } });
  }

  Sample total{ 0, { 0, 0 } };
  for (std::size_t i = first; i < shares.size(); ++i)
  {
    total = { total.Value + shares[i].Weight.Value, total.Gradient + shares[i].Weight.Gradient };
  }
  for (std::size_t i = first; i < shares.size(); ++i)
  {
    Sample& weight = shares[i].Weight;
    weight.Value /= total.Value;
    weight.Gradient = 1 / total.Value * (weight.Gradient - weight.Value * total.Gradient);
  }
}

/// Calls `visit(shares, their points)` for the shares of one patch at a time. Each point meets its
/// patches on one thread, in the order of their numbers.
template <typename Visit>
void KrigingPatches::ForEachPatch(
  const Buffer<Vector2>& points, std::size_t grain, const Visit& visit, Executor& executor) const
{
  const Cell& root = this->Cells.front();
  Box centre;
  centre.Add(root.Centre);
  const Buffer<CurveEntry> order =
    SortAlong(HilbertCurve(centre.Widened(root.Side / 2)), points, executor);
  executor.For(order.size(), grain,
    [&](std::size_t begin, std::size_t end)
    {
      std::vector<Share> shares;
      for (std::size_t i = begin; i < end; ++i)
      {
        this->AddShares(points[order[i].Item], order[i].Item, shares);
      }
      std::vector<std::pair<Index, Index>> byPatch;
      byPatch.reserve(shares.size());
      for (const Share& share : shares)
      {
        byPatch.emplace_back(share.Patch, static_cast<Index>(byPatch.size()));
      }
      std::sort(byPatch.begin(), byPatch.end());
      std::vector<Share> run;
      std::vector<Vector2> positions;
      for (std::size_t i = 0; i < byPatch.size(); ++i)
      {
        run.push_back(shares[byPatch[i].second]);
        positions.push_back(points[run.back().Point]);
        if (i + 1 == byPatch.size() || byPatch[i + 1].first != byPatch[i].first)
        {
          visit(run, positions);
          run.clear();
          positions.clear();
        }
      }
    });
}

Buffer<Sample> KrigingPatches::At(const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<Sample> result(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      result[i] = { 0, { 0, 0 } };
      for (std::size_t k = 0; k < this->Components.size(); ++k)
      {
        const double weight = this->Components[k].Weight;
        const Sample trend = this->SharedTrends[k].At(points[i]);
        result[i] = { result[i].Value + weight * trend.Value,
          result[i].Gradient + weight * trend.Gradient };
      }
    });
  const auto visit = [&](const std::vector<Share>& shares, const std::vector<Vector2>& positions)
  {
    const Solution& solution = this->Solved(shares.front().Patch);
    std::vector<Sample> samples(positions.size(), Sample{ 0, { 0, 0 } });
    const double* weight = solution.Weights.data();
    for (const Component& component : this->Components)
    {
      KernelSum sum{ component.Correlation(), {} };
      sum.Terms.reserve(solution.Nodes.size());
      for (const Index node : solution.Nodes)
      {
        sum.Terms.push_back({ this->Tree.Mean(node).Position, component.Weight * *weight++ });
      }
      sum.AddTo(positions, samples);
    }
    for (std::size_t i = 0; i < shares.size(); ++i)
    {
      const Sample& share = shares[i].Weight;
      Sample& total = result[shares[i].Point];
      total.Value += share.Value * samples[i].Value;
      total.Gradient =
        total.Gradient + (share.Value * samples[i].Gradient + samples[i].Value * share.Gradient);
    }
  };
  this->ForEachPatch(points, PointsPerChunk, visit, executor);
  return result;
}

/// Blends the predictions `ask(system, nodes, shares)`. The systems are factored again,
/// since keeping them would take far more memory than all else.
template <typename Ask>
Buffer<Prediction> KrigingPatches::Blend(
  const Buffer<Vector2>& points, const Ask& ask, Executor& executor) const
{
  Buffer<Prediction> result(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const double start = std::isnan(points[i].X + points[i].Y) ? NotANumber : 0;
      result[i] = { start, start };
    });
  const auto visit = [&](
                       const std::vector<Share>& shares, const std::vector<Vector2>& /*positions*/)
  {
    const std::vector<Index> nodes = this->NodesOf(shares.front().Patch);
    std::vector<std::vector<Prediction>> parts;
    for (std::size_t k = 0; k < this->Components.size(); ++k)
    {
      const KrigingSystem system(this->Tree, nodes, this->Components[k], &this->SharedTrends[k]);
      parts.push_back(ask(system, nodes, shares));
    }
    for (std::size_t i = 0; i < shares.size(); ++i)
    {
      double mean = 0;
      for (std::size_t k = 0; k < parts.size(); ++k)
      {
        mean += this->Components[k].Weight * parts[k][i].Value;
      }
      Prediction& total = result[shares[i].Point];
      total.Value += shares[i].Weight.Value * mean;
      for (std::size_t k = 0; k < parts.size(); ++k)
      {
        total.Variance += shares[i].Weight.Value * this->Components[k].Weight *
          (parts[k][i].Variance + Square(parts[k][i].Value - mean));
      }
    }
  };
  this->ForEachPatch(points, PredictionsPerChunk, visit, executor);
  return result;
}

Buffer<Prediction> KrigingPatches::Predict(
  const Buffer<Vector2>& points, const Buffer<CovariateRow>& covariates, Executor& executor) const
{
  const auto ask = [&](const KrigingSystem& system, const std::vector<Index>& /*nodes*/,
                     const std::vector<Share>& shares)
  {
    std::vector<TrendVector> bases;
    bases.reserve(shares.size());
    for (const Share& share : shares)
    {
      bases.push_back(TrendBasis(
        points[share.Point], covariates.empty() ? CovariateRow{} : covariates[share.Point]));
    }
    return system.Predict(bases);
  };
  return this->Blend(points, ask, executor);
}

Buffer<Prediction> KrigingPatches::PredictWithout(
  const Buffer<Index>& sites, Executor& executor) const
{
  Buffer<Vector2> points(sites.size());
  executor.ForEach(
    sites.size(), [&](std::size_t i) { points[i] = this->Tree.Mean(sites[i]).Position; });
  const auto ask = [&](const KrigingSystem& system, const std::vector<Index>& nodes,
                     const std::vector<Share>& shares)
  {
    std::vector<std::size_t> slots;
    std::vector<TrendVector> bases;
    for (const Share& share : shares)
    {
      const Index site = sites[share.Point];
      slots.push_back(std::find(nodes.begin(), nodes.end(), site) - nodes.begin());
      bases.push_back(TrendBasis(points[share.Point], this->Tree.CovariatesOf(site)));
    }
    // Only a crowd within the deepest cell can keep a site out of its patch. It then hardly counts.
    const bool held = std::find(slots.begin(), slots.end(), nodes.size()) == slots.end();
    return held ? system.PredictWithout(slots) : system.Predict(bases);
  };
  return this->Blend(points, ask, executor);
}

}
