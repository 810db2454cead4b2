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

/// From the nodes that can be reached without crossing a hole.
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
  return SlopeBy(line.StencilAt(node, reached(-1, node), reached(1, line.Count() - 1 - node)), node,
    own, stride);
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

}

void EstimateDerivatives(const Table& table, const Block& tile, Spline& spline)
{
  AddDerivatives(table.Values.data(), table.Nodes, 0, spline.Axes(), tile, spline);
}

}
