#ifndef BoundedSurfaces_Core_Scattered_Gradients_StencilWalker_h
#define BoundedSurfaces_Core_Scattered_Gradients_StencilWalker_h

#include "Core/Scattered/Triangulation/Mesh.h"

#include <atomic>

namespace bounded
{

/// The ring of each site: the sites that share an edge with it, in the mesh's canonical order.
class Rings
{
public:
  /// So many entries may be read from the start of any ring.
  static constexpr Index Slack = 12;

  Rings(const Mesh& mesh, Executor& executor);

  const Index* Begin(Index site) const { return this->Neighbours.data() + this->Starts[site]; }
  Index Size(Index site) const { return this->Starts[site + 1] - this->Starts[site]; }

  /// On the boundary, or behind a flat sliver, as along the sides of a turned lattice. The
  /// neighbours are then all on one side, and two rings are one row too few for a cubic.
  bool OnRim(Index site) const { return this->Rim[site].load(std::memory_order_relaxed); }

private:
  void FindRim(const Mesh& mesh, Executor& executor);

  Buffer<Index> Starts;
  Buffer<std::atomic<bool>> Rim;
  Buffer<Index> Neighbours;
};

/// Finds the sites that a fit uses: those within two edges, or within three on the rim and
/// where two give too few. Of a large stencil only the nearest stay, ties included, so rounding
/// cannot change a stencil on a lattice. One walker serves one thread.
class StencilWalker
{
public:
  static constexpr int Reach = 3;

  /// Makes room for the stencils of about `siteCount` sites.
  StencilWalker(const Rings& rings, const Buffer<Vector2>& positions, std::size_t siteCount);

  /// Appends the stencil of `site` to Found, its ring first, and returns its size. The site itself
  /// is left out. Each site may be asked for once.
  Index Walk(Index site);

  const Index* Found() const { return this->List.data(); }
  std::size_t FoundCount() const { return this->Used; }

private:
  /// Remembers, by the low bits of a site's number, the last stencil that took such a site.
  struct Visit
  {
    Index Stencil = NoIndex;
    Index Site = NoIndex;
  };

  Visit& VisitOf(Index site)
  {
    return this->Visits[static_cast<std::size_t>(site) % this->Visits.size()];
  }

  /// Writes the ring of `of` after the first `size` entries of the stencil, and returns its end.
  Index Append(Index of, Index size);

  /// Keeps, of the entries from `size` to `end`, those new to the stencil, and returns its size.
  Index DropKnown(Index site, Index size, Index end);

  /// Keeps the nearest of the entries from `ringSize` to `size`, and returns the stencil's size.
  Index DropFarthest(Index site, Index ringSize, Index size);

  const Rings& Adjacent;
  const Buffer<Vector2>& Positions;
  std::vector<double> SquaredDistances;
  Buffer<Index> List;
  /// The stencil in the making starts here.
  std::size_t Used = 0;
  std::array<Visit, 1024> Visits;
};

}

#endif
