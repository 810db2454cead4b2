#ifndef BoundedSurfaces_Core_Curvature_Lines_SegmentGrid_h
#define BoundedSurfaces_Core_Curvature_Lines_SegmentGrid_h

#include "Core/Scattered/Triangulation/Extension.h"

#include <optional>

namespace bounded::curvature
{

/// Where two segments cross, away from their ends.
std::optional<Vector2> Crossing(const Line& a, const Line& b);

/// Finds straight segments by position, in a grid of square cells.
class SegmentGrid
{
public:
  explicit SegmentGrid(std::vector<Line> segments);

  const Line& operator[](Index segment) const { return this->Segments[segment]; }

  /// The segments that come within `reach` of `line`, and some that do not. Sorted.
  std::vector<Index> Near(const Line& line, double reach) const;
  std::vector<Index> Near(Vector2 point, double reach) const
  {
    return this->Near(Line{ point, point }, reach);
  }

private:
  template <typename Visit>
  void ForEachCell(const Line& line, double reach, const Visit& visit) const;

  std::vector<Line> Segments;
  Box Extent;
  int CellsPerSide;
  double CellSize;
  std::vector<std::vector<Index>> Cells;
};

}

#endif
