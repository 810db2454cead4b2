#include "Core/Scattered/Kriging/Trials.h"

#include "Core/Common/PositionHash.h"
#include "Core/Scattered/Kriging/Outline.h"
#include "Core/Scattered/Kriging/Routing.h"
#include "Core/Scattered/Kriging/Systems.h"

#include <numeric>

namespace bounded
{
namespace
{

/// Each is tried without a hole and with one. With a third as many, the choice on noisy data
/// depends on the draw.
constexpr std::size_t MostTargets = 1024;
/// Where sites are few, each is tried with several holes.
constexpr std::size_t LeastHoles = 400;
/// Enough to tell the gaps' distribution.
constexpr int GapSamples = 512;
/// The weight of the trials without a hole. The others' errors are larger wherever they matter.
constexpr double PlainShare = 0.7;
/// Leaves evenly spread neighbours as they are, but lets a trial see beyond the nearest line.
constexpr double TrialThinning = 0.125;

Buffer<KrigingSite> WithLeastHashes(const Buffer<KrigingSite>& sites)
{
  Buffer<std::pair<std::uint64_t, const KrigingSite*>> hashed;
  hashed.reserve(sites.size());
  for (const KrigingSite& site : sites)
  {
    hashed.emplace_back(PositionHash(site.Position), &site);
  }
  const auto end = hashed.begin() + std::min(MostTargets, hashed.size());
  std::partial_sort(hashed.begin(), end, hashed.end());
  Buffer<KrigingSite> least;
  std::for_each(hashed.begin(), end, [&](const auto& entry) { least.push_back(*entry.second); });
  return least;
}

/// The distances from points in the hull to their nearest site, sorted.
std::vector<double> Gaps(const KrigingSites& sites, Executor& executor, Team& team)
{
  Buffer<NeighbourQuery> queries;
  for (const Vector2 point : Outline(sites, executor, team).Scatter(GapSamples))
  {
    queries.push_back({ point });
  }
  const NeighbourLists lists = NeighbourSearch(sites, team).Nearest(queries, { 1 }, executor, team);
  std::vector<double> gaps;
  for (std::size_t i = 0; i < queries.size(); ++i)
  {
    gaps.push_back(Length(lists.Site(*lists.Of(i), sites).Local - queries[i].Centre));
  }
  std::sort(gaps.begin(), gaps.end());
  return gaps;
}

double Median(std::vector<double> numbers)
{
  const auto middle = numbers.begin() + numbers.size() / 2;
  std::nth_element(numbers.begin(), middle, numbers.end());
  return *middle;
}

struct Neighbour
{
  Vector2 Offset;
  double Difference;
  double Variance;
  std::size_t Trial;
};

}

TrialPlan::TrialPlan(const KrigingSites& sites, Executor& executor, Team& team)
  : Targets(WithLeastHashes(Concatenated(team.GatherLists(WithLeastHashes(sites.Own)))))
  , HoleRadii(this->Targets.size(), 0.0)
  , HoleMetric(sites.Map)
{
  const std::vector<double> gaps = Gaps(sites, executor, team);
  const std::size_t count = this->Targets.size();
  const std::size_t rounds =
    gaps.empty() ? 0 : std::min<std::size_t>(4, (LeastHoles + count - 1) / count);
  for (std::size_t round = 0; round < rounds; ++round)
  {
    for (std::size_t i = 0; i < count; ++i)
    {
      this->HoleRadii.push_back(gaps[gaps.size() * (round * count + i) / (rounds * count)]);
    }
  }
}

Trials::Trials(const TrialPlan& plan, const KrigingSites& sites, Executor& executor, Team& team)
  : SlotsUsed(static_cast<int>(std::min<std::int64_t>(Neighbours, sites.Count - 1)))
{
  const std::size_t count = plan.HoleRadii.size();
  const std::size_t targets = plan.Targets.size();
  const std::size_t first = count * team.Rank() / team.Size();
  Buffer<NeighbourQuery> queries;
  for (std::size_t trial = first; trial < count * (team.Rank() + 1) / team.Size(); ++trial)
  {
    const Vector2 position = plan.Targets[trial % targets].Position;
    queries.push_back({ sites.ToLocal(position), 0, plan.HoleRadii[trial], position });
  }
  const NeighbourLists lists =
    NeighbourSearch(sites, team)
      .Nearest(queries, { Neighbours, TrialThinning, plan.HoleMetric }, executor, team);
  Buffer<Neighbour> found;
  for (std::size_t i = 0; i < queries.size(); ++i)
  {
    const double value = sites.Scaled(plan.Targets[(first + i) % targets].Value);
    for (int k = 0; k < Neighbours && lists.Of(i)[k] != NoIndex; ++k)
    {
      const KrigingSite& site = lists.Site(lists.Of(i)[k], sites);
      found.push_back({ site.Local - queries[i].Centre, sites.Scaled(site.Value) - value,
        site.Variance, first + i });
    }
  }
  std::vector<std::vector<Neighbour>> around(count);
  for (const Neighbour& neighbour : Concatenated(team.GatherLists(found)))
  {
    around[neighbour.Trial].push_back(neighbour);
  }

  std::vector<double> spacings;
  std::vector<double> radii;
  for (std::size_t trial = 0; trial < targets; ++trial)
  {
    const auto distance = [&list = around[trial], &sites](std::size_t nth)
    { return list.empty() ? sites.Span : Length(list[std::min(nth, list.size()) - 1].Offset); };
    spacings.push_back(distance(4));
    radii.push_back(distance(FewNeighbours));
    this->MeanVariance += plan.Targets[trial].Variance / static_cast<double>(targets);
  }
  this->Spacing = std::max(Median(spacings), Epsilon);
  this->Radius = std::max(Median(radii), Epsilon);

  std::size_t distinct = 0;
  for (std::size_t trial = 0; trial < count; ++trial)
  {
    const double share =
      trial < targets ? PlainShare / targets : (1 - PlainShare) / (count - targets);
    this->Weights.push_back(share);

    // Many a hole holds no further site. One that swallows nearly all tests nothing.
    const std::vector<Neighbour>& list = around[trial];
    if (trial >= targets &&
      (around[trial - targets].empty() || 4 * list.size() < around[trial % targets].size() + 4 ||
        list.front().Offset == around[trial - targets].front().Offset))
    {
      this->Places.push_back(this->Places[trial - targets]);
      continue;
    }
    const std::size_t lane = distinct % GroupSize;
    this->Places.push_back(distinct++);
    Group& group = lane == 0 ? this->Groups.emplace_back() : this->Groups.back();
    group.TargetVariance[lane] = plan.Targets[trial % targets].Variance;
    for (std::size_t k = 0; k < list.size(); ++k)
    {
      Slot& slot = group.Slots[k];
      slot.X[lane] = list[k].Offset.X;
      slot.Y[lane] = list[k].Offset.Y;
      slot.Value[lane] = list[k].Difference;
      slot.Variance[lane] = list[k].Variance;
      slot.Used[lane] = 1;
    }
  }
  const double mean = std::accumulate(this->Weights.begin(), this->Weights.end(), 0.0) / count;
  for (double& weight : this->Weights)
  {
    weight /= mean;
  }
}

std::vector<TrialOutcome> Trials::Run(const Matern& correlation, const Metric& stretch,
  double nugget, int neighbours, Executor& executor) const
{
  std::vector<TrialOutcome> outcomes(this->Groups.size() * GroupSize);
  const auto run = [&](auto zero, std::size_t begin, std::size_t end)
  {
    using Lanes = decltype(zero);
    KrigingSystems<Lanes, Neighbours> systems(std::min(neighbours, this->SlotsUsed));
    for (std::size_t trial = begin * GroupSize; trial < end * GroupSize; trial += LaneCount<Lanes>)
    {
      const Group& group = this->Groups[trial / GroupSize];
      const auto load = [&](const auto& row) { return LoadLanes<Lanes>(&row[trial % GroupSize]); };
      for (int k = 0; k < systems.SlotCount(); ++k)
      {
        const Slot& slot = group.Slots[k];
        const Lanes x = load(slot.X);
        const Lanes y = load(slot.Y);
        systems.Set(k, stretch.U.X * x + stretch.U.Y * y, stretch.V.X * x + stretch.V.Y * y,
          load(slot.Value), nugget * load(slot.Variance), load(slot.Used));
      }
      systems.Factor(correlation);
      Lanes error;
      Lanes variance;
      systems.Predict(correlation, zero, zero, error, variance);
      variance += nugget * load(group.TargetVariance) + LeastNugget;
      for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
      {
        outcomes[trial + lane] = { error[lane], variance[lane] };
      }
    }
  };
  constexpr std::size_t groupsPerChunk = 16;
  executor.For(this->Groups.size(), groupsPerChunk,
    [&](std::size_t begin, std::size_t end)
    { WithLanes([&](auto zero) { run(zero, begin, end); }); });
  std::vector<TrialOutcome> all;
  for (const std::size_t place : this->Places)
  {
    all.push_back(outcomes[place]);
  }
  return all;
}

}
