#include "Core/Scattered/Sites/Merging.h"

#include "Core/Scattered/Sites/Room.h"

#include <numeric>
#include <unordered_map>

namespace bounded
{
namespace
{

struct CellHash
{
  std::size_t operator()(Vector2 cell) const
  {
    return std::hash<double>()(cell.X) * 31 + std::hash<double>()(cell.Y);
  }
};

}

RowGroups::RowGroups(const Buffer<Vector2>& rows, const HilbertCurve& curve, double tolerance,
  const Scaling& scaling, Buffer<Vector2>& sites, Executor& executor)
{
  const Buffer<CurveEntry> order = SortAlong(curve, rows, executor);
  const auto count = static_cast<Index>(order.size());
  this->Rows.resize(count);
  ResizeWithRoom(sites, count);
  executor.ForEach(count,
    [&](Index i)
    {
      this->Rows[i] = order[i].Item;
      sites[i] = rows[order[i].Item];
    });

  if (tolerance > 0)
  {
    this->JoinNear(tolerance, scaling, sites);
  }
  else if (std::adjacent_find(sites.begin(), sites.end()) != sites.end())
  {
    for (Index i = 0; i < count; ++i)
    {
      if (i == 0 || sites[i] != sites[i - 1])
      {
        this->Starts.push_back(i);
      }
    }
    this->Starts.push_back(count);
    sites.erase(std::unique(sites.begin(), sites.end()), sites.end());
  }
}

RowGroups::RowGroups(const Buffer<Vector3>& rows, Buffer<Vector3>& sites)
  : Rows(rows.size())
{
  std::iota(this->Rows.begin(), this->Rows.end(), 0);
  std::sort(
    this->Rows.begin(), this->Rows.end(), [&](Index a, Index b) { return rows[a] < rows[b]; });
  for (std::size_t i = 0; i < rows.size(); ++i)
  {
    if (i == 0 || rows[this->Rows[i]] != sites.back())
    {
      this->Starts.push_back(static_cast<Index>(i));
      sites.push_back(rows[this->Rows[i]]);
    }
  }
  this->Starts.push_back(static_cast<Index>(rows.size()));
}

void RowGroups::JoinNear(double tolerance, const Scaling& scaling, Buffer<Vector2>& sites)
{
  std::unordered_multimap<Vector2, Index, CellHash> cells;
  Buffer<Vector2> kept;
  std::vector<std::pair<Index, Index>> siteAndRow;
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    const Vector2 p = scaling.Shrunk(sites[i]);
    const Vector2 cell{ std::floor(p.X / tolerance), std::floor(p.Y / tolerance) };
    const auto fresh = static_cast<Index>(kept.size());
    std::pair nearest(tolerance, fresh);
    for (const double across : { -1, 0, 1 })
    {
      for (const double up : { -1, 0, 1 })
      {
        for (auto [entry, end] = cells.equal_range(cell + Vector2{ across, up }); entry != end;
             ++entry)
        {
          const Vector2 gap = scaling.Shrunk(kept[entry->second] - sites[i]);
          nearest = std::min(nearest, { std::hypot(gap.X, gap.Y), entry->second });
        }
      }
    }
    if (nearest.second == fresh)
    {
      cells.emplace(cell, fresh);
      kept.push_back(sites[i]);
    }
    siteAndRow.emplace_back(nearest.second, this->Rows[i]);
  }

  std::sort(siteAndRow.begin(), siteAndRow.end());
  this->Starts.assign(kept.size() + 1, 0);
  for (std::size_t i = 0; i < siteAndRow.size(); ++i)
  {
    this->Rows[i] = siteAndRow[i].second;
    this->Starts[siteAndRow[i].first + 1] = static_cast<Index>(i + 1);
  }
  sites = std::move(kept);
}

Index RowGroups::SiteCount() const
{
  return static_cast<Index>(this->Starts.empty() ? this->Rows.size() : this->Starts.size() - 1);
}

std::optional<Index> RowGroups::FirstMerged() const
{
  const auto found = std::adjacent_find(
    this->Starts.begin(), this->Starts.end(), [](Index a, Index b) { return b - a > 1; });
  return found == this->Starts.end()
    ? std::nullopt
    : std::optional(static_cast<Index>(found - this->Starts.begin()));
}

Buffer<Index> RowGroups::SiteOfRow(std::size_t rowCount) const
{
  Buffer<Index> sites(rowCount, NoIndex);
  for (Index i = 0, site = 0; i < static_cast<Index>(this->Rows.size()); ++i)
  {
    site = this->Starts.empty() ? i : site + static_cast<Index>(i == this->Starts[site + 1]);
    sites[this->Rows[i]] = site;
  }
  return sites;
}

Buffer<double> RowGroups::Merge(
  const Buffer<double>& rowValues, MergeRule rule, Executor& executor) const
{
  Buffer<double> sorted;
  ResizeWithRoom(sorted, this->Rows.size());
  executor.ForEach(sorted.size(), [&](std::size_t i) { sorted[i] = rowValues[this->Rows[i]]; });
  if (this->Starts.empty())
  {
    return sorted;
  }
  Buffer<double> merged;
  ResizeWithRoom(merged, this->SiteCount());
  executor.ForEach(this->SiteCount(),
    [&](Index site)
    {
      double* first = &sorted[this->Starts[site]];
      const Index count = this->Starts[site + 1] - this->Starts[site];
      std::sort(first, first + count);
      const Interval range{ first[0], first[count - 1] };
      // Rounding must not move the mean of equal values off a bound.
      const double mean = range.Nearest(std::accumulate(first, first + count, 0.0) / count);
      merged[site] =
        rule == MergeRule::Average ? mean : (rule == MergeRule::Minimum ? range.Low : range.High);
    });
  return merged;
}

Buffer<PooledReadings> RowGroups::Pool(
  const Buffer<double>& rowValues, const Buffer<double>& rowNoise, Executor& executor) const
{
  const auto pool = [&](std::vector<std::pair<double, double>>& readings)
  {
    // The most precise comes first.
    std::sort(readings.begin(), readings.end());
    const double least = readings.front().first;
    double weights = 0;
    double sum = 0;
    Interval range;
    for (const auto& [noise, value] : readings)
    {
      const double weight = noise == least ? 1 : (least / noise) * (least / noise);
      weights += weight;
      sum += weight * value;
      range.Add(value);
    }
    PooledReadings pooled{ range.Nearest(sum / weights), least * least / weights, 0,
      static_cast<Index>(readings.size()) };
    for (const auto& [noise, value] : readings)
    {
      pooled.Scatter += (value - pooled.Mean) * (value - pooled.Mean);
    }
    return pooled;
  };
  Buffer<PooledReadings> sites(this->SiteCount());
  executor.For(sites.size(), Executor::Grain,
    [&](Index begin, Index end)
    {
      std::vector<std::pair<double, double>> readings;
      for (Index site = begin; site < end; ++site)
      {
        readings.clear();
        const bool single = this->Starts.empty();
        for (Index i = single ? site : this->Starts[site];
             i < (single ? site + 1 : this->Starts[site + 1]); ++i)
        {
          readings.emplace_back(rowNoise[this->Rows[i]], rowValues[this->Rows[i]]);
        }
        sites[site] = pool(readings);
      }
    });
  return sites;
}

}
