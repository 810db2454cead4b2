#include "Core/Scattered/Triangulation/Mesh.h"

#include "Core/Common/Errors.h"

#include <atomic>
#include <map>
#include <numeric>

namespace bounded
{
namespace
{

/// A counting sort. `enumerate(emit)` calls `emit(site, item)` for each item, from any threads;
/// the order of a site's items is left to chance.
template <typename Item, typename Enumerate>
Buffer<Index> GroupBySite(
  Index siteCount, Buffer<Item>& grouped, Executor& executor, const Enumerate& enumerate)
{
  Buffer<std::atomic<Index>> cursors(siteCount);
  executor.ForEach(
    siteCount, [&](Index site) { cursors[site].store(0, std::memory_order_relaxed); });
  enumerate([&](Index site, const Item& /*item*/)
    { cursors[site].fetch_add(1, std::memory_order_relaxed); });
  Buffer<Index> starts(siteCount + 1);
  starts[0] = 0;
  for (Index site = 0; site < siteCount; ++site)
  {
    starts[site + 1] = starts[site] + cursors[site].load(std::memory_order_relaxed);
    cursors[site].store(starts[site], std::memory_order_relaxed);
  }
  grouped.resize(starts.back());
  enumerate([&](Index site, const Item& item)
    { grouped[cursors[site].fetch_add(1, std::memory_order_relaxed)] = item; });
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
            const auto first = std::min_element(t.begin(), t.end()) - t.begin();
            emit(t[first], Pair{ t[(first + 1) % 3], t[(first + 2) % 3] });
          }
        });
    });
  Buffer<Index> corners(3 * others.size());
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

/// Sorts a site's star, and finds in it the twin of each half-edge that comes in to the site. False
/// if two half-edges have the same far end.
bool LinkLargeStar(Mesh& mesh, Index* star, Index degree)
{
  Index* const last = star + degree;
  std::sort(star, last, [&](Index a, Index b) { return mesh.To(a) < mesh.To(b); });
  for (const Index* edge = star; edge != last; ++edge)
  {
    const Index source = mesh.From(Mesh::Previous(*edge));
    const Index* twin =
      std::partition_point(star, last, [&](Index e) { return mesh.To(e) < source; });
    mesh.Twins[Mesh::Previous(*edge)] = twin != last && mesh.To(*twin) == source ? *twin : NoIndex;
  }
  return std::adjacent_find(
           star, last, [&](Index a, Index b) { return mesh.To(a) == mesh.To(b); }) == last;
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
  , Twins(this->Corners.size())
{
  const auto edgeCount = static_cast<Index>(this->Corners.size());
  this->StarStarts = GroupBySite(this->SiteCount(), this->StarEdges, executor,
    [&](const auto& emit)
    { executor.ForEach(edgeCount, [&](Index edge) { emit(this->From(edge), edge); }); });

  executor.ForEachVectorized(this->SiteCount(),
    [&](Index site)
    {
      Index* star = this->StarEdges.data() + this->StarStarts[site];
      const Index degree = this->StarStarts[site + 1] - this->StarStarts[site];
      if (!(degree <= SmallStar ? LinkSmallStar(*this, star, degree)
                                : LinkLargeStar(*this, star, degree)))
      {
        throw InputError("The input's triangles overlap or fold over when seen across the plane. "
                         "Choose another Plane, or set Domain to Convex Hull.");
      }
    });
}

Mesh Mesh::Spliced(const Buffer<Vector2>& sites, const std::vector<Index>& removed,
  std::vector<Triangle> added, Executor& executor) const
{
  for (Triangle& t : added)
  {
    std::rotate(t.begin(), std::min_element(t.begin(), t.end()), t.end());
  }
  std::sort(added.begin(), added.end());
  Mesh result;
  result.Sites.reserve(this->Sites.size() + sites.size());
  result.Sites.assign(this->Sites.begin(), this->Sites.end());
  result.Sites.insert(result.Sites.end(), sites.begin(), sites.end());
  result.Corners.resize(this->Corners.size() + 3 * added.size() - 3 * removed.size());
  result.Twins.resize(result.Corners.size());
  result.StarEdges.resize(result.Corners.size());

  // The two sorted lists of triangles are merged. Each site that gains or loses one has its star
  // made anew.
  Buffer<Index> numbers(this->TriangleCount());
  std::map<Index, std::vector<Index>> stars;
  auto nextAdded = added.begin();
  auto nextRemoved = removed.begin();
  for (Index old = 0, next = 0; old <= this->TriangleCount(); ++old)
  {
    for (; nextAdded != added.end() &&
         (old == this->TriangleCount() || *nextAdded < this->CornersOf(old));
         ++nextAdded, ++next)
    {
      for (int k = 0; k < 3; ++k)
      {
        result.Corners[EdgeOf(next, k)] = (*nextAdded)[k];
        stars[(*nextAdded)[k]].push_back(EdgeOf(next, k));
      }
    }
    if (nextRemoved != removed.end() && *nextRemoved == old)
    {
      numbers[*nextRemoved++] = NoIndex;
      for (const Index site : this->CornersOf(old))
      {
        stars.try_emplace(site);
      }
    }
    else if (old < this->TriangleCount())
    {
      numbers[old] = next++;
    }
  }
  const auto renumbered = [&](Index edge)
  {
    const Index triangle = edge == NoIndex ? NoIndex : numbers[TriangleOf(edge)];
    return triangle == NoIndex ? NoIndex : EdgeOf(triangle, CornerOf(edge));
  };
  executor.ForEach(static_cast<Index>(this->Corners.size()),
    [&](Index old)
    {
      if (const Index edge = renumbered(old); edge != NoIndex)
      {
        result.Corners[edge] = this->Corners[old];
        result.Twins[edge] = renumbered(this->Twins[old]);
      }
    });

  result.StarStarts.assign(result.Sites.size() + 1, 0);
  std::transform(this->StarStarts.begin() + 1, this->StarStarts.end(), this->StarStarts.begin(),
    result.StarStarts.begin() + 1, std::minus<>());
  Buffer<std::uint8_t> changed(result.Sites.size(), 0);
  for (auto& [site, star] : stars)
  {
    for (const Index old : site < this->SiteCount() ? this->Star(site) : EdgeRange{})
    {
      star.push_back(renumbered(old));
    }
    star.erase(std::remove(star.begin(), star.end(), NoIndex), star.end());
    LinkLargeStar(result, star.data(), static_cast<Index>(star.size()));
    result.StarStarts[site + 1] = static_cast<Index>(star.size());
    changed[site] = 1;
  }
  std::partial_sum(result.StarStarts.begin(), result.StarStarts.end(), result.StarStarts.begin());
  for (const auto& [site, star] : stars)
  {
    std::copy(star.begin(), star.end(), result.StarEdges.begin() + result.StarStarts[site]);
  }
  executor.ForEach(this->SiteCount(),
    [&](Index site)
    {
      if (changed[site] == 0)
      {
        std::transform(this->Star(site).begin(), this->Star(site).end(),
          result.StarEdges.begin() + result.StarStarts[site], renumbered);
      }
    });
  return result;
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
