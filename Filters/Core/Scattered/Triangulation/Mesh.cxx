#include "Core/Scattered/Triangulation/Mesh.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Sites/Room.h"
#include "Core/Scattered/Triangulation/Star.h"

#include <atomic>

namespace bounded
{
namespace
{

/// A counting sort. `enumerate(emit)` calls `emit(site, item, shared)` for each item, from any
/// threads; the order of a site's items is left to chance. `shared` may be false if no other thread
/// emits to that site meanwhile, which spares an atomic addition.
template <typename Item, typename Enumerate>
Buffer<Index> GroupBySite(
  Index siteCount, Buffer<Item>& grouped, Executor& executor, const Enumerate& enumerate)
{
  Buffer<std::atomic<Index>> cursors(siteCount);
  executor.ForEach(
    siteCount, [&](Index site) { cursors[site].store(0, std::memory_order_relaxed); });
  const auto advance = [&](Index site, bool shared)
  {
    if (shared)
    {
      return cursors[site].fetch_add(1, std::memory_order_relaxed);
    }
    const Index place = cursors[site].load(std::memory_order_relaxed);
    cursors[site].store(place + 1, std::memory_order_relaxed);
    return place;
  };
  enumerate([&](Index site, const Item& /*item*/, bool shared) { advance(site, shared); });
  Buffer<Index> starts;
  ResizeWithRoom(starts, siteCount + 1);
  starts[0] = 0;
  for (Index site = 0; site < siteCount; ++site)
  {
    starts[site + 1] = starts[site] + cursors[site].load(std::memory_order_relaxed);
    cursors[site].store(starts[site], std::memory_order_relaxed);
  }
  ResizeWithRoom(grouped, starts.back());
  enumerate(
    [&](Index site, const Item& item, bool shared) { grouped[advance(site, shared)] = item; });
  return starts;
}

Buffer<Index> CanonicalCorners(
  Index siteCount, const std::vector<Buffer<Triangle>>& lists, Executor& executor)
{
  using Pair = std::array<Index, 2>;
  Buffer<Pair> others;
  const Buffer<Index> starts = GroupBySite(siteCount, others, executor,
    [&](const auto& emit)
    {
      executor.For(lists.size(), 1,
        [&](std::size_t list, std::size_t /*end*/)
        {
          for (const Triangle& t : lists[list])
          {
            // Which corner is lowest is unpredictable, so it is found without a branch.
            const Index lowest = std::min(t[0], std::min(t[1], t[2]));
            const int first =
              static_cast<int>(t[1] == lowest) + 2 * static_cast<int>(t[2] == lowest);
            emit(lowest, Pair{ t[(first + 1) % 3], t[(first + 2) % 3] }, true);
          }
        });
    });
  Buffer<Index> corners;
  ResizeWithRoom(corners, 3 * others.size());
  executor.ForEach(siteCount,
    [&](Index site)
    {
      std::sort(others.begin() + starts[site], others.begin() + starts[site + 1],
        [](const Pair& a, const Pair& b) { return a[0] < b[0]; });
      for (Index triangle = starts[site]; triangle < starts[site + 1]; ++triangle)
      {
        corners[3 * triangle] = site;
        corners[3 * triangle + 1] = others[triangle][0];
        corners[3 * triangle + 2] = others[triangle][1];
      }
    });
  return corners;
}

/// Emits each half-edge to the site that it leaves; see GroupBySite. The triangles are sorted by
/// their lowest sites, so each chunk of them can have the sites before the next chunk's first to
/// itself. Along a space-filling curve, few half-edges leave any other; those follow afterwards.
template <typename Emit>
void EmitHalfEdges(const Mesh& mesh, const Emit& emit, Executor& executor)
{
  constexpr std::size_t grain = 3 * (8 * Executor::Grain);
  const std::size_t count = mesh.Corners.size();
  std::vector<std::vector<Index>> others((count + grain - 1) / grain);
  executor.For(count, grain,
    [&](std::size_t begin, std::size_t end)
    {
      const Index limit = end < count ? mesh.Corners[end] : mesh.SiteCount();
      for (auto edge = static_cast<Index>(begin); edge < static_cast<Index>(end); ++edge)
      {
        if (const Index site = mesh.From(edge); site < limit)
        {
          emit(site, edge, false);
        }
        else
        {
          others[begin / grain].push_back(edge);
        }
      }
    });
  executor.For(others.size(), 1,
    [&](std::size_t chunk, std::size_t /*end*/)
    {
      for (const Index edge : others[chunk])
      {
        emit(mesh.From(edge), edge, true);
      }
    });
}

constexpr Index SmallStar = 16;

/// The same by comparing all pairs, which vectorises and leaves no branch to mispredict.
bool LinkSmallStar(Mesh& mesh, Index* star, Index degree)
{
  std::array<Index, SmallStar> edges{};
  std::array<Index, SmallStar> ends{};
  ends.fill(std::numeric_limits<Index>::max());
  for (Index i = 0; i < degree; ++i)
  {
    edges[i] = star[i];
    ends[i] = mesh.To(star[i]);
  }
  unsigned taken = 0;
  for (Index i = 0; i < degree; ++i)
  {
    const Index incoming = Mesh::Previous(edges[i]);
    const Index source = mesh.From(incoming);
    Index rank = 0;
    Index twin = NoIndex;
#pragma GCC unroll 1
    for (Index j = 0; j < SmallStar; ++j)
    {
      rank += static_cast<Index>(ends[j] < ends[i]);
      twin &= edges[j] | -static_cast<Index>(ends[j] != source);
    }
    star[rank] = edges[i];
    taken |= 1U << rank;
    mesh.Twins[incoming] = twin;
  }
  return taken + 1 == 1U << degree;
}

}

Mesh::Mesh(
  Buffer<Vector2> sites, const std::vector<Buffer<Triangle>>& triangles, Executor& executor)
  : Sites(std::move(sites))
  , Corners(CanonicalCorners(this->SiteCount(), triangles, executor))
{
  ResizeWithRoom(this->Twins, this->Corners.size());
  this->StarStarts = GroupBySite(this->SiteCount(), this->StarEdges, executor,
    [&](const auto& emit) { EmitHalfEdges(*this, emit, executor); });

  executor.ForEachVectorized(this->SiteCount(),
    [&](Index site)
    {
      Index* star = this->StarEdges.data() + this->StarStarts[site];
      const Index degree = this->StarStarts[site + 1] - this->StarStarts[site];
      if (!(degree <= SmallStar ? LinkSmallStar(*this, star, degree)
                                : LinkLargeStar(*this, star, degree)))
      {
        throw InputError(
          Message("The input's triangles overlap or fold over when seen across the plane.")
            .Remedy(Change("Plane"))
            .Or(SetTo("Domain", "Convex Hull")));
      }
    });
}

std::vector<Index> Mesh::BoundaryEdges() const
{
  // Nearly all blocks have none, which a count tells several times as fast as a search.
  constexpr std::size_t block = 256;
  std::vector<Index> edges;
  for (std::size_t begin = 0; begin < this->Twins.size(); begin += block)
  {
    const std::size_t end = std::min(begin + block, this->Twins.size());
    Index count = 0;
    for (std::size_t edge = begin; edge < end; ++edge)
    {
      count += static_cast<Index>(this->Twins[edge] == NoIndex);
    }
    for (std::size_t edge = begin; count > 0 && edge < end; ++edge)
    {
      if (this->Twins[edge] == NoIndex)
      {
        edges.push_back(static_cast<Index>(edge));
      }
    }
  }
  return edges;
}

Mesh Mesh::Without(const Buffer<std::uint8_t>& dropped, Executor& executor) const
{
  constexpr std::size_t grain = 16 * Executor::Grain;
  std::vector<Buffer<Triangle>> kept((dropped.size() + grain - 1) / grain);
  executor.For(dropped.size(), grain,
    [&](std::size_t begin, std::size_t end)
    {
      kept[begin / grain].reserve(end - begin);
      for (std::size_t triangle = begin; triangle < end; ++triangle)
      {
        if (dropped[triangle] == 0)
        {
          kept[begin / grain].push_back(this->CornersOf(static_cast<Index>(triangle)));
        }
      }
    });
  return { this->Sites, kept, executor };
}

}
