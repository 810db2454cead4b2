#include "Core/Grid/Gradients/Gradients.h"

#include "Core/Common/Simd.h"

namespace bounded::grid
{
namespace
{

/// The nodes that Algorithm 2 takes at once.
constexpr int Length = 256;

/// The derivative by the node number at `z[0]`, whose neighbours are `stride` apart.
double Derivative(const Axis& axis, int node, const double* z, std::ptrdiff_t stride)
{
  // Edge n runs from node + n to the next. Only ratios of lengths occur, so no scale overflows.
  const auto rise = [&](int n) { return z[(n + 1) * stride] - z[n * stride]; };
  const auto chord = [&](int n) { return rise(n) * (axis.Rate(node) / axis.Width(node + n)); };
  const auto share = [&](int n, int other)
  { return axis.Width(node + n) / (axis.Width(node + n) + axis.Width(node + other)); };

  const bool before = std::isfinite(rise(-1));
  const bool after = std::isfinite(rise(0));
  if (before && after)
  {
    return axis.Even() ? 0.5 * (z[stride] - z[-stride])
                       : share(0, -1) * chord(-1) + share(-1, 0) * chord(0);
  }
  if (!before && !after)
  {
    return 0;
  }
  const int next = after ? 0 : -1;
  const int beyond = after ? 1 : -2;
  return chord(next) +
    (std::isfinite(rise(beyond)) ? share(next, beyond) * (chord(next) - chord(beyond)) : 0);
}

/// Allocates the gradients, and calls `fill(j, place)` with the first own node of each own row.
template <typename Fill>
void FillOwnRows(Surface& surface, const Division& division, const Fill& fill)
{
  const Extent& window = surface.Window;
  const Extent& own = division.Own();
  surface.Gradients.resize(window.Size());
  ForRows(division.Threads, window,
    [&](int j)
    {
      Vector2* row = &surface.Gradients[window.Place(window.I0, j)];
      const bool owned = own.Contains(own.I0, j);
      std::fill_n(row, owned ? Halo : window.Columns(), Vector2{ 0, 0 });
      std::fill_n(row + window.Columns() - Halo, Halo, Vector2{ 0, 0 });
      if (owned)
      {
        fill(j, window.Place(own.I0, j));
      }
    });
}

}

void EstimateGradients(Surface& surface, const Buffer<Vector2>& given, const Division& division)
{
  const Axes& grid = *surface.Grid;
  const Extent& own = division.Own();
  const auto stride = static_cast<std::ptrdiff_t>(surface.Window.Columns());
  const int count = own.I1 - own.I0;
  FillOwnRows(surface, division,
    [&](int j, std::size_t first)
    {
      const double* z = &surface.Values[first];
      Vector2* g = &surface.Gradients[first];
      if (!given.empty())
      {
        for (int k = 0; k < count; ++k)
        {
          g[k] = { given[first + k].X * grid.X.Rate(own.I0 + k),
            given[first + k].Y * grid.Y.Rate(j) };
        }
      }
      else if (grid.Even())
      {
        Vectorized(
          [z, g, count, stride]
          {
#pragma GCC ivdep
            for (int k = 0; k < count; ++k)
            {
              g[k].X = 0.5 * (z[k + 1] - z[k - 1]);
              g[k].Y = 0.5 * (z[k + stride] - z[k - stride]);
            }
          });
      }
      const bool filled = !given.empty() || grid.Even();
      for (int k = 0; k < count; ++k)
      {
        if (!filled || !std::isfinite(g[k].X + g[k].Y + z[k]))
        {
          g[k] = { Derivative(grid.X, own.I0 + k, z + k, 1), Derivative(grid.Y, j, z + k, stride) };
        }
      }
    });
}

void AdmissibleGradients(Surface& surface, double lambda, const Division& division)
{
  const Diagonal along = surface.Promised.Along;
  const Vector2 perRise = along.Mirrored({ 0.75 * lambda, 0.75 * lambda });
  const std::size_t stride = surface.Window.Columns();
  const auto fillStrip = [&surface, along, perRise, stride](std::size_t first, int count)
  {
    // LeastRise, without its branches. The cells below the nodes, and those above them.
    const std::size_t below = surface.CellsAround(first)[0];
    std::array<std::array<double, Length + 1>, 2> gaps;
    surface.FillGaps(gaps[0].data(), below, count + 1);
    surface.FillGaps(gaps[1].data(), below + stride, count + 1);
    const double* start = &surface.Values[surface.Corners(below)[along.Start()]];
    const double* end = &surface.Values[surface.Corners(below)[along.End()]];
    Vector2* gradients = &surface.Gradients[first];
#pragma GCC ivdep
    for (int k = 0; k < count; ++k)
    {
      double least = Infinity;
#pragma GCC unroll 4
      for (int cell = 0; cell < 4; ++cell)
      {
        const std::size_t place = k + cell % 2 + cell / 2 * stride;
        least = std::min(least, end[place] - start[place] + gaps[cell / 2][k + cell % 2]);
      }
      const double rise = least < Infinity ? least : 0;
      gradients[k].X = rise * perRise.X;
      gradients[k].Y = rise * perRise.Y;
    }
  };
  const int columns = division.Own().I1 - division.Own().I0;
  FillOwnRows(surface, division,
    [&](int /*j*/, std::size_t first)
    {
      Vectorized(
        [&]
        {
          for (int k = 0; k < columns; k += Length)
          {
            fillStrip(first + k, std::min(Length, columns - k));
          }
        });
    });
}

}
