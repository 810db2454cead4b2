#include "Core/Grid/Sampling/Lattice.h"

#include "Core/Grid/Sampling/Sampler.h"

#include <numeric>

namespace bounded::grid
{
namespace
{

/// Whether a cell's squares are cut along (1, 1), and not (-1, 1). Cut along the diagonal on which
/// the surface rises, each vertex has a higher and a lower neighbour: the mesh has no extra
/// extrema.
bool CutsUpward(const Surface& surface, int i, int j)
{
  if (surface.Promised.Kind != Monotonicity::PerCell && !surface.Promised.AlongOneAxis())
  {
    return surface.Promised.Along.X == surface.Promised.Along.Y;
  }
  const auto z = surface.CellAt(surface.Window.Place(i, j)).Values;
  return std::abs(z[3] - z[0]) >= std::abs(z[2] - z[1]);
}

}

Lattice::Lattice(
  const Surface& surface, const Extent& cells, int segments, bool staggered, Executor& threads)
  : Meshed(surface)
  , Cells(cells)
  , Segments(segments)
  , Threads(threads)
  , Points(cells.Empty() ? Extent{}
                         : Extent{ 0, (cells.I1 - cells.I0) * segments + 1, 0,
                             (cells.J1 - cells.J0) * segments + 1 })
  , Numbers(this->Points.Size())
  , PointStarts(this->Points.Rows() + 1, 0)
  , CellStarts(cells.Rows() + 1, 0)
{
  ForRows(threads, cells,
    [&](int j)
    {
      std::int64_t count = 0;
      for (int i = cells.I0; i < cells.I1; ++i)
      {
        count += surface.Exists(i, j);
      }
      this->CellStarts[j - cells.J0 + 1] = count;
    });
  std::partial_sum(this->CellStarts.begin(), this->CellStarts.end(), this->CellStarts.begin());

  ForRows(threads, this->Points, [&](int row) { this->NumberRow(row, staggered); });
  std::partial_sum(this->PointStarts.begin(), this->PointStarts.end(), this->PointStarts.begin());
  ForRows(threads, this->Points,
    [&](int row)
    {
      std::int64_t* numbers = &this->Numbers[this->Points.Place(0, row)];
      std::transform(numbers, numbers + this->Points.Columns(), numbers,
        [start = this->PointStarts[row]](std::int64_t n) { return n < 0 ? n : start + n; });
    });
}

Station Lattice::StationOf(int firstCell, int index) const
{
  Station at = LatticeStation(index, this->Segments);
  at.Node += firstCell;
  return at;
}

/// Numbers the points of a row from 0.
void Lattice::NumberRow(int row, bool staggered)
{
  std::int64_t* numbers = &this->Numbers[this->Points.Place(0, row)];
  std::fill_n(numbers, this->Points.Columns(), -1);
  const Station y = this->StationOf(this->Cells.J0, row);
  const auto meshed = [this](int i, int j)
  { return this->Cells.Contains(i, j) && this->Meshed.Exists(i, j); };
  std::int64_t count = 0;
  for (int i = this->Cells.I0; i < this->Cells.I1; ++i)
  {
    if (meshed(i, y.Node) || (y.Fraction == 0 && meshed(i, y.Node - 1)))
    {
      const int first = (i - this->Cells.I0) * this->Segments;
      for (int column = first; column <= first + this->Segments; ++column)
      {
        if (numbers[column] < 0 && (!staggered || column % 2 == row % 2))
        {
          numbers[column] = count++;
        }
      }
    }
  }
  this->PointStarts[row + 1] = count;
}

void Lattice::ConnectTriangles(long long* connectivity, bool counterclockwise) const
{
  const std::int64_t perCell = std::int64_t{ 2 } * this->Segments * this->Segments;
  const int second = counterclockwise ? 1 : 3;
  this->ForCells(
    [&](std::int64_t cell, int i, int j)
    {
      const int first = CutsUpward(this->Meshed, i, j) ? 0 : 1;
      long long* next = connectivity + 3 * perCell * cell;
      for (int b = 0; b < this->Segments; ++b)
      {
        for (int a = 0; a < this->Segments; ++a)
        {
          const std::array<std::int64_t, 4> ring{ this->Number(i, j, a, b),
            this->Number(i, j, a + 1, b), this->Number(i, j, a + 1, b + 1),
            this->Number(i, j, a, b + 1) };
          for (const int from : { first, first + 2 })
          {
            *next++ = ring[from];
            *next++ = ring[(from + second) % 4];
            *next++ = ring[(from + 2) % 4];
          }
        }
      }
    });
}

}
