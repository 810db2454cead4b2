#ifndef BoundedSurfaces_Core_Scattered_Sampling_BezierCells_h
#define BoundedSurfaces_Core_Scattered_Sampling_BezierCells_h

#include "Core/Scattered/Sampling/MeshColumns.h"

namespace bounded
{

/// The three cubics of each own Clough-Tocher triangle, as cells that share their control points.
class BezierCells
{
public:
  static constexpr int PointsPerCell = 10;

  BezierCells(const Region& region, Executor& executor);

  std::int64_t PointCount() const { return this->Numbers.PointCount(); }
  std::int64_t CellCount() const { return std::int64_t{ 3 } * this->Numbers.TriangleCount(); }

  /// In VTK's order: the corners, the edges in turn, the middle.
  void Connect(long long* connectivity, bool mirrored, Executor& executor) const;

  /// Writes control values, not samples. Throws InputError unless the surface is one cubic on each
  /// cell of `layout`, the surface that places the control points.
  void Sample(const CertifiedSurface& surface, const CertifiedSurface& layout,
    const MeshColumns& columns, Executor& executor) const;

private:
  /// The points of piece k, in the order of a Cubic's ordinates.
  std::array<std::int64_t, PointsPerCell> PointsOf(Index triangle, int k) const;

  const Region& Part;
  Numbering Numbers;
};

}

#endif
