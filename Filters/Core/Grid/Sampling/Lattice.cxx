#include "Core/Grid/Sampling/Lattice.h"

#include "Core/Grid/Sampling/Sampler.h"

#include <numeric>

namespace bounded::grid
{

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

}
