#ifndef BoundedSurfaces_Core_Scattered_Sampling_Numbering_h
#define BoundedSurfaces_Core_Scattered_Sampling_Numbering_h

#include "Core/Scattered/Triangulation/Region.h"

namespace bounded
{

/// Numbers the points of a refinement of a rank's own triangles, so that triangles share the points
/// on their sites and edges. The sites come first, and then each triangle's points: those of the
/// edges that it emits, and those inside it.
class Numbering
{
public:
  /// With `everySite`, own sites that belong to no own triangle get a point too.
  Numbering(const Region& region, std::int64_t pointsPerEdge, std::int64_t pointsInside,
    bool everySite, Executor& executor);

  std::int64_t PointCount() const { return this->FirstPoints.back(); }
  Index SiteCount() const { return static_cast<Index>(this->SitePoints.size()); }
  Index TriangleCount() const { return this->Ordinals.back(); }

  /// NoIndex for a site with no point.
  Index PointOfSite(Index site) const { return this->SitePoints[site]; }

  /// How many own triangles come before this one.
  Index OrdinalOf(Index triangle) const { return this->Ordinals[triangle]; }

  /// Of the half-edges of own triangles along one edge, exactly one emits.
  bool Emits(Index edge) const
  {
    return (this->Emitted[Mesh::TriangleOf(edge)] >> Mesh::CornerOf(edge) & 1) != 0;
  }

  /// The point `step` (from 0) along a half-edge of an own triangle, not counting its ends.
  std::int64_t PointOnEdge(Index edge, std::int64_t step) const
  {
    if (!this->Emits(edge))
    {
      edge = this->Part.Triangulation.Twins[edge];
      step = this->PointsPerEdge - 1 - step;
    }
    return this->After(Mesh::TriangleOf(edge), Mesh::CornerOf(edge)) + step;
  }

  std::int64_t FirstPointInside(Index triangle) const { return this->After(triangle, 3); }

private:
  /// The first point after those of a triangle's first `edges` edges.
  std::int64_t After(Index triangle, int edges) const
  {
    const int bits = this->Emitted[triangle] & ((1 << edges) - 1);
    return this->FirstPoints[triangle] +
      this->PointsPerEdge * ((bits & 1) + (bits >> 1 & 1) + (bits >> 2));
  }

  const Region& Part;
  std::int64_t PointsPerEdge;
  Buffer<Index> SitePoints;
  Buffer<std::uint8_t> Emitted;
  Buffer<std::int64_t> FirstPoints;
  Buffer<Index> Ordinals;
};

}

#endif
