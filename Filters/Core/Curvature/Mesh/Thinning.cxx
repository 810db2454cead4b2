#include "Core/Curvature/Mesh/Thinning.h"

#include <unordered_map>

namespace bounded::curvature
{
namespace
{

/// Keeps each site that is not within `separation` of an earlier one that was kept.
Buffer<Vector2> Separated(const Buffer<Vector2>& sites, double separation)
{
  // No separation is so small that the cells of one row reach into the next.
  constexpr std::int64_t row = std::int64_t{ 1 } << 32;
  std::unordered_multimap<std::int64_t, Vector2> cells(sites.size());
  Buffer<Vector2> kept;
  for (const Vector2 site : sites)
  {
    const Vector2 steps = (1 / separation) * (site - sites.front());
    const std::int64_t cell = std::llround(steps.Y) * row + std::llround(steps.X);
    bool clear = true;
    for (int around = 0; around < 9 && clear; ++around)
    {
      const auto [first, last] = cells.equal_range(cell + (around / 3 - 1) * row + around % 3 - 1);
      clear = std::none_of(
        first, last, [&](const auto& other) { return Length(other.second - site) < separation; });
    }
    if (clear)
    {
      cells.emplace(cell, site);
      kept.push_back(site);
    }
  }
  return kept;
}

}

Buffer<Vector2> Thinned(const Buffer<Vector2>& sites, double separation, std::size_t most)
{
  // The count falls at most with the square of the separation. The least step makes the loop end.
  constexpr double leastStep = 1.1;
  Buffer<Vector2> kept = Separated(sites, separation);
  while (kept.size() > most)
  {
    separation *= leastStep * std::sqrt(static_cast<double>(kept.size()) / most);
    kept = Separated(sites, separation);
  }
  return kept;
}

}
