#ifndef BoundedSurfaces_Core_Grid_Sampling_Lattice_h
#define BoundedSurfaces_Core_Grid_Sampling_Lattice_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// Numbers the points that a mesh over a box of cells uses, once each, and leaves out the holes.
class Lattice
{
public:
  /// Each cell has `segments` per edge. With `staggered`, only the points whose two indices have an
  /// even sum are taken: for 6 segments, the places of a Patch's ordinates.
  Lattice(
    const Surface& surface, const Extent& cells, int segments, bool staggered, Executor& threads);

  std::int64_t PointCount() const { return this->PointStarts.back(); }
  std::int64_t CellCount() const { return this->CellStarts.back(); }
  std::int64_t TriangleCount() const
  {
    return 2 * this->CellCount() * this->Segments * this->Segments;
  }

  /// Writes three points for each triangle of a lattice that is not staggered. With
  /// `counterclockwise` they turn from the first axis' node numbers to the second's.
  void ConnectTriangles(long long* connectivity, bool counterclockwise) const;

  /// The number of point (a, b) of cell (i, j).
  std::int64_t Number(int i, int j, int a, int b) const
  {
    return this->Numbers[this->Points.Place(
      (i - this->Cells.I0) * this->Segments + a, (j - this->Cells.J0) * this->Segments + b)];
  }

  /// Calls `visit(number, x, y)` for each point, with one visitor from `makeVisitor()` per chunk.
  template <typename MakeVisitor>
  void ForPoints(const MakeVisitor& makeVisitor) const
  {
    ForRows(this->Threads, this->Points,
      [&](int row)
      {
        auto visit = makeVisitor();
        const Station y = this->StationOf(this->Cells.J0, row);
        for (int column = 0; column < this->Points.I1; ++column)
        {
          const std::int64_t number = this->Numbers[this->Points.Place(column, row)];
          if (number >= 0)
          {
            visit(number, this->StationOf(this->Cells.I0, column), y);
          }
        }
      });
  }

  /// Calls `visit(number, i, j)` for each cell that is no hole.
  template <typename Visit>
  void ForCells(const Visit& visit) const
  {
    const std::size_t grain = 1 + RowGrain(this->Points) / this->Segments;
    this->Threads.For(this->Cells.Rows(), grain,
      [&](std::size_t begin, std::size_t end)
      {
        std::int64_t number = this->CellStarts[begin];
        for (int j = this->Cells.J0 + begin; j < this->Cells.J0 + static_cast<int>(end); ++j)
        {
          for (int i = this->Cells.I0; i < this->Cells.I1; ++i)
          {
            if (this->Meshed.Exists(i, j))
            {
              visit(number++, i, j);
            }
          }
        }
      });
  }

private:
  Station StationOf(int firstCell, int index) const;
  void NumberRow(int row, bool staggered);

  const Surface& Meshed;
  Extent Cells;
  int Segments;
  Executor& Threads;
  /// From (0, 0).
  Extent Points;
  /// Negative for a point that is not used.
  Buffer<std::int64_t> Numbers;
  /// By row, and the total.
  std::vector<std::int64_t> PointStarts;
  std::vector<std::int64_t> CellStarts;
};

}

#endif
