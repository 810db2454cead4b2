#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Refinement_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Refinement_h

// Delaunay refinement (Ruppert 1995; Shewchuk 2002) on CGAL's constrained triangulation. CGAL's own
// Mesh_2 has no smallest size, so it fills the gap between two lines that all but coincide with
// millions of triangles. This one leaves such a gap its slivers.

#include "Core/Scattered/Triangulation/Delaunay.h"

namespace bounded
{

struct RefinementInput
{
  /// Distinct points, and the segments between them, which meet only at their ends.
  Buffer<Vector2> Nodes;
  std::vector<Segment> Segments;
  /// Whether the face of the segments that holds a point is to be meshed.
  std::function<bool(Vector2)> Inside;

  /// Points that become vertices, in the order of a space-filling curve.
  Buffer<Vector2> Seeds;
  /// A seed this near to a vertex is left out.
  double VertexClearance = 0;
  /// A seed this near to a segment is moved onto it.
  double SegmentClearance = 0;

  double LongestEdge = 0;
  /// A triangle whose circumcircle is smaller keeps its shape.
  double SmallestRadius = 0;
  /// Called now and then with the number of vertices. It may throw.
  std::function<void(std::size_t)> Watch;
};

/// A half-edge of the mesh that lies on a segment.
struct EdgeOnSegment
{
  Segment Ends;
  Index SegmentNumber;
};

struct RefinedMesh
{
  /// Some may belong to no triangle.
  Buffer<Vector2> Vertices;
  Buffer<Triangle> Triangles;
  std::vector<EdgeOnSegment> Constrained;
};

/// A mesh that has the segments among its edges, and angles of at least 20 degrees where the
/// segments and the smallest radius allow. Throws InputError if segments cross.
RefinedMesh Refine(const RefinementInput& input);

}

#endif
