#ifndef BoundedSurfaces_Core_Common_Polygons_SegmentTree_h
#define BoundedSurfaces_Core_Common_Polygons_SegmentTree_h

#include "Core/Common/Geometry.h"

#include <functional>
#include <vector>

namespace bounded
{

/// A straight segment.
using Line = std::array<Vector2, 2>;

/// How far along `line` its nearest point to `point` is, from 0 to 1.
double ShareAlong(const Line& line, Vector2 point);

Vector2 NearestOn(const Line& line, Vector2 point);

inline double Distance(const Line& line, Vector2 point)
{
  return Length(NearestOn(line, point) - point);
}

/// Finds segments by position, in a binary tree of their boxes.
class SegmentTree
{
public:
  explicit SegmentTree(std::vector<Line> segments);

  const Line& operator[](std::size_t number) const { return this->Segments[number]; }

  /// Calls `visit(number)` for each segment within `reach` of `point`, and for some that are not.
  void ForEachNear(
    Vector2 point, double reach, const std::function<void(std::size_t)>& visit) const;

  /// Calls `visit(number, sign)` for each segment that crosses the ray from `point` towards +x. The
  /// sign is 1 if the segment rises, and else -1, so a loop's signs add up to its winding number.
  void ForEachCrossing(Vector2 point, const std::function<void(std::size_t, int)>& visit) const;

  /// Whether an odd number of the loops that the segments form enclose `point`. Within rounding of
  /// a segment, the answer may be either.
  bool Encloses(Vector2 point) const;

private:
  /// Node n holds the segments Order[begin, end), and has the children 2n and 2n + 1.
  void Build(std::size_t node, std::size_t begin, std::size_t end);
  void Search(std::size_t node, std::size_t begin, std::size_t end, const Box& box,
    const std::function<void(std::size_t)>& visit) const;

  std::vector<Line> Segments;
  std::vector<std::size_t> Order;
  std::vector<Box> Boxes;
};

}

#endif
