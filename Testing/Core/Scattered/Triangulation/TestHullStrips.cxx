// Strips in place of the slivers along a hull.

#include "Scattered/ScatteredCase.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

/// A lattice of side 1 and spacing 1/19, turned, with its coordinates rounded to a hundredth of
/// that.
Buffer<Vector2> RoundedLattice()
{
  Buffer<Vector2> sites;
  const Vector2 along{ std::cos(0.3), std::sin(0.3) };
  for (int k = 0; k < 400; ++k)
  {
    const int row = k / 20;
    const Vector2 p = (k % 20) * along + row * Perpendicular(along);
    sites.push_back((1.0 / 1900) * Vector2{ std::round(100 * p.X), std::round(100 * p.Y) });
  }
  return sites;
}

double AreaOf(const Mesh& mesh)
{
  double sum = 0;
  for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
  {
    const auto [a, b, c] = mesh.PositionsOf(triangle);
    EXPECT_GT(Cross(b - a, c - a), 0);
    sum += Cross(b - a, c - a) / 2;
  }
  return sum;
}

bool SameMesh(const Mesh& a, const Mesh& b)
{
  return a.Sites == b.Sites && a.Corners == b.Corners && a.Twins == b.Twins &&
    a.StarStarts == b.StarStarts && a.StarEdges == b.StarEdges;
}

/// The count of the triangles around a site, their other corners, and its neighbours.
std::vector<Index> StarIn(const DataMesh& data, Index site)
{
  std::vector<Index> found{ data.TrianglesAround(site) };
  data.ForEachTriangle(site, [&](Index a, Index b) { found.insert(found.end(), { a, b }); });
  data.ForEachNeighbour(site, [&](Index other) { found.push_back(other); });
  return found;
}

}

TEST(HullStrips, CoverTheHullWithACanonicalMesh)
{
  for (int seed = 0; seed < 40; ++seed)
  {
    std::mt19937 random(seed);
    const Buffer<Vector2> sites =
      seed == 0 ? RoundedLattice() : SitesInSquare(random, 20 + 10 * seed);
    ScatteredCase c(sites, true);
    const Mesh& mesh = c.Triangulation();
    ASSERT_GT(mesh.SiteCount(), c.Sites.Data().SiteCount());
    EXPECT_NEAR(AreaOf(mesh), AreaOf(ScatteredCase(sites).Triangulation()), 1e-13);
    const Mesh anew = mesh.Without(Buffer<std::uint8_t>(mesh.TriangleCount(), 0), c.Serial);
    EXPECT_TRUE(SameMesh(mesh, anew));
    // Euler's formula: one piece, with no hole or crack.
    EXPECT_EQ(mesh.TriangleCount() + std::count(mesh.Twins.begin(), mesh.Twins.end(), NoIndex),
      2 * mesh.SiteCount() - 2);
  }
}

TEST(HullStrips, LeaveTheDataTheirOwnTriangles)
{
  for (int seed = 0; seed < 20; ++seed)
  {
    std::mt19937 random(seed);
    const Buffer<Vector2> sites = seed == 0 ? RoundedLattice() : SitesInSquare(random, 30 * seed);
    ScatteredCase c(sites, true);
    const ScatteredCase plain(sites);
    EXPECT_FALSE(plain.Sites.DomainWithoutStrips(c.Serial));
    const std::optional<Region> restored = c.Sites.DomainWithoutStrips(c.Serial);
    EXPECT_TRUE(restored && SameMesh(restored->Triangulation, plain.Triangulation()));
    for (Index site = 0; site < plain.Sites.Data().SiteCount(); ++site)
    {
      ASSERT_EQ(StarIn(c.Sites.Data(), site), StarIn(plain.Sites.Data(), site));
    }
    const Buffer<double> values = c.AtSites([](Vector2 p) { return std::sin(9 * p.X * p.Y); });
    for (const GradientMethod method :
      { GradientMethod::Automatic, GradientMethod::TriangleAverage, GradientMethod::CubicFit })
    {
      EXPECT_TRUE(c.Sites.Gradients(values, method, c.Serial, c.Alone) ==
        plain.Sites.Gradients(values, method, c.Serial, c.Alone));
    }
  }
}

TEST(HullStrips, KeepCubicPrecision)
{
  const auto cubic = [](Vector2 p) { return p.X * p.X * (p.X - 2 * p.Y) + p.Y * p.Y * p.Y - p.X; };
  for (const PatchKind kind : AllKinds)
  {
    std::mt19937 random(1);
    ScatteredCase c(SitesInSquare(random, 200), true);
    c.Settings.Method = { kind, { true } };
    c.Observed.Values = c.AtSites(cubic);
    c.Build();
    EXPECT_LT(c.LargestError(cubic), 1e-9);
  }
}

TEST(HullStrips, LeaveNoWallWhereTheLimiterWorks)
{
  for (const PatchKind kind : AllKinds)
  {
    ScatteredCase c(RoundedLattice(), true);
    c.Settings.Method.Kind = kind;
    c.Settings.Lower = ConstantBound(0);
    c.Observed.Values =
      c.AtSites([](Vector2 p) { return std::max(0.0, std::sin(9 * p.X) * std::cos(7 * p.Y)); });
    c.Build();
    double steepest = 0;
    c.ForEachSample(6,
      [&](Index, Vector2, const Reading& r) { steepest = std::max(steepest, Length(r.Gradient)); });
    EXPECT_LT(steepest, 2 * 9);
  }
}

}
