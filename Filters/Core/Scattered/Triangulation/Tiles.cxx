#include "Core/Scattered/Triangulation/Tiles.h"

#include "Core/Scattered/Triangulation/Delaunay.h"

namespace bounded
{
namespace
{

struct Tile
{
  Index Begin;
  Index End;
  Box Extent;
  Buffer<Index> Seam;
  /// Each starting at its lowest site; sorted.
  Buffer<Triangle> OnSeam;
};

Triangle LowestFirst(Triangle triangle)
{
  std::rotate(triangle.begin(), std::min_element(triangle.begin(), triangle.end()), triangle.end());
  return triangle;
}

/// The sites of a quadtree cell are consecutive along the curve.
void Subdivide(const Buffer<Vector2>& sites, const HilbertCurve& curve, Index begin, Index end,
  int level, Index tileSize, std::vector<Tile>& tiles)
{
  if (end - begin <= tileSize || level == HilbertCurve::Levels)
  {
    tiles.push_back({ begin, end, curve.Cell(sites[begin], level), {}, {} });
    return;
  }
  const auto cellOf = [&](Vector2 p)
  { return curve.Key(p) >> (2 * (HilbertCurve::Levels - level - 1)); };
  while (begin < end)
  {
    const std::uint64_t cell = cellOf(sites[begin]);
    const auto next =
      static_cast<Index>(std::partition_point(sites.begin() + begin, sites.begin() + end,
                           [&](Vector2 p) { return cellOf(p) == cell; }) -
        sites.begin());
    Subdivide(sites, curve, begin, next, level + 1, tileSize, tiles);
    begin = next;
  }
}

/// Returns the final triangles, and notes the rest in the tile.
Buffer<Triangle> TriangulateTile(const Buffer<Vector2>& sites, Tile& tile)
{
  Delaunay local = Triangulate(&sites[tile.Begin], tile.End - tile.Begin);
  for (const Index site : local.Hull)
  {
    tile.Seam.push_back(tile.Begin + site);
  }
  std::size_t kept = 0;
  for (const Triangle& corners : local.Triangles)
  {
    const Triangle t{ tile.Begin + corners[0], tile.Begin + corners[1], tile.Begin + corners[2] };
    if (CircumcircleInBox(sites[t[0]], sites[t[1]], sites[t[2]], tile.Extent))
    {
      local.Triangles[kept++] = t;
    }
    else
    {
      tile.OnSeam.push_back(LowestFirst(t));
      tile.Seam.insert(tile.Seam.end(), t.begin(), t.end());
    }
  }
  local.Triangles.resize(kept);
  std::sort(tile.OnSeam.begin(), tile.OnSeam.end());
  std::sort(tile.Seam.begin(), tile.Seam.end());
  tile.Seam.erase(std::unique(tile.Seam.begin(), tile.Seam.end()), tile.Seam.end());
  return std::move(local.Triangles);
}

/// The seam's triangulation also covers the final triangles, with triangles that are not the
/// whole's. Those have all their corners in one tile, and are not among its unsettled ones.
Buffer<Triangle> TriangulateSeam(const Buffer<Vector2>& sites, const std::vector<Tile>& tiles)
{
  Buffer<Index> seam;
  Buffer<Vector2> positions;
  Buffer<const Tile*> homes;
  for (const Tile& tile : tiles)
  {
    for (const Index site : tile.Seam)
    {
      seam.push_back(site);
      positions.push_back(sites[site]);
      homes.push_back(&tile);
    }
  }
  Buffer<Triangle> triangles;
  for (const auto& [a, b, c] :
    Triangulate(positions.data(), static_cast<Index>(positions.size())).Triangles)
  {
    const Triangle triangle = LowestFirst({ seam[a], seam[b], seam[c] });
    const Buffer<Triangle>& onSeam = homes[a]->OnSeam;
    if (homes[a] != homes[b] || homes[a] != homes[c] ||
      std::binary_search(onSeam.begin(), onSeam.end(), triangle))
    {
      triangles.push_back(triangle);
    }
  }
  return triangles;
}

}

bool CircumcircleInBox(Vector2 a, Vector2 b, Vector2 c, const Box& box)
{
  const Vector2 u = b - a;
  const Vector2 v = c - a;
  const double uu = Dot(u, u);
  const double vv = Dot(v, v);
  const double area = Cross(u, v);
  // With a sine of at least 1e-5 at a, the centre is right to far better than the margin on the
  // radius.
  const Vector2 centre = (0.5 / area) * Perpendicular(vv * u - uu * v);
  const double radius = 1.001 * Length(centre);
  return area * area > 1e-10 * uu * vv && a.X - box.X.Low > radius - centre.X &&
    box.X.High - a.X > radius + centre.X && a.Y - box.Y.Low > radius - centre.Y &&
    box.Y.High - a.Y > radius + centre.Y;
}

std::vector<Buffer<Triangle>> TriangulateInTiles(
  const Buffer<Vector2>& sites, const HilbertCurve& curve, Executor& executor, Index tileSize)
{
  const auto count = static_cast<Index>(sites.size());
  // Small tiles keep all threads busy and stay in the cache, but lengthen the seam, which one
  // thread triangulates.
  tileSize = tileSize > 0 ? tileSize : std::clamp(count / 12, 16'000, 200'000);
  if (count <= tileSize)
  {
    return { Triangulate(sites.data(), count).Triangles };
  }
  std::vector<Tile> tiles;
  Subdivide(sites, curve, 0, count, 0, tileSize, tiles);
  std::vector<Buffer<Triangle>> lists(tiles.size());
  executor.For(tiles.size(), 1,
    [&](std::size_t tile, std::size_t /*end*/)
    { lists[tile] = TriangulateTile(sites, tiles[tile]); });
  lists.push_back(TriangulateSeam(sites, tiles));
  return lists;
}

}
