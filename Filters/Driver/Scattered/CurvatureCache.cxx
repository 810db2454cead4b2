#include "Driver/Scattered/CurvatureCache.h"

#include <utility>

namespace bounded
{
namespace
{

/// The bytes of numbers, and of lists and optionals of them. No item may have padding.
class FitKey
{
public:
  template <typename... Parts>
  void Add(const Parts&... parts)
  {
    (this->Append(parts), ...);
  }

  std::string Bytes;

private:
  template <typename Item>
  void Append(const Item& item)
  {
    static_assert(std::is_trivially_copyable_v<Item>);
    this->Bytes.append(reinterpret_cast<const char*>(&item), sizeof(item));
  }

  template <typename Item, typename Allocator>
  void Append(const std::vector<Item, Allocator>& items)
  {
    this->Append(items.size());
    this->Bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item));
  }

  template <typename Item>
  void Append(const std::optional<Item>& item)
  {
    this->Append(item.has_value());
    this->Append(item.value_or(Item{}));
  }

  void Append(const Bound& bound)
  {
    this->Add(bound.Mode, bound.Formula.CentreValue(), bound.Typed.Source().size());
    this->Bytes += bound.Typed.Source();
  }
};

/// The structured bindings stop compiling when a setting is added, so that none is forgotten.
std::string KeyOf(const Rows& rows, const ScatteredOptions& options,
  const CurvatureOptions& curvature, const Team& team)
{
  const auto& [fitting, clamp, duplicates, validate, degrees] = options;
  const auto& [noise, tension, shore, monotone, snap, size] = curvature.Settings;
  const TriangulationInput& layout = rows.Layout;
  FitKey key;
  key.Add(team.Size(), fitting.Lower, fitting.Upper, clamp, duplicates, validate, degrees);
  key.Add(noise, tension, shore, monotone, snap, size, curvature.Faults, curvature.BreakLines);
  key.Add(layout.Rows, layout.Rounding, layout.NormalizeAxes, layout.MergeTolerance, layout.Domain,
    layout.Margin, layout.Triangles, layout.Lines, layout.MaxEdgeLength, layout.Cover);
  key.Add(rows.Values, rows.Lower, rows.Upper, rows.Noise);
  return std::move(key.Bytes);
}

}

std::pair<Interpolation, CurvatureFindings> CurvatureCache::Get(Rows rows,
  const ScatteredOptions& options, CurvatureOptions curvature, TriangulationCache& triangulations,
  const Means& means)
{
  std::string key = KeyOf(rows, options, curvature, means.Ranks);
  const bool wantsTriangles = curvature.TriangulateData;
  std::shared_ptr<const Entry> entry;
  for (const auto* entries : { &this->Earlier, &this->Used })
  {
    for (const auto& each : *entries)
    {
      entry = each->Key == key ? each : entry;
    }
  }
  if (means.Ranks.Any(!entry))
  {
    entry = std::make_shared<Entry>(Entry{ std::move(key),
      MinimizeCurvature(std::move(rows), options, std::move(curvature), triangulations,
        means.Threads, means.Ranks) });
  }
  this->Used.push_back(entry);
  std::pair<Interpolation, CurvatureFindings> fit = entry->Fit;
  if (std::shared_ptr<CachedTriangulation>& data = fit.second.Data;
      wantsTriangles && data->Input.SitesOnly)
  {
    // Each rank has all the sites.
    Team alone;
    TriangulationInput layout = data->Input;
    layout.SitesOnly = false;
    data = triangulations.Get(std::move(layout), means.Threads, alone);
  }
  return fit;
}

void CurvatureCache::ForgetUnused()
{
  if (!this->Used.empty())
  {
    this->Earlier = std::exchange(this->Used, {});
  }
}

}
