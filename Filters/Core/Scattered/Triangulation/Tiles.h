#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Tiles_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Tiles_h

// Delaunay triangulation in parts. A part that holds all the sites of its box is triangulated
// alone, and a triangle whose circumcircle stays in the box is then *final*: it is a triangle of
// the whole. Every other triangle of the whole has its corners among the *seam* sites, those of
// the other triangles and of the parts' hulls, and is found by triangulating these together.
// Threads use this with tiles, and ranks with their regions.

#include "Core/Scattered/Sites/HilbertCurve.h"
#include "Core/Scattered/Triangulation/Mesh.h"

namespace bounded
{

/// True only if the triangle's circumcircle lies within the box.
bool CircumcircleInBox(Vector2 a, Vector2 b, Vector2 c, const Box& box);

/// The Delaunay triangles of distinct sites in the order of `curve`, in several lists. No more than
/// `tileSize` sites go into a tile; the triangles do not depend on it.
std::vector<Buffer<Triangle>> TriangulateInTiles(
  const Buffer<Vector2>& sites, const HilbertCurve& curve, Executor& executor, Index tileSize = 0);

}

#endif
