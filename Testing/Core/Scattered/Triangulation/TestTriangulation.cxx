#include "Common/ThreadedExecutor.h"
#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Triangulation/Delaunay.h"
#include "Core/Scattered/Triangulation/Tiles.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

Buffer<Vector2> Pattern(int style, int count)
{
  std::mt19937 random(style);
  Buffer<Vector2> sites = SitesInSquare(random, count);
  for (int i = 0; i < count; ++i)
  {
    const std::div_t cell = std::div(i, 50);
    const Vector2 node{ static_cast<double>(cell.rem), static_cast<double>(cell.quot) };
    const Vector2 p = sites[i];
    const std::array<Vector2, 7> styles{ p, node, node + 1e-13 * Perpendicular(node),
      Vector2{ p.X, static_cast<double>(i % 5) }, Vector2{ std::pow(p.X, 9), std::pow(p.Y, 9) },
      Vector2{ std::cos(i), std::sin(i) }, Vector2{ 5.4e6, 6e5 } + 0.01 * node };
    sites[i] = styles[style];
  }
  return sites;
}

Buffer<Vector2> AlongCurve(const Buffer<Vector2>& rows, const HilbertCurve& curve)
{
  Executor serial;
  Buffer<Vector2> sites;
  const RowGroups groups(rows, curve, 0, {}, sites, serial);
  return sites;
}

}

TEST(Triangulation, NoSiteIsInsideACircumcircle)
{
  const ScatteredCase c(Pattern(0, 300));
  EXPECT_EQ(c.Triangulation().TriangleCount(), 2 * 300 - 2 - 4);
  for (Index triangle = 0; triangle < c.Triangulation().TriangleCount(); ++triangle)
  {
    const Corners v = c.Triangulation().PositionsOf(triangle);
    ASSERT_GT(Cross(v[1] - v[0], v[2] - v[0]), 0);
    for (const Vector2 p : c.Triangulation().Sites)
    {
      const Vector2 a = v[0] - p, b = v[1] - p, d = v[2] - p;
      ASSERT_LT(Dot(a, a) * Cross(b, d) + Dot(b, b) * Cross(d, a) + Dot(d, d) * Cross(a, b), 1e-15);
    }
  }
}

TEST(Triangulation, TilesGiveTheTrianglesOfTheWhole)
{
  ThreadedExecutor threads(2);
  for (int style = 0; style < 7; ++style)
  {
    SCOPED_TRACE(style);
    const Buffer<Vector2> rows = Pattern(style, 3000);
    Box box;
    std::for_each(rows.begin(), rows.end(), [&](Vector2 p) { box.Add(p); });
    const Buffer<Vector2> sites = AlongCurve(rows, HilbertCurve(box));
    const Mesh whole(
      sites, { Triangulate(sites.data(), static_cast<Index>(sites.size())).Triangles }, threads);
    for (const Index tileSize : { 10, 400 })
    {
      const auto lists = TriangulateInTiles(sites, HilbertCurve(box), threads, tileSize);
      EXPECT_GT(lists.size(), 7U);
      const Mesh tiled(sites, lists, threads);
      EXPECT_TRUE(tiled.Corners == whole.Corners);
      EXPECT_TRUE(tiled.Twins == whole.Twins);
    }
  }
}

TEST(Triangulation, TwinsAndStarsAgreeWithTheCorners)
{
  const ScatteredCase c(Pattern(0, 30000));
  const Mesh& mesh = c.Triangulation();
  EXPECT_EQ(std::count(mesh.Twins.begin(), mesh.Twins.end(), NoIndex), 4);
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    const Index twin = mesh.Twins[edge];
    ASSERT_TRUE(twin == NoIndex || (mesh.Twins[twin] == edge && mesh.From(twin) == mesh.To(edge)));
    const Mesh::EdgeRange star = mesh.Star(mesh.From(edge));
    ASSERT_EQ(std::count(star.begin(), star.end(), edge), 1);
  }
}

TEST(Triangulation, TheCurveStepsFromCellToNeighbouringCell)
{
  Buffer<Vector2> centres;
  for (int i = 0; i < 64 * 64; ++i)
  {
    const std::div_t cell = std::div(i, 64);
    centres.push_back({ cell.rem + 0.5, cell.quot + 0.5 });
  }
  const Buffer<Vector2> sites = AlongCurve(centres, HilbertCurve({ { 0, 64 }, { 0, 64 } }));
  for (std::size_t i = 1; i < sites.size(); ++i)
  {
    ASSERT_EQ(Length(sites[i] - sites[i - 1]), 1);
  }
}

TEST(Triangulation, ATurnedLatticeLosesItsSlivers)
{
  Buffer<Vector2> sites = Pattern(1, 2500);
  for (Vector2& p : sites)
  {
    p = (1.0 / 64) * (std::cos(0.3) * p + std::sin(0.3) * Perpendicular(p));
  }
  ASSERT_GT(Triangulate(sites.data(), 2500).Triangles.size(), 2U * 49 * 49);
  EXPECT_EQ(ScatteredCase(sites).Triangulation().TriangleCount(), 2 * 49 * 49);
}

}
