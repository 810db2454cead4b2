#include "Core/Scattered/Kriging/Patches.h"

#include "Core/Scattered/Kriging/Systems.h"

namespace bounded
{
namespace
{

/// A disc with more sites is split. The rest of a patch's sites lie around its disc, so that
/// neighbouring patches agree where they overlap.
constexpr int MostInDisc = 40;
/// Enough for a patch beside one dense line to see the next lines too.
constexpr double PatchThinning = 0.35;
/// The curve tells no finer cells apart reliably.
constexpr int DeepestLevel = HilbertCurve::Levels - 2;
/// Enough for the points in one disc to fill the lanes.
constexpr std::size_t PointsPerChunk = 4096;

template <typename Lanes>
using PatchSystems = KrigingSystems<Lanes, KrigingPatches::Size>;

}

void KernelSum::Evaluate(
  const Matern& correlation, const Vector2* points, std::size_t count, Sample* samples) const
{
  WithLanes(
    [&](auto zero)
    {
      using Lanes = decltype(zero);
      const Matern kernel = correlation;
      for (std::size_t first = 0; first < count; first += LaneCount<Lanes>)
      {
        const int used = static_cast<int>(std::min<std::size_t>(LaneCount<Lanes>, count - first));
        LaneVector<Lanes> at{};
        for (int lane = 0; lane < used; ++lane)
        {
          at.X[lane] = points[first + lane].X;
          at.Y[lane] = points[first + lane].Y;
        }
        Lanes sum{};
        LaneVector<Lanes> gradient{};
        for (const Term& term : this->Terms)
        {
          const Lanes dx = at.X - term.Local.X;
          const Lanes dy = at.Y - term.Local.Y;
          Lanes value;
          Lanes slope;
          kernel.WithSlope(kernel.Argument(dx * dx + dy * dy), value, slope);
          sum += term.Weight * value;
          gradient.X += term.Weight * slope * dx;
          gradient.Y += term.Weight * slope * dy;
        }
        for (int lane = 0; lane < used; ++lane)
        {
          samples[first + lane] = { this->Mean + sum[lane],
            { gradient.X[lane], gradient.Y[lane] } };
        }
      }
    });
}

KrigingPatches::KrigingPatches(const KrigingSites& sites, const NeighbourSearch& search,
  const LocalModel& model, Executor& executor, Team& team)
  : Sites(sites)
  , Model(model)
{
  this->Divide(search, executor, team);
  this->Solve(executor);
}

void KrigingPatches::Divide(const NeighbourSearch& search, Executor& executor, Team& team)
{
  const auto ownCount = static_cast<Index>(this->Sites.Own.size());
  this->Members.Stride = Size;
  this->Cells.push_back({ { 0, 0 }, 1 });
  std::vector<Index> open{ 0 };
  for (int level = 0; team.Any(!open.empty()); ++level)
  {
    Buffer<NeighbourQuery> queries;
    for (const Index cell : open)
    {
      queries.push_back({ this->Cells[cell].Centre, this->Cells[cell].Side });
    }
    const NeighbourLists lists = search.Nearest(queries, { Size, PatchThinning }, executor, team);
    const auto earlierCopies = static_cast<Index>(this->Members.Copies.size());
    this->Members.Copies.insert(
      this->Members.Copies.end(), lists.Copies.begin(), lists.Copies.end());

    std::vector<Index> next;
    for (std::size_t i = 0; i < open.size(); ++i)
    {
      const Cell cell = this->Cells[open[i]];
      const Index* members = lists.Of(i);
      if (level < DeepestLevel && members[MostInDisc] != NoIndex &&
        Length(lists.Site(members[MostInDisc], this->Sites).Local - cell.Centre) < cell.Side)
      {
        this->Cells[open[i]].Children = static_cast<Index>(this->Cells.size());
        for (const Vector2 corner : { Vector2{ -1, -1 }, { 1, -1 }, { -1, 1 }, { 1, 1 } })
        {
          const Vector2 centre = cell.Centre + cell.Side / 4 * corner;
          if (!team.Distributed() || this->Sites.OwnsNear(centre, level + 1, team.Rank()))
          {
            next.push_back(static_cast<Index>(this->Cells.size()));
          }
          this->Cells.push_back({ centre, cell.Side / 2 });
        }
        continue;
      }
      this->Cells[open[i]].Patch = static_cast<Index>(this->Members.Members.size() / Size);
      std::transform(members, members + Size, std::back_inserter(this->Members.Members),
        [&](Index member) { return member < ownCount ? member : member + earlierCopies; });
    }
    open = std::move(next);
  }
}

template <typename Systems, typename PatchOfLane>
void KrigingPatches::Load(Systems& systems, const PatchOfLane& patchOf) const
{
  using Lanes = decltype(systems.Mean);
  for (int slot = 0; slot < systems.SlotCount(); ++slot)
  {
    LaneVector<Lanes> at{};
    Lanes value{};
    Lanes variance{};
    Lanes used{};
    for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
    {
      if (const Index member = this->Members.Of(patchOf(lane))[slot]; member != NoIndex)
      {
        const KrigingSite& site = this->Members.Site(member, this->Sites);
        at.X[lane] = site.Local.X;
        at.Y[lane] = site.Local.Y;
        value[lane] = this->Sites.Scaled(site.Value);
        variance[lane] = site.Variance;
        used[lane] = 1;
      }
    }
    systems.Set(slot, at.X, at.Y, value, this->Model.Nugget * variance, used);
  }
  systems.Factor(this->Model.Correlation);
}

void KrigingPatches::Solve(Executor& executor)
{
  const std::size_t count = this->Members.Members.size() / Size;
  this->Weights.resize(count * Size);
  this->Means.resize(count);
  const auto solve = [&](auto zero, std::size_t begin, std::size_t end)
  {
    using Lanes = decltype(zero);
    PatchSystems<Lanes> systems(static_cast<int>(std::min<std::int64_t>(Size, this->Sites.Count)));
    for (std::size_t first = begin; first < end; first += LaneCount<Lanes>)
    {
      this->Load(systems, [&](int lane) { return std::min(first + lane, end - 1); });
      const auto& weights = systems.Weights();
      for (int lane = 0; lane < LaneCount<Lanes> && first + lane < end; ++lane)
      {
        this->Means[first + lane] = systems.Mean[lane];
        for (int slot = 0; slot < Size; ++slot)
        {
          this->Weights[(first + lane) * Size + slot] = weights.At[slot][lane];
        }
      }
    }
  };
  constexpr std::size_t patchesPerChunk = 256;
  executor.For(count, patchesPerChunk,
    [&](std::size_t begin, std::size_t end)
    { WithLanes([&](auto zero) { solve(zero, begin, end); }); });
}

void KrigingPatches::Collect(
  const Cell& cell, Vector2 point, Index number, std::vector<Share>& shares) const
{
  const Vector2 offset = point - cell.Centre;
  if (cell.Patch != NoIndex)
  {
    // Wendland's (1995) function (1 - r)^4 (4 r + 1).
    const double r = Length(offset) / cell.Side;
    const double cube = (1 - r) * (1 - r) * (1 - r);
    shares.push_back({ cell.Patch, number,
      { cube * (1 - r) * (4 * r + 1), -20 * cube / (cell.Side * cell.Side) * offset } });
  }
  // A child's disc lies within its parent's.
  for (int k = 0; k < 4 && cell.Children != NoIndex; ++k)
  {
    const Cell& child = this->Cells[cell.Children + k];
    if (Dot(point - child.Centre, point - child.Centre) < child.Side * child.Side)
    {
      this->Collect(child, point, number, shares);
    }
  }
}

std::vector<KrigingPatches::Share> KrigingPatches::SharesOf(
  const Vector2* points, std::size_t count) const
{
  std::vector<Share> shares;
  for (std::size_t point = 0; point < count; ++point)
  {
    const std::size_t first = shares.size();
    this->Collect(this->Cells.front(), points[point], static_cast<Index>(point), shares);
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
  std::stable_sort(
    shares.begin(), shares.end(), [](const Share& a, const Share& b) { return a.Patch < b.Patch; });
  return shares;
}

Buffer<Sample> KrigingPatches::At(const Buffer<Vector2>& points, Executor& executor) const
{
  Buffer<Sample> result(points.size(), Sample{ 0, { 0, 0 } });
  executor.For(points.size(), PointsPerChunk,
    [&](std::size_t begin, std::size_t end)
    {
      const std::vector<Share> shares = this->SharesOf(&points[begin], end - begin);
      KernelSum sum;
      std::vector<Vector2> inDisc;
      std::vector<Sample> samples;
      for (auto share = shares.begin(); share != shares.end();)
      {
        const std::size_t patch = share->Patch;
        const Index* members = this->Members.Of(patch);
        sum.Mean = this->Means[patch];
        sum.Terms.clear();
        for (int k = 0; k < Size && members[k] != NoIndex; ++k)
        {
          sum.Terms.push_back(
            { this->Members.Site(members[k], this->Sites).Local, this->Weights[patch * Size + k] });
        }
        inDisc.clear();
        for (auto same = share; same != shares.end() && same->Patch == share->Patch; ++same)
        {
          inDisc.push_back(points[begin + same->Point]);
        }
        samples.resize(inDisc.size());
        sum.Evaluate(this->Model.Correlation, inDisc.data(), inDisc.size(), samples.data());
        for (const Sample& sample : samples)
        {
          Sample& total = result[begin + share->Point];
          total.Value += share->Weight.Value * sample.Value;
          total.Gradient = total.Gradient +
            (share->Weight.Value * sample.Gradient + sample.Value * share->Weight.Gradient);
          ++share;
        }
      }
    });
  return result;
}

/// Blends `ask(systems, shareOfLane)`, which needs the patches' factors. Those are made again,
/// since keeping them would take 37 KB for each patch.
template <typename Ask>
Buffer<double> KrigingPatches::Blend(
  const Buffer<Vector2>& points, const Ask& ask, Executor& executor) const
{
  // Factoring costs as much as some 40 points. Longer runs would leave lanes idle.
  constexpr std::ptrdiff_t longestRun = 256;
  Buffer<double> result(points.size(), 0.0);
  const auto blend = [&](auto zero, std::size_t begin, std::size_t end)
  {
    using Lanes = decltype(zero);
    const std::vector<Share> shares = this->SharesOf(&points[begin], end - begin);
    std::vector<std::pair<std::ptrdiff_t, std::size_t>> runs; // length and start
    for (std::size_t i = 0; i < shares.size(); ++i)
    {
      if (i == 0 || shares[i].Patch != shares[i - 1].Patch || runs.back().first == longestRun)
      {
        runs.emplace_back(0, i);
      }
      ++runs.back().first;
    }
    std::sort(runs.begin(), runs.end(), std::greater<>());

    std::vector<double> answers(shares.size());
    PatchSystems<Lanes> systems(static_cast<int>(std::min<std::int64_t>(Size, this->Sites.Count)));
    for (std::size_t first = 0; first < runs.size(); first += LaneCount<Lanes>)
    {
      // Lanes and runs that have ended repeat their last share.
      const auto numberOf = [&](int lane, std::ptrdiff_t step)
      {
        const auto& run = runs[std::min(first + lane, runs.size() - 1)];
        return run.second + std::min(step, run.first - 1);
      };
      this->Load(systems, [&](int lane) { return shares[numberOf(lane, 0)].Patch; });
      for (std::ptrdiff_t step = 0; step < runs[first].first; ++step)
      {
        const Lanes answer = ask(systems,
          [&](int lane)
          {
            const Share& share = shares[numberOf(lane, step)];
            return std::make_pair(share.Patch, begin + share.Point);
          });
        for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
        {
          answers[numberOf(lane, step)] = answer[lane];
        }
      }
    }
    for (std::size_t i = 0; i < shares.size(); ++i)
    {
      result[begin + shares[i].Point] += shares[i].Weight.Value * answers[i];
    }
  };
  executor.For(points.size(), 4 * PointsPerChunk,
    [&](std::size_t begin, std::size_t end)
    { WithLanes([&](auto zero) { blend(zero, begin, end); }); });
  return result;
}

Buffer<double> KrigingPatches::Variances(const Buffer<Vector2>& points, Executor& executor) const
{
  const auto ask = [&](auto& systems, const auto& patchAndPoint)
  {
    using Lanes = decltype(systems.Mean);
    std::array<double, LaneCount<Lanes>> x{};
    std::array<double, LaneCount<Lanes>> y{};
    for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
    {
      x[lane] = points[patchAndPoint(lane).second].X;
      y[lane] = points[patchAndPoint(lane).second].Y;
    }
    Lanes value;
    Lanes variance;
    systems.Predict(this->Model.Correlation, LoadLanes<Lanes>(x.data()), LoadLanes<Lanes>(y.data()),
      value, variance);
    return variance;
  };
  return this->Blend(points, ask, executor);
}

Buffer<double> KrigingPatches::ErrorsWithoutEach(Executor& executor) const
{
  Buffer<Vector2> points(this->Sites.Own.size());
  executor.ForEach(points.size(), [&](std::size_t i) { points[i] = this->Sites.Own[i].Local; });
  const auto ask = [&](auto& systems, const auto& patchAndPoint)
  {
    using Lanes = decltype(systems.Mean);
    Lanes slots{};
    for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
    {
      // Only a crowd within the deepest cell can keep a site out of its patch: the result is NaN.
      const auto [patch, site] = patchAndPoint(lane);
      const Index* members = this->Members.Of(patch);
      slots[lane] = std::find(members, members + Size, static_cast<Index>(site)) - members;
    }
    return systems.ErrorWithout(slots);
  };
  return this->Blend(points, ask, executor);
}

}
