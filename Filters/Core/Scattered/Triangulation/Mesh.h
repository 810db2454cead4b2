#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Mesh_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Mesh_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"

#include <array>

namespace bounded
{

/// Three sites, counter-clockwise.
using Triangle = std::array<Index, 3>;

/// A triangulation in flat arrays. Half-edge 3t + k runs from corner k of triangle t to corner
/// k + 1.
///
/// The numbering is canonical: each triangle starts at its lowest site, and triangles are sorted.
/// So sums over a neighbourhood run in the same order in any mesh that contains it, and a part of
/// a mesh gives the very same numbers as the whole.
struct Mesh
{
  Mesh() = default;

  /// Throws InputError if two triangles lie on the same side of an edge.
  Mesh(Buffer<Vector2> sites, const std::vector<Buffer<Triangle>>& triangles, Executor& executor);

  /// The same sites, without the triangles whose flag is set.
  Mesh Without(const Buffer<std::uint8_t>& dropped, Executor& executor) const;

  /// Appends `sites`, and puts `added` in place of the `removed` triangles, which are sorted. Where
  /// few change, it is much quicker than making a new mesh, and gives the same.
  void Splice(const Buffer<Vector2>& sites, const std::vector<Index>& removed,
    std::vector<Triangle> added, Executor& executor);

  /// The half-edges that have no twin, in order.
  std::vector<Index> BoundaryEdges() const;

  Index SiteCount() const { return static_cast<Index>(this->Sites.size()); }
  Index TriangleCount() const { return static_cast<Index>(this->Corners.size() / 3); }

  /// The half-edge from corner k of a triangle; and back.
  static Index EdgeOf(Index triangle, int k) { return 3 * triangle + k; }
  static Index TriangleOf(Index edge) { return edge / 3; }
  static int CornerOf(Index edge) { return edge % 3; }

  /// The opposite of a triangle's edge k, or NoIndex on the boundary.
  Index Twin(Index triangle, int k) const { return this->Twins[EdgeOf(triangle, k)]; }
  /// The triangle across edge k, or NoIndex.
  Index Neighbour(Index triangle, int k) const
  {
    const Index twin = this->Twin(triangle, k);
    return twin == NoIndex ? NoIndex : TriangleOf(twin);
  }

  static Index Next(Index edge) { return edge + 1 - 3 * static_cast<Index>(edge % 3 == 2); }
  static Index Previous(Index edge) { return edge - 1 + 3 * static_cast<Index>(edge % 3 == 0); }
  Index From(Index edge) const { return this->Corners[edge]; }
  Index To(Index edge) const { return this->Corners[Next(edge)]; }

  Triangle CornersOf(Index triangle) const
  {
    const Index* corners = &this->Corners[3 * static_cast<std::size_t>(triangle)];
    return { corners[0], corners[1], corners[2] };
  }
  std::array<Vector2, 3> PositionsOf(Index triangle) const
  {
    const Triangle corners = this->CornersOf(triangle);
    return { this->Sites[corners[0]], this->Sites[corners[1]], this->Sites[corners[2]] };
  }

  struct EdgeRange
  {
    const Index* First;
    const Index* Last;
    const Index* begin() const { return this->First; }
    const Index* end() const { return this->Last; }
    bool empty() const { return this->First == this->Last; }
  };

  /// The half-edges that leave a site, one for each triangle around it, sorted by their far end.
  EdgeRange Star(Index site) const
  {
    const Index* edges = this->StarEdges.data();
    return { edges + this->StarStarts[site], edges + this->StarStarts[site + 1] };
  }

  /// Calls `visit(neighbour)` once for each site that shares an edge with `site`.
  template <typename Visit>
  void ForEachNeighbour(Index site, const Visit& visit) const
  {
    for (const Index edge : this->Star(site))
    {
      visit(this->To(edge));
      if (this->Twins[Previous(edge)] == NoIndex)
      {
        visit(this->From(Previous(edge)));
      }
    }
  }

  /// A site may belong to no triangle.
  Buffer<Vector2> Sites;
  Buffer<Index> Corners;
  /// The opposite half-edge, or NoIndex on the boundary.
  Buffer<Index> Twins;
  Buffer<Index> StarStarts;
  Buffer<Index> StarEdges;
};

}

#endif
