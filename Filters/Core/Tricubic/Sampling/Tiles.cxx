#include "Core/Common/Rounding.h"
#include "Core/Common/Simd.h"
#include "Core/Grid/Sampling/Stations.h"
#include "Core/Tricubic/Sampling/Sampling.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// A cell's points are computed this many at a time, and the next cell's overwrite the surplus.
constexpr int Bundle = 4;

/// Samples the values, or one derivative. Fixing a station on the last axis leaves a spline with
/// one axis fewer, its section. So it goes on until a row is left, and nearly all work is in long
/// loops.
class TileSampler
{
public:
  TileSampler(const CertifiedSpline& spline, int refinement, const Block& tile, int derivative)
    : Sampled(spline)
    , Tile(tile)
    , Nodes(NodesUnder(*spline->Lattice, refinement, tile))
    , Limits(derivative < 0 ? spline.Promised().Bounds : Interval::Everything())
    , WithCorners(derivative < 0 && spline.Promised().CellRange)
  {
    for (int axis = 0; axis < spline->Axes(); ++axis)
    {
      const Line& line = spline->Lattice->Lines[axis];
      for (int point = tile.Low[axis]; point < tile.High[axis]; ++point)
      {
        const grid::Station at = grid::LatticeStation(point, refinement);
        this->Cubics[axis].push_back(axis == derivative ? line.DerivativeAt(at) : line.ValueAt(at));
      }
      this->Sections[axis].resize(((2 << axis) + 2) * this->Nodes.Stride(axis + 1));
    }
    const std::vector<Hermite>& row = this->Cubics[0];
    for (std::size_t point = 0; point < row.size() + Bundle; ++point)
    {
      const Hermite& cubic = row[std::min(point, row.size() - 1)];
      this->OfRise.push_back(cubic.OfRise);
      this->OfSlope.push_back(cubic.OfSlope);
      this->OfNextSlope.push_back(cubic.OfNextSlope);
      if (point == 0 || point == row.size() || (point < row.size() && cubic.First == cubic.Next))
      {
        this->Starts.push_back(static_cast<int>(point));
      }
    }
    this->Row.resize(this->OfRise.size());
    this->Low.resize(this->Row.size(), this->Limits.Low);
    this->High.resize(this->Row.size(), this->Limits.High);
  }

  void Run(const Block& points, const Column& column)
  {
    const int last = this->Sampled->Axes() - 1;
    for (int array = 0; array < (2 << last) + (this->WithCorners ? 2 : 0); ++array)
    {
      CopyPart(this->Nodes, this->Sampled->Derivatives(array < 2 << last ? array : 0),
        this->Sampled->Nodes, this->Array(last, array), this->Nodes);
    }
    Vectorized(
      [&]
      {
        this->Tile.ForRows(
          [&](const Node& row)
          {
            int moved = 1;
            while (moved < last && row[moved] == this->Tile.Low[moved])
            {
              ++moved;
            }
            for (int axis = std::min(moved, last); axis > 0; --axis)
            {
              this->CutSection(axis, this->Cubics[axis][row[axis] - this->Tile.Low[axis]]);
            }
            this->SampleRow();
            this->WriteRow(points.Place(row), column);
          });
      });
  }

private:
  /// The section whose last axis is `axis` has its derivatives, and then the least and the largest
  /// value at the corners that the later axes' stations lie between.
  double* Array(int axis, int array)
  {
    return &this->Sections[axis][array * this->Nodes.Stride(axis + 1)];
  }

  void CutSection(int axis, const Hermite cubic)
  {
    const std::size_t size = this->Nodes.Stride(axis);
    const std::size_t first = (cubic.First - this->Nodes.Low[axis]) * size;
    const std::size_t next = (cubic.Next - this->Nodes.Low[axis]) * size;
    const int sets = 1 << axis;
    for (AxisSet along = 0; along < sets; ++along)
    {
      const double* values = this->Array(axis, along);
      const double* slopes = this->Array(axis, along + sets);
      double* cut = this->Array(axis - 1, along);
#pragma GCC ivdep
      for (std::size_t i = 0; i < size; ++i)
      {
        cut[i] = cubic(values[first + i], slopes[first + i], values[next + i], slopes[next + i]);
      }
    }
    if (this->WithCorners)
    {
      const double* low = this->Array(axis, 2 * sets);
      const double* high = this->Array(axis, 2 * sets + 1);
      double* least = this->Array(axis - 1, sets);
      double* most = this->Array(axis - 1, sets + 1);
#pragma GCC ivdep
      for (std::size_t i = 0; i < size; ++i)
      {
        least[i] = std::min(low[first + i], low[next + i]);
        most[i] = std::max(high[first + i], high[next + i]);
      }
    }
  }

  /// Fills Row, and with the corners also Low and High.
  void SampleRow()
  {
    const double* values = this->Array(0, 0);
    const double* slopes = this->Array(0, 1);
    const double* least = this->Array(0, 2);
    const double* most = this->Array(0, 3);
    const double* ofRise = this->OfRise.data();
    const double* ofSlope = this->OfSlope.data();
    const double* ofNextSlope = this->OfNextSlope.data();
    double* row = this->Row.data();
    double* low = this->Low.data();
    double* high = this->High.data();
    for (std::size_t cell = 0; cell + 1 < this->Starts.size(); ++cell)
    {
      const int begin = this->Starts[cell];
      const int end = this->Starts[cell + 1];
      const Hermite& start = this->Cubics[0][begin];
      const int node = start.First - this->Nodes.Low[0];
      const int next = this->Cubics[0][end - 1].Next - this->Nodes.Low[0];
      const double value = values[node];
      const double slope = slopes[node];
      const double nextValue = values[next];
      const double nextSlope = slopes[next];
      const double ofValue = start.OfValue;
      const Interval range = this->WithCorners
        ? Hull({ least[node], most[node] }, { least[next], most[next] })
        : this->Limits;
      for (std::ptrdiff_t bundle = begin; bundle < end; bundle += Bundle)
      {
#pragma GCC ivdep
#pragma GCC unroll 1
        for (std::ptrdiff_t k = 0; k < Bundle; ++k)
        {
          const std::ptrdiff_t point = bundle + k;
          row[point] = Hermite{ 0, 0, ofValue, ofRise[point], ofSlope[point], ofNextSlope[point] }(
            value, slope, nextValue, nextSlope);
          low[point] = range.Low;
          high[point] = range.High;
        }
      }
      // A point on the node owes nothing to the next, which may be a hole.
      if (start.First == start.Next)
      {
        row[begin] = start(value, slope, value, slope);
        low[begin] = this->WithCorners ? least[node] : range.Low;
        high[begin] = this->WithCorners ? most[node] : range.High;
      }
    }
  }

  void WriteRow(std::size_t place, const Column& column)
  {
    const double allowance = SampleAllowance(this->Sampled.Range().Magnitude());
    const std::size_t count = this->Tile.Count(0);
    const double* row = this->Row.data();
    const double* low = this->Low.data();
    const double* high = this->High.data();
    long long faults = 0;
    const auto write = [&](auto* numbers, std::size_t stride)
    {
#pragma GCC ivdep
      for (std::size_t i = 0; i < count; ++i)
      {
        const double inside = Interval{ low[i], high[i] }.Nearest(row[i]);
        faults += std::abs(inside - row[i]) > allowance ? 1 : 0;
        numbers[(place + i) * stride] = inside;
      }
    };
    if (column.Stride == 1)
    {
      column.Doubles ? write(column.Doubles, 1) : write(column.Floats, 1);
    }
    else
    {
      column.Doubles ? write(column.Doubles, column.Stride) : write(column.Floats, column.Stride);
    }
    for (std::size_t i = 0; faults > 0 && i < count; ++i)
    {
      SnapOrReject(row[i], { low[i], high[i] }, allowance);
    }
  }

  const CertifiedSpline& Sampled;
  Block Tile;
  Block Nodes;
  Interval Limits;
  bool WithCorners;
  /// By axis, and by point of the tile.
  std::array<std::vector<Hermite>, MostAxes> Cubics;
  std::array<Buffer<double>, MostAxes> Sections;
  /// The first axis' cubics again, in a form for vectors; and the points that begin a cell.
  std::vector<double> OfRise;
  std::vector<double> OfSlope;
  std::vector<double> OfNextSlope;
  std::vector<int> Starts;
  std::vector<double> Row;
  std::vector<double> Low;
  std::vector<double> High;
};

}

Block NodesUnder(const Grid& grid, int refinement, const Block& points)
{
  Block nodes = points;
  for (int axis = 0; axis < grid.Axes() && points.Size() > 0; ++axis)
  {
    const int lastCell = grid.Lines[axis].Count() - 2;
    nodes.Low[axis] = std::min(points.Low[axis] / refinement, lastCell);
    nodes.High[axis] = std::min((points.High[axis] - 1) / refinement, lastCell) + 2;
  }
  return nodes;
}

void SampleTile(const CertifiedSpline& spline, int refinement, const Block& tile,
  const Block& points, const Columns& columns)
{
  for (int derivative = -1; derivative < spline->Axes(); ++derivative)
  {
    if (const Column& column = derivative < 0 ? columns.Values : columns.Derivatives[derivative])
    {
      TileSampler(spline, refinement, tile, derivative).Run(points, column);
    }
  }
}

}
