#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Star_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Star_h

#include "Core/Scattered/Triangulation/Mesh.h"

namespace bounded
{

/// Sorts a site's star, and finds in it the twin of each half-edge that comes in to the site. False
/// if two half-edges have the same far end.
inline bool LinkLargeStar(Mesh& mesh, Index* star, Index degree)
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

}

#endif
