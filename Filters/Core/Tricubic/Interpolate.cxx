#include "Core/Tricubic/Interpolate.h"

#include "Core/Tricubic/Scheme/Limiter.h"
#include "Core/Tricubic/Scheme/Slopes.h"

namespace bounded::tricubic
{
namespace
{

/// Long rows suit the vectors, and a tile's spline of a megabyte or two the cache.
constexpr Node TileNodes{ 8 * LaneCount, 16, 16, 4 };

/// Points of a refined grid. Where the cells are cut finely, there must still be tiles for all
/// threads.
Node TilePoints(int refinement)
{
  constexpr Node most{ 2048, 64, 64, 8 };
  Node size{};
  for (int axis = 0; axis < MostAxes; ++axis)
  {
    size[axis] = std::min((TileNodes[axis] - 1) * std::min(refinement, most[axis]), most[axis]);
  }
  return size;
}

}

CertifiedSpline Interpolate(const Grid& grid, const Table& table, const Promise& promise,
  const Block& nodes, Executor& threads)
{
  Spline spline(grid, nodes);
  const Tiling tiles(nodes, TileNodes);
  threads.For(tiles.Count(), 1,
    [&](std::size_t tile, std::size_t)
    {
      EstimateDerivatives(table, tiles[tile], spline);
      LimitStars(table, promise, tiles[tile], spline);
    });
  if (promise.IsMonotone())
  {
    LimitMiddleLegs(promise, spline, threads);
  }
  return { std::move(spline), promise, threads };
}

Block NodesToRefine(const Grid& grid, const Promise& promise, int refinement, const Block& points)
{
  if (points.Size() == 0)
  {
    return {};
  }
  return promise.IsMonotone()
    ? grid.Nodes()
    : Overlap(NodesUnder(grid, refinement, points).Grown(Reach), grid.Nodes());
}

void Refine(const CertifiedSpline& spline, int refinement, const Block& points,
  const Columns& columns, Executor& threads)
{
  const Tiling tiles(points, TilePoints(refinement));
  threads.For(tiles.Count(), 1,
    [&](std::size_t tile, std::size_t)
    { SampleTile(spline, refinement, tiles[tile], points, columns); });
}

Interval FitAndRefine(const Grid& grid, const Table& table, const Promise& promise, int refinement,
  const Block& points, const Columns& columns, Executor& threads)
{
  if (promise.IsMonotone() && points.Size() > 0)
  {
    const CertifiedSpline spline = Interpolate(grid, table, promise, grid.Nodes(), threads);
    Refine(spline, refinement, points, columns, threads);
    return spline.Range();
  }
  const Tiling tiles(points, TilePoints(refinement));
  const auto sample = [&](std::size_t tile, std::size_t)
  {
    Executor alone;
    const CertifiedSpline spline =
      Interpolate(grid, table, promise, NodesUnder(grid, refinement, tiles[tile]), alone);
    SampleTile(spline, refinement, tiles[tile], points, columns);
    return spline.Range();
  };
  return threads.Reduce(tiles.Count(), 1, Interval{}, sample, Hull);
}

}
