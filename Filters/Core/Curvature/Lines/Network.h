#ifndef BoundedSurfaces_Core_Curvature_Lines_Network_h
#define BoundedSurfaces_Core_Curvature_Lines_Network_h

// From lines as people drew them to a network whose edges meet only at their ends.

#include "Core/Curvature/Lines/SegmentGrid.h"
#include "Core/Scattered/Triangulation/Delaunay.h"

namespace bounded::curvature
{

/// Where several lines share a point, the first kind decides its position.
enum class LineKind
{
  Outline,
  BreakLine,
  Fault,
  /// Only the edges of the mesh follow it: the surface is C1 across it.
  Guide
};

/// A straight piece of a line.
struct DrawnSegment
{
  Line Ends;
  LineKind Kind;
  /// At the ends of a break line.
  std::array<double, 2> Values{};

  /// At the point that is nearest to `position`.
  double ValueAt(Vector2 position) const;
};

struct NetworkEdge
{
  Segment Ends;
  bool Outline = false;
  bool Fault = false;
  /// At each end, the values of the break lines that run along the edge; empty if none does.
  std::array<Interval, 2> Values{};
  /// By how much rounding their positions can have changed those values.
  double ValueRounding = 0;

  bool Held() const { return !this->Values[0].Empty(); }
};

struct Network
{
  Buffer<Vector2> Nodes;
  std::vector<NetworkEdge> Edges;
  /// Lines that come closer to each other than this are merged.
  double Resolution = 0;

  Line LineOf(const NetworkEdge& edge) const
  {
    return { this->Nodes[edge.Ends[0]], this->Nodes[edge.Ends[1]] };
  }
  /// Of the edges, by their numbers.
  SegmentGrid Grid() const;
};

/// The network of the segments in and around `domain`, which is the box of the outline. A point
/// keeps its position unless it is within a few times the resolution of another line. Throws
/// InputError if the lines cross too often to be meshed.
Network NetworkOf(const std::vector<DrawnSegment>& drawn, const Box& domain, Executor& executor);

}

#endif
