#include "Core/Kriging/Field/Patches.h"

#include "Core/Scattered/Sites/MortonCurve.h"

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
template <int D>
constexpr int DeepestLevel = D == 2 ? HilbertCurve::Levels : 3 * MortonCurve::Levels;
/// In space, a ball's radius over its cell's diagonal. Each point is then in four to six balls.
constexpr double RadiusOverDiagonal = 0.58;

/// Enough points for each patch among them to repay gathering its nodes; and to repay factoring it.
constexpr std::size_t PointsPerChunk = 2048;
constexpr std::size_t PredictionsPerChunk = 8192;

}

template <int D>
KrigingPatches<D>::KrigingPatches(
  const SiteTree<D>& tree, const Mixture& components, Sizes sizes, Executor& executor)
  : Tree(tree)
  , Components(components)
  , Size(sizes)
  , SharedTrends(components.size())
{
  const BoxIn<D>& box = tree.Bounds();
  this->Cells.push_back({ FromAxes<PointIn<D>, D>(
    [&](int axis) { return (SideOf(box, axis).Low + SideOf(box, axis).High) / 2; }) });
  for (int level = 0; level <= DeepestLevel<D>; ++level)
  {
    const auto sides = FromAxes<PointIn<D>, D>([&](int axis)
      { return std::ldexp(RootWidth * box.Size(), D == 2 ? -level : -(level + 2 - axis) / 3); });
    this->Levels.push_back(
      { sides, D == 2 ? Coordinate(sides, 0) : RadiusOverDiagonal * Length(sides) });
  }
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
      const KrigingSystem<D> system(tree, outer.Nodes, components[k], nullptr);
      this->SharedTrends[k] = system.FittedTrend();
      outer.Jitters[k] = system.Jitter();
      const std::vector<double> weights = system.Weights();
      std::copy(weights.begin(), weights.end(), &outer.Weights[k * weights.size()]);
    });
}

template <int D>
void KrigingPatches<D>::Divide(Executor& executor)
{
  const auto mostInDisc = static_cast<Index>(ShareInDisc * this->Size.Nodes);
  std::size_t first = 0;
  for (int level = 0; level < DeepestLevel<D>; ++level)
  {
    Buffer<std::uint8_t> crowded(this->Cells.size() - first);
    executor.ForEach(crowded.size(),
      [&](std::size_t i)
      {
        const Cell& cell = this->Cells[first + i];
        crowded[i] = level == 0 ||
          this->Tree.HasMoreWithin(cell.Centre, this->Levels[level].Radius, mostInDisc);
      });
    for (const bool split : crowded)
    {
      const Cell cell = this->Cells[first];
      this->Cells[first++].Children = split ? static_cast<Index>(this->Cells.size()) : NoIndex;
      for (int k = 0; k < ChildCount && split; ++k)
      {
        const auto shift = [&](int axis)
        {
          const double room =
            Coordinate(this->Levels[level].Sides - this->Levels[level + 1].Sides, axis);
          return (D == 2 ? k >> axis : k) % 2 == 0 ? -room / 2 : room / 2;
        };
        this->Cells.push_back({ cell.Centre + FromAxes<PointIn<D>, D>(shift), level + 1 });
      }
    }
  }
}

template <int D>
void KrigingPatches<D>::FindGaps()
{
  BoxIn<D> sites;
  for (const KrigingSite<D>& site : this->Tree.Sites())
  {
    sites.Add(site.Position);
  }
  const double narrowest = GapWidth * this->Tree.Spacing();
  // The cells are sorted from large to small.
  int found = 0;
  for (Cell& cell : this->Cells)
  {
    const CellSize& size = this->Levels[cell.Level];
    if (found == MostGapPatches || size.Radius < narrowest)
    {
      return;
    }
    for (int k = 0; k < (D == 2 ? 9 : 27) && cell.Children == NoIndex && !cell.InGap; ++k)
    {
      const std::array<int, 3> steps{ k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1 };
      const PointIn<D> place = cell.Centre +
        FromAxes<PointIn<D>, D>(
          [&](int axis) { return steps[axis] * Coordinate(size.Sides, axis) / 2; });
      cell.InGap = sites.Contains(place) && !this->Tree.HasMoreWithin(place, narrowest, 0);
    }
    found += static_cast<int>(cell.InGap);
  }
}

template <int D>
std::vector<Index> KrigingPatches<D>::NodesOf(Index patch) const
{
  const Cell& cell = this->Cells[patch];
  return patch == 0 ? this->Solutions.front().Nodes
                    : this->Tree.SeenFrom(cell.Centre, this->Levels[cell.Level].Radius,
                        cell.InGap ? this->Size.GapNodes : this->Size.Nodes);
}

template <int D>
const typename KrigingPatches<D>::Solution& KrigingPatches<D>::Solved(Index patch) const
{
  Solution& solution = this->Solutions[patch];
  const auto solve = [&]
  {
    std::vector<Index> nodes = this->NodesOf(patch);
    std::vector<double> all;
    for (std::size_t k = 0; k < this->Components.size(); ++k)
    {
      const KrigingSystem<D> system(this->Tree, nodes, this->Components[k], &this->SharedTrends[k]);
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

template <int D>
double KrigingPatches<D>::Jitter() const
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

template <int D>
void KrigingPatches<D>::Collect(
  Index cell, PointIn<D> point, Index number, std::vector<Share>& shares) const
{
  const Cell& own = this->Cells[cell];
  if (own.Children == NoIndex)
  {
    const PointIn<D> offset = point - own.Centre;
    const double radius = this->Levels[own.Level].Radius;
    // Wendland's (1995) function (1 - r)^4 (4 r + 1).
    const double r = Length(offset) / radius;
    const double cube = (1 - r) * (1 - r) * (1 - r);
    shares.push_back(
      { cell, number, { cube * (1 - r) * (4 * r + 1), -20 * cube / (radius * radius) * offset } });
    return;
  }
  // The discs of a cell's descendants lie within its own in the plane, and reach less than an
  // eighth beyond it in space.
  const double radius = this->Levels[own.Level + 1].Radius;
  for (Index child = own.Children; child < own.Children + ChildCount; ++child)
  {
    const PointIn<D> fromChild = point - this->Cells[child].Centre;
    const double reach = D == 2 || this->Cells[child].Children == NoIndex ? radius : 1.125 * radius;
    if (Dot(fromChild, fromChild) < reach * reach)
    {
      this->Collect(child, point, number, shares);
    }
  }
}

template <int D>
void KrigingPatches<D>::AddShares(PointIn<D> point, Index number, std::vector<Share>& shares) const
{
  const std::size_t first = shares.size();
  if (this->Cells.size() > 1)
  {
    this->Collect(0, point, number, shares);
  }
  if (shares.size() == first)
  {
    shares.push_back({ 0, number, { 1, {} } });
    return;
  }
  const PointIn<D> offset = point - this->Cells.front().Centre;
  const double start = Coordinate(this->Levels.front().Sides, 0) / 4;
  if (const double r = Length(offset) / start - 1; r > 0)
  {
    shares.push_back({ 0, number, { r * r * r, 3 * r * r / (start * Length(offset)) * offset } });
  }

  SampleIn<D> total{ 0, {} };
  for (std::size_t i = first; i < shares.size(); ++i)
  {
    total = { total.Value + shares[i].Weight.Value, total.Gradient + shares[i].Weight.Gradient };
  }
  for (std::size_t i = first; i < shares.size(); ++i)
  {
    SampleIn<D>& weight = shares[i].Weight;
    weight.Value /= total.Value;
    weight.Gradient = 1 / total.Value * (weight.Gradient - weight.Value * total.Gradient);
  }
}

/// Calls `visit(shares, their points)` for the shares of one patch at a time. Each point meets its
/// patches on one thread, in the order of their numbers.
template <int D>
template <typename Visit>
void KrigingPatches<D>::ForEachPatch(
  const Buffer<PointIn<D>>& points, std::size_t grain, const Visit& visit, Executor& executor) const
{
  const auto root = FromAxes<BoxIn<D>, D>(
    [this](int axis)
    {
      const double centre = Coordinate(this->Cells.front().Centre, axis);
      return Interval{ centre, centre }.Widened(Coordinate(this->Levels.front().Sides, axis) / 2);
    });
  const Buffer<CurveEntry> order = SortAlong(CurveIn<D>(root), points, executor);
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
      std::vector<PointIn<D>> positions;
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

template <int D>
Buffer<SampleIn<D>> KrigingPatches<D>::At(
  const Buffer<PointIn<D>>& points, Executor& executor) const
{
  Buffer<SampleIn<D>> result(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      result[i] = { 0, {} };
      for (std::size_t k = 0; k < this->Components.size(); ++k)
      {
        const double weight = this->Components[k].Weight;
        const SampleIn<D> trend = this->SharedTrends[k].template At<D>(points[i]);
        result[i] = { result[i].Value + weight * trend.Value,
          result[i].Gradient + weight * trend.Gradient };
      }
    });
  const auto visit = [&](const std::vector<Share>& shares, const std::vector<PointIn<D>>& positions)
  {
    const Solution& solution = this->Solved(shares.front().Patch);
    std::vector<SampleIn<D>> samples(positions.size(), SampleIn<D>{});
    const double* weight = solution.Weights.data();
    for (const Component& component : this->Components)
    {
      KernelSum<D> sum{ component.Correlation(), {} };
      sum.Terms.reserve(solution.Nodes.size());
      for (const Index node : solution.Nodes)
      {
        sum.Terms.push_back({ this->Tree.Mean(node).Position, component.Weight * *weight++ });
      }
      sum.AddTo(positions, samples);
    }
    for (std::size_t i = 0; i < shares.size(); ++i)
    {
      const SampleIn<D>& share = shares[i].Weight;
      SampleIn<D>& total = result[shares[i].Point];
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
template <int D>
template <typename Ask>
Buffer<Prediction> KrigingPatches<D>::Blend(
  const Buffer<PointIn<D>>& points, const Ask& ask, Executor& executor) const
{
  Buffer<Prediction> result(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    {
      const double start = HasNaN(points[i]) ? NotANumber : 0;
      result[i] = { start, start };
    });
  const auto visit =
    [&](const std::vector<Share>& shares, const std::vector<PointIn<D>>& /*positions*/)
  {
    const std::vector<Index> nodes = this->NodesOf(shares.front().Patch);
    std::vector<std::vector<Prediction>> parts;
    for (std::size_t k = 0; k < this->Components.size(); ++k)
    {
      const KrigingSystem<D> system(this->Tree, nodes, this->Components[k], &this->SharedTrends[k]);
      parts.push_back(ask(system, nodes, shares));
    }
    for (std::size_t i = 0; i < shares.size(); ++i)
    {
      const Prediction mixed = Mixed(this->Components, parts, i);
      Prediction& total = result[shares[i].Point];
      total.Value += shares[i].Weight.Value * mixed.Value;
      total.Variance += shares[i].Weight.Value * mixed.Variance;
    }
  };
  this->ForEachPatch(points, PredictionsPerChunk, visit, executor);
  return result;
}

template <int D>
Buffer<Prediction> KrigingPatches<D>::Predict(const Buffer<PointIn<D>>& points,
  const Buffer<CovariateRow>& covariates, Executor& executor) const
{
  const auto ask = [&](const KrigingSystem<D>& system, const std::vector<Index>& /*nodes*/,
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

template <int D>
Buffer<Prediction> KrigingPatches<D>::PredictWithout(
  const Buffer<Index>& sites, Executor& executor) const
{
  Buffer<PointIn<D>> points(sites.size());
  executor.ForEach(
    sites.size(), [&](std::size_t i) { points[i] = this->Tree.Mean(sites[i]).Position; });
  const auto ask = [&](const KrigingSystem<D>& system, const std::vector<Index>& nodes,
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

template class KrigingPatches<2>;
template class KrigingPatches<3>;

}
