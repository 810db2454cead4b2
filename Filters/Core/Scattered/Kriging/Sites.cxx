#include "Core/Scattered/Kriging/Sites.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Kriging/Routing.h"

#include <tuple>

namespace bounded
{
namespace
{

/// Balances the ranks to within a few per cent.
constexpr std::int64_t KeysPerRank = 1024;

bool Usable(const KrigingData& data, std::size_t row)
{
  return std::isfinite(data.Positions[row].X) && std::isfinite(data.Positions[row].Y) &&
    std::isfinite(data.Values[row]) && (data.Noise.empty() || std::isfinite(data.Noise[row]));
}

std::uint64_t BitsWithin(int level)
{
  return level >= HilbertCurve::Levels ? 0 : ~std::uint64_t{ 0 } >> (2 * level);
}

bool InCurveOrder(const KrigingSite& a, const KrigingSite& b)
{
  return std::tie(a.Key, a.Position.X, a.Position.Y, a.Variance, a.Value) <
    std::tie(b.Key, b.Position.X, b.Position.Y, b.Variance, b.Value);
}

}

KrigingSites::KrigingSites(
  const KrigingData& data, Anisotropy stretch, double blockSize, Executor& executor, Team& team)
{
  this->Measure(data, stretch, blockSize, team);

  Buffer<KrigingSite> received;
  if (team.Distributed())
  {
    this->DivideCurve(data, team);
    for (std::size_t row = 0; row < data.Positions.size(); ++row)
    {
      if (Usable(data, row))
      {
        received.push_back(this->SiteOf(data, row));
      }
    }
    received = SendToOwners(
      std::move(received), [&](const KrigingSite& s) { return this->OwnerOf(s.Local); }, team);
  }
  const bool routed = team.Distributed();
  Buffer<Vector2> locals(routed ? received.size() : data.Positions.size());
  executor.ForEach(locals.size(),
    [&](std::size_t i)
    {
      constexpr Vector2 nowhere{ NotANumber, NotANumber };
      locals[i] =
        routed ? received[i].Local : (Usable(data, i) ? this->ToLocal(data.Positions[i]) : nowhere);
    });
  const Buffer<CurveEntry> sorted = SortAlong(this->Order, locals, executor);
  this->Own.resize(sorted.size());
  executor.ForEach(sorted.size(),
    [&](std::size_t i)
    {
      this->Own[i] = routed ? received[sorted[i].Item] : this->SiteOf(data, sorted[i].Item);
      this->Own[i].Key = sorted[i].Key;
    });

  this->Merge();
  this->SetCellSides(team);
  this->Count = team.Sum<std::int64_t>(this->Own.size());
}

void KrigingSites::Measure(
  const KrigingData& data, Anisotropy stretch, double blockSize, Team& team)
{
  this->NoisePerSite = team.Any(!data.Noise.empty());
  const std::size_t rows = data.Positions.size();
  if (data.Values.size() != rows || (this->NoisePerSite && data.Noise.size() != rows))
  {
    throw InputError("Kriging needs one value for each position, and one noise for each or none.");
  }
  for (std::size_t row = 0; row < rows; ++row)
  {
    if (Usable(data, row))
    {
      if (this->NoisePerSite && data.Noise[row] < 0)
      {
        throw InputError(Text("The noise at (", data.Positions[row].X, ", ", data.Positions[row].Y,
          ") is ", data.Noise[row], ". It is a standard deviation, and cannot be negative."));
      }
      this->Extent.Add(data.Positions[row]);
      this->Values.Add(data.Values[row]);
      ++this->RowCount;
    }
  }
  this->RowCount = team.Sum(this->RowCount);
  if (this->RowCount == 0)
  {
    throw InputError("There is nothing to krige: no row has a finite position and value.");
  }
  this->Extent = team.Reduce(this->Extent, Union);
  this->Values = team.Reduce(this->Values, Hull);

  // Halves first, so that nothing overflows.
  const auto middle = [](Interval range) { return range.Low / 2 + range.High / 2; };
  this->Centre = { middle(this->Extent.X), middle(this->Extent.Y) };
  this->ValueCentre = middle(this->Values);
  const double halfRange = this->Values.High / 2 - this->Values.Low / 2;
  this->ValueUnit = halfRange > 0 ? halfRange : 1;

  const Metric metric = Metric::Of(stretch);
  Box mapped;
  for (std::size_t row = 0; row < rows; ++row)
  {
    if (Usable(data, row))
    {
      mapped.Add(metric(data.Positions[row] - this->Centre));
    }
  }
  const double reach = team.Reduce(mapped, Union).Magnitude();
  const double span = reach > 0 ? 2 * reach : std::max(1.0, this->Extent.Magnitude());
  this->Unit = 4 * span;
  if (!std::isnormal(this->Unit) || !std::isnormal(1 / this->Unit))
  {
    throw InputError("The sites' extent is too large or too small to compute with. Rescale them.");
  }
  if (blockSize > 0)
  {
    const int level = std::max(0, static_cast<int>(std::ceil(std::log2(this->Unit / blockSize))));
    this->Unit = std::ldexp(blockSize, level);
    this->WithinBlock = BitsWithin(level);
  }
  this->Span = span / this->Unit;
  this->Map = metric.Times(1 / this->Unit);
}

KrigingSite KrigingSites::SiteOf(const KrigingData& data, std::size_t row) const
{
  // Noise beyond this many times the values' range says nothing more, and could overflow.
  constexpr double loudest = 1e12;
  const double noise =
    this->NoisePerSite ? std::min(data.Noise[row] / this->ValueUnit, loudest) : 1;
  // Adding 0 turns -0 into 0, whose bits differ.
  const Vector2 position = data.Positions[row] + Vector2{ 0, 0 };
  const double variance = noise > 1 / (loudest * loudest) ? noise * noise : 0;
  return { position, this->ToLocal(position), data.Values[row], variance, 0, 0 };
}

void KrigingSites::DivideCurve(const KrigingData& data, Team& team)
{
  const std::int64_t stride = 1 + this->RowCount / (KeysPerRank * team.Size());
  Buffer<std::uint64_t> keys;
  std::int64_t seen = 0;
  for (std::size_t row = 0; row < data.Positions.size(); ++row)
  {
    if (Usable(data, row) && seen++ % stride == 0)
    {
      keys.push_back(this->Order.Key(this->ToLocal(data.Positions[row])) & ~this->WithinBlock);
    }
  }
  keys = Concatenated(team.GatherLists(keys));
  std::sort(keys.begin(), keys.end());
  for (int rank = 1; rank < team.Size(); ++rank)
  {
    this->Cuts.push_back(keys[keys.size() * rank / team.Size()]);
  }
}

/// Weighted by precision. If the first has no noise, only those without count.
KrigingSite KrigingSites::MeanOf(const KrigingSite* begin, const KrigingSite* end) const
{
  KrigingSite mean = *begin;
  double total = 0;
  double halfValue = 0;
  Vector2 offset{ 0, 0 };
  for (const KrigingSite* site = begin; site != end; ++site)
  {
    const double weight = mean.Variance > 0 ? 1 / site->Variance : double(site->Variance == 0);
    if (weight > 0)
    {
      total += weight;
      halfValue += weight / total * ((site->Value / 2 - mean.Value / 2) - halfValue);
      offset = offset + weight / total * ((site->Position - mean.Position) - offset);
    }
  }
  mean.Value = (mean.Value + halfValue) + halfValue;
  mean.Position = mean.Position + offset;
  mean.Local = this->ToLocal(mean.Position);
  mean.Variance = mean.Variance > 0 ? 1 / total : 0;
  return mean;
}

void KrigingSites::Merge()
{
  KrigingSite* kept = this->Own.data();
  KrigingSite* const last = kept + this->Own.size();
  std::vector<KrigingSite> noisy;
  for (KrigingSite* cell = kept; cell != last;)
  {
    const std::uint64_t lastKey = cell->Key | this->WithinBlock;
    KrigingSite* end = std::find_if(cell, last, [&](const auto& s) { return s.Key > lastKey; });
    if (!std::is_sorted(cell, end, InCurveOrder))
    {
      std::sort(cell, end, InCurveOrder);
    }
    noisy.clear();
    KrigingSite* const first = kept;
    while (cell != end)
    {
      KrigingSite* next =
        std::find_if(cell, end, [&](const auto& s) { return s.Position != cell->Position; });
      const KrigingSite site = next - cell == 1 ? *cell : this->MeanOf(cell, next);
      if (this->WithinBlock != 0 && site.Variance > 0)
      {
        noisy.push_back(site);
      }
      else
      {
        *kept++ = site;
      }
      cell = next;
    }
    if (!noisy.empty())
    {
      *kept++ = this->MeanOf(noisy.data(), noisy.data() + noisy.size());
      std::sort(first, kept, InCurveOrder);
    }
  }
  this->Own.resize(kept - this->Own.data());
  if (2 * this->Own.size() < this->Own.capacity())
  {
    this->Own.shrink_to_fit();
  }
}

void KrigingSites::SetCellSides(Team& team)
{
  std::optional<std::uint64_t> previous;
  const auto lastKeys = team.GatherLists(
    this->Own.empty() ? Buffer<std::uint64_t>() : Buffer<std::uint64_t>(1, this->Own.back().Key));
  for (int rank = 0; rank < team.Rank(); ++rank)
  {
    if (!lastKeys[rank].empty())
    {
      previous = lastKeys[rank].front();
    }
  }
  for (KrigingSite& site : this->Own)
  {
    const std::uint64_t differing = site.Key ^ previous.value_or(~site.Key);
    const int level =
      differing == 0 ? HilbertCurve::Levels + 1 : __builtin_clzll(differing) / 2 + 1;
    site.CellSide = previous ? 1 / static_cast<double>(std::uint64_t{ 1 } << level) : 1;
    previous = site.Key;
  }
}

int KrigingSites::OwnerOfKey(std::uint64_t key) const
{
  return static_cast<int>(
    std::upper_bound(this->Cuts.begin(), this->Cuts.end(), key) - this->Cuts.begin());
}

int KrigingSites::OwnerOf(Vector2 local) const
{
  return this->OwnerOfKey(this->Order.Key(local));
}

Vector2 KrigingSites::LocalInRoot(Vector2 position) const
{
  // An infinite coordinate would meet a 0 of the map.
  constexpr Interval finite{ -1e300, 1e300 };
  constexpr Interval root{ -0.5, 0.5 };
  const Vector2 local = this->ToLocal({ finite.Nearest(position.X), finite.Nearest(position.Y) });
  return std::isnan(local.X) || std::isnan(local.Y)
    ? Vector2{ 0, 0 }
    : Vector2{ root.Nearest(local.X), root.Nearest(local.Y) };
}

bool KrigingSites::OwnsNear(Vector2 local, int level, int rank) const
{
  const double side = std::ldexp(1.0, -level);
  for (const double dx : { 0.0, -side, side })
  {
    for (const double dy : { 0.0, -side, side })
    {
      const std::uint64_t key = this->Order.Key(local + Vector2{ dx, dy });
      if (this->OwnerOfKey(key & ~BitsWithin(level)) <= rank &&
        rank <= this->OwnerOfKey(key | BitsWithin(level)))
      {
        return true;
      }
    }
  }
  return false;
}

Index KrigingSites::Find(Vector2 position) const
{
  const std::uint64_t key = this->Order.Key(this->LocalInRoot(position));
  auto site = std::partition_point(this->Own.begin(), this->Own.end(),
    [&](const KrigingSite& s) { return s.Key < (key & ~this->WithinBlock); });
  Index block = NoIndex;
  for (; site != this->Own.end() && site->Key <= (key | this->WithinBlock); ++site)
  {
    const auto index = static_cast<Index>(site - this->Own.begin());
    if (site->Position == position)
    {
      return index;
    }
    block = this->WithinBlock != 0 && site->Variance > 0 ? index : block;
  }
  return block;
}

std::int64_t KrigingSites::OccupiedCells(int level, Team& team) const
{
  const double side = std::ldexp(1.0, -level);
  return team.Sum<std::int64_t>(std::count_if(
    this->Own.begin(), this->Own.end(), [&](const KrigingSite& s) { return s.CellSide >= side; }));
}

}
