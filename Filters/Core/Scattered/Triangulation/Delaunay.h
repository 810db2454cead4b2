#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Delaunay_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Delaunay_h

// All that we ask of CGAL. Predicates are exact, and cocircular sites are resolved by their
// coordinates, so a set of sites has one triangulation in whatever order it is given.

#include "Core/Scattered/Triangulation/Mesh.h"

namespace bounded
{

struct Delaunay
{
  /// Empty if the sites are collinear.
  Buffer<Triangle> Triangles;
  /// The sites on the convex hull; all of them if they are collinear.
  Buffer<Index> Hull;
};

/// Triangulates distinct sites; fastest when they are in the order of a space-filling curve.
Delaunay Triangulate(const Vector2* sites, Index count);

using Segment = std::array<Index, 2>;

/// The triangles of the constrained Delaunay triangulation that an odd number of the closed loops
/// in `segments` enclose. Throws InputError if segments cross.
Buffer<Triangle> TriangulateInside(
  const Buffer<Vector2>& sites, const std::vector<Segment>& segments);

/// 1 for a left turn, -1 for a right turn, 0 on a line.
int Orientation(Vector2 a, Vector2 b, Vector2 c);

}

#endif
