// Mesh::Splice, which replaces triangles in place.

#include "Core/Scattered/Triangulation/Star.h"

#include <cstring>
#include <map>

namespace bounded
{
namespace
{

/// Consecutive entries of an array that a splice keeps, and how far they move.
struct KeptRun
{
  Index Begin;
  Index End;
  Index Shift;
};

/// Moves the runs, which are in order and stay so, within an array. The last run ends it, before
/// and after. The entries between the runs are left to be filled.
void MoveRuns(Buffer<Index>& entries, const std::vector<KeptRun>& runs)
{
  const std::size_t size = runs.back().End + runs.back().Shift;
  entries.reserve(size);
  entries.resize(std::max(size, entries.size()));
  const auto move = [&](const KeptRun& run)
  {
    Index* first = entries.data() + run.Begin;
    std::memmove(first + run.Shift, first, (run.End - run.Begin) * sizeof(Index));
  };
  // In this order, no run lands on one that has yet to move.
  for (const KeptRun& run : runs)
  {
    if (run.Shift < 0)
    {
      move(run);
    }
  }
  for (auto run = runs.rbegin(); run != runs.rend(); ++run)
  {
    if (run->Shift > 0)
    {
      move(*run);
    }
  }
  entries.resize(size);
}

/// Where the half-edges go when triangles are removed and added.
struct Renumbering
{
  /// Both lists are sorted, and are merged with the mesh's.
  Renumbering(
    const Mesh& mesh, const std::vector<Index>& removed, const std::vector<Triangle>& added)
    : FirstEdges(mesh.TriangleCount())
  {
    Index old = 0;
    Index next = 0;
    const auto keepUpTo = [&](Index end)
    {
      this->Runs.push_back({ 3 * old, 3 * end, 3 * (next - old) });
      while (old < end)
      {
        this->FirstEdges[old++] = Mesh::EdgeOf(next++, 0);
      }
    };
    auto nextRemoved = removed.begin();
    const auto passUpTo = [&](Index end)
    {
      for (; nextRemoved != removed.end() && *nextRemoved < end; ++nextRemoved)
      {
        keepUpTo(*nextRemoved);
        this->FirstEdges[old++] = NoIndex;
      }
      keepUpTo(end);
    };
    for (const Triangle& triangle : added)
    {
      Index place = old;
      while (place < mesh.TriangleCount() && mesh.CornersOf(place) < triangle)
      {
        ++place;
      }
      passUpTo(place);
      this->Added.push_back(next++);
    }
    passUpTo(mesh.TriangleCount());
  }

  /// NoIndex for a half-edge that is removed, or is NoIndex.
  Index operator()(Index edge) const
  {
    const Index first = edge == NoIndex ? NoIndex : this->FirstEdges[Mesh::TriangleOf(edge)];
    return first == NoIndex ? NoIndex : first + Mesh::CornerOf(edge);
  }

  /// For each old triangle.
  Buffer<Index> FirstEdges;
  /// The numbers of the added triangles.
  std::vector<Index> Added;
  /// Of half-edges.
  std::vector<KeptRun> Runs;
};

/// Gives the sites in `stars` those stars, and keeps the others.
void ReplaceStars(Mesh& mesh, const std::map<Index, std::vector<Index>>& stars)
{
  Buffer<Index>& starts = mesh.StarStarts;
  std::vector<KeptRun> runs;
  Index first = 0;
  Index shift = 0;
  const auto keepUpTo = [&](Index site)
  {
    runs.push_back({ starts[first], starts[site], shift });
    std::for_each(&starts[first], &starts[site] + 1, [shift](Index& start) { start += shift; });
  };
  for (const auto& [site, star] : stars)
  {
    const Index growth = static_cast<Index>(star.size()) - (starts[site + 1] - starts[site]);
    keepUpTo(site);
    first = site + 1;
    shift += growth;
  }
  keepUpTo(mesh.SiteCount());
  MoveRuns(mesh.StarEdges, runs);
  for (const auto& [site, star] : stars)
  {
    std::copy(star.begin(), star.end(), mesh.StarEdges.begin() + starts[site]);
  }
}

}

void Mesh::Splice(const Buffer<Vector2>& sites, const std::vector<Index>& removed,
  std::vector<Triangle> added, Executor& executor)
{
  for (Triangle& t : added)
  {
    std::rotate(t.begin(), std::min_element(t.begin(), t.end()), t.end());
  }
  std::sort(added.begin(), added.end());
  this->Sites.reserve(this->Sites.size() + sites.size());
  this->Sites.insert(this->Sites.end(), sites.begin(), sites.end());
  this->StarStarts.resize(this->Sites.size() + 1, static_cast<Index>(this->StarEdges.size()));

  const Renumbering renumbered(*this, removed, added);
  executor.ForEach(this->Twins.size(),
    [&](std::size_t i)
    {
      this->Twins[i] = renumbered(this->Twins[i]);
      this->StarEdges[i] = renumbered(this->StarEdges[i]);
    });

  // Each site that gains or loses a triangle has its star made anew.
  std::map<Index, std::vector<Index>> stars;
  for (const Index triangle : removed)
  {
    for (const Index site : this->CornersOf(triangle))
    {
      stars.try_emplace(site);
    }
  }
  MoveRuns(this->Corners, renumbered.Runs);
  MoveRuns(this->Twins, renumbered.Runs);
  for (std::size_t i = 0; i < added.size(); ++i)
  {
    for (int k = 0; k < 3; ++k)
    {
      const Index edge = EdgeOf(renumbered.Added[i], k);
      this->Corners[edge] = added[i][k];
      stars[added[i][k]].push_back(edge);
    }
  }
  for (auto& [site, star] : stars)
  {
    std::remove_copy(
      this->Star(site).begin(), this->Star(site).end(), std::back_inserter(star), NoIndex);
    LinkLargeStar(*this, star.data(), static_cast<Index>(star.size()));
  }
  ReplaceStars(*this, stars);
}

}
