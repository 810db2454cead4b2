#include "Core/Tricubic/Scheme/Slopes.h"

#include "Core/Common/Simd.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// `own` points at the node's number, and its neighbours' are `stride` apart.
double SlopeBy(const Stencil& stencil, int node, const double* own, std::ptrdiff_t stride)
{
  double slope = 0;
  for (int k = 0; k < stencil.Count; ++k)
  {
    slope += stencil.Weights[k] * (own[(stencil.First + k - node) * stride] - *own);
  }
  return slope;
}

/// From the nodes that can be reached without crossing a hole. If there are none, the slope is NaN,
/// so that it is a hole in turn for the mixed derivatives of the nodes beside it.
double SlopeBesideHole(const Line& line, int node, const double* own, std::ptrdiff_t stride)
{
  const auto reached = [&](int way, int most)
  {
    int steps = 0;
    while (steps < std::min(most, Reach) && !std::isnan(own[way * (steps + 1) * stride]))
    {
      ++steps;
    }
    return node + way * steps;
  };
  const int first = reached(-1, node);
  const int last = reached(1, line.Count() - 1 - node);
  return first < last ? SlopeBy(line.StencilAt(node, first, last), node, own, stride) : NotANumber;
}

/// The slopes along an axis at `count` nodes of a row, from `first` on.
void SlopesOfRow(const Line& line, int axis, const Node& first, int count, const double* own,
  std::ptrdiff_t stride, double* slopes)
{
  const auto nodeOf = [&](int i) { return first[axis] + (axis == 0 ? i : 0); };
  // The nodes from `begin` to `end` have one stencil, but for its place.
  int begin = 0;
  int end = line.Count() < StencilSize ? 0 : count;
  if (axis == 0)
  {
    begin = std::clamp(StencilSize / 2 - first[0], 0, end);
    end = line.Coordinates.Even()
      ? std::clamp(line.Count() - StencilSize / 2 - first[0], begin, end)
      : begin;
  }
  if (begin < end && line.Stencils[nodeOf(begin)].Count < StencilSize)
  {
    end = begin;
  }
  if (begin < end)
  {
    const Stencil stencil = line.Stencils[nodeOf(begin)];
    const double* from = own + (stencil.First - nodeOf(begin)) * stride;
#pragma GCC ivdep
    for (int i = begin; i < end; ++i)
    {
      double slope = 0;
      for (int k = 0; k < StencilSize; ++k)
      {
        slope += stencil.Weights[k] * (from[i + k * stride] - own[i]);
      }
      slopes[i] = slope;
    }
  }
  for (int i = begin > 0 ? 0 : end; i < count; i = i + 1 == begin ? end : i + 1)
  {
    slopes[i] = SlopeBy(line.Stencils[nodeOf(i)], nodeOf(i), own + i, stride);
  }

  long long lost = 0;
  for (int i = 0; i < count; ++i)
  {
    lost += std::isnan(slopes[i]) ? 1 : 0;
  }
  for (int i = 0; lost > 0 && i < count; ++i)
  {
    if (std::isnan(slopes[i]) && !std::isnan(own[i]))
    {
      slopes[i] = SlopeBesideHole(line, nodeOf(i), own + i, stride);
    }
  }
}

/// Fills `part` of an array that holds the block `to`, with the slopes of one that holds `from`.
void Differentiate(const Line& line, int axis, const Block& part, const double* source,
  const Block& from, double* target, const Block& to)
{
  const auto stride = static_cast<std::ptrdiff_t>(from.Stride(axis));
  Vectorized(
    [&]
    {
      part.ForRows(
        [&](const Node& row)
        {
          SlopesOfRow(line, axis, row, part.Count(0), source + from.Place(row), stride,
            target + to.Place(row));
        });
    });
}

/// `source` holds the block `from` of the derivative along `done`, and has no axis below `axes` in
/// it. Writes that derivative, and all those that those axes make of it.
void AddDerivatives(const double* source, const Block& from, AxisSet done, int axes,
  const Block& tile, Spline& spline)
{
  const Grid& grid = *spline.Lattice;
  CopyPart(tile, source, from, spline.Derivatives(done), spline.Nodes);
  Block part = tile;
  for (int axis = 0; axis < axes; ++axis)
  {
    const AxisSet along = done | 1 << axis;
    if (axis == 0)
    {
      Differentiate(grid.Lines[0], 0, part, source, from, spline.Derivatives(along), spline.Nodes);
    }
    else
    {
      Buffer<double> slopes(part.Size());
      Differentiate(grid.Lines[axis], axis, part, source, from, slopes.data(), part);
      AddDerivatives(slopes.data(), part, along, axis, tile, spline);
    }
    // The later axes' slopes will be differentiated along this one.
    part.Low[axis] = std::max(tile.Low[axis] - Reach, 0);
    part.High[axis] = std::min(tile.High[axis] + Reach, grid.Lines[axis].Count());
  }
}

/// A derivative that holes leave unknown is part of no edge, face or cell that has values.
void ZeroUnknownDerivatives(const Block& tile, Spline& spline)
{
  const int count = tile.Count(0);
  Vectorized(
    [&]
    {
      tile.ForRows(
        [&](const Node& row)
        {
          const std::size_t place = spline.Nodes.Place(row);
          const double* values = spline.Derivatives(0) + place;
          for (AxisSet along = 1; along < spline.Sets(); ++along)
          {
            double* derivatives = spline.Derivatives(along) + place;
#pragma GCC ivdep
            for (int i = 0; i < count; ++i)
            {
              const bool unknown = std::isnan(derivatives[i]) && !std::isnan(values[i]);
              derivatives[i] = unknown ? 0 : derivatives[i];
            }
          }
        });
    });
}

bool HasHole(const Table& table, const Block& part)
{
  long long holes = 0;
  part.ForRows(
    [&](const Node& row)
    {
      const double* values = &table.Values[table.Nodes.Place(row)];
      holes +=
        std::count_if(values, values + part.Count(0), [](double v) { return std::isnan(v); });
    });
  return holes > 0;
}

}

void EstimateDerivatives(const Table& table, const Block& tile, Spline& spline)
{
  AddDerivatives(table.Values.data(), table.Nodes, 0, spline.Axes(), tile, spline);
  if (HasHole(table, Overlap(tile.Grown(1), table.Nodes)))
  {
    ZeroUnknownDerivatives(tile, spline);
  }
}

}
