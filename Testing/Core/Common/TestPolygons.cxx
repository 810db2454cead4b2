#include "Core/Common/Errors.h"
#include "Core/Common/Polygons/Geos.h"
#include "Core/Common/Polygons/Polygons.h"
#include "Core/Common/Volumes/Zone.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

#include <gtest/gtest.h>

#include <random>

namespace bounded::polygon_tests
{
namespace
{

Ring Rectangle(double left, double right, double bottom, double top)
{
  return { { left, bottom }, { right, bottom }, { right, top }, { left, top } };
}

Ring Square(double low, double high)
{
  return Rectangle(low, high, low, high);
}

std::vector<Line> Drawn(const std::vector<Ring>& rings)
{
  std::vector<Line> lines;
  for (const Ring& ring : rings)
  {
    const std::vector<Line> sides = SidesOf(ring);
    lines.insert(lines.end(), sides.begin(), sides.end());
  }
  return lines;
}

/// Turned, and far from the origin, so that no corner is exactly on a neighbour's side.
std::vector<Ring> OnAMap(std::vector<Ring> rings, double angle)
{
  const Vector2 east{ std::cos(angle), std::sin(angle) };
  for (Ring& ring : rings)
  {
    for (Vector2& p : ring)
    {
      p = Vector2{ 4e5, 5e6 } + p.X * east + p.Y * Perpendicular(east);
    }
  }
  return rings;
}

double PerimeterOf(const std::vector<Line>& lines)
{
  double sum = 0;
  for (const auto& [from, to] : OutlineOf(lines))
  {
    sum += Length(to - from);
  }
  return sum;
}

/// Of the triangles that a fit gets within this Boundary.
double DomainArea(const std::vector<Line>& lines)
{
  TriangulationInput input;
  const Vector2 first = lines.front()[0];
  input.Rows = { first + Vector2{ 0.31, 0.17 }, first + Vector2{ 2.3, 0.41 },
    first + Vector2{ 0.53, 1.9 } };
  input.Domain = DomainKind::Boundary;
  input.Lines = lines;
  Executor serial;
  Team alone;
  const TriangulatedSites sites(input, serial, alone);
  const Mesh& mesh = sites.Domain().Triangulation;
  double area = 0;
  for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
  {
    const auto [a, b, c] = mesh.PositionsOf(triangle);
    area += Cross(sites.Axes.Shrunk(b - a), sites.Axes.Shrunk(c - a)) / 2;
  }
  return area;
}

std::string RefusalOf(const std::function<void()>& work)
{
  try
  {
    work();
  }
  catch (const InputError& error)
  {
    return error.what();
  }
  return "";
}

TEST(Polygons, AreasAndPerimetersAreThoseOfTheClosedForms)
{
  struct Case
  {
    const char* Name;
    std::vector<Ring> Rings;
    double Area;
    double Perimeter;
  };
  const std::vector<Case> cases{
    { "hole", { Square(0, 9), Square(2, 7) }, 56, 56 },
    { "island in a hole", { Square(3, 4), Square(0, 9), Square(2, 7) }, 57, 60 },
    { "hole at the side", { Square(0, 9), Rectangle(0, 2, 3, 4) }, 79, 40 },
    { "whole side", { Square(0, 3), Rectangle(3, 5, 0, 3) }, 15, 16 },
    { "part of a side", { Square(0, 3), Rectangle(3, 5, 1, 2) }, 11, 16 },
    { "corner", { Square(0, 3), Square(3, 5) }, 13, 20 },
    { "overlap", { Square(0, 5), Square(3, 6) }, 30, 24 },
    { "overlap along two sides", { Rectangle(0, 2, 0, 1), Rectangle(1, 3, 0, 1) }, 3, 8 },
    { "copy", { Square(0, 3), Square(0, 3) }, 9, 12 },
    { "copy with a hole", { Square(0, 9), Square(2, 7), Square(0, 9), Square(2, 7) }, 56, 56 },
    { "shifted copy", { Square(0, 3), Rectangle(0.01, 3.001, 0, 3) }, 9.003, 12.002 },
    { "enclave", { Square(0, 9), Square(2, 7), Square(2, 7) }, 81, 36 },
    { "hole under a neighbour", { Square(0, 9), Square(2, 4), Rectangle(3, 12, 1, 5) }, 91, 48 },
    { "overlapping holes", { Square(0, 9), Square(1, 4), Square(3, 6) }, 64, 56 },
    { "hole that sticks out", { Square(0, 9), Rectangle(-0.01, 2, 3, 4) }, 79, 40 },
  };
  for (const Case& c : cases)
  {
    for (int turn = 0; turn < 12; ++turn)
    {
      SCOPED_TRACE(Text(c.Name, ", turn ", turn));
      std::vector<Ring> rings = turn == 0 ? c.Rings : OnAMap(c.Rings, 0.55 * turn);
      Ring& reversed = rings[turn % rings.size()];
      std::reverse(reversed.begin(), reversed.end());
      EXPECT_NEAR(AreaOf(UnionOfRings(rings)), c.Area, 1e-6);
      EXPECT_NEAR(DomainArea(Drawn(rings)), c.Area, 1e-6);
      EXPECT_NEAR(PerimeterOf(Drawn(rings)), c.Perimeter, 1e-6);
    }
  }
}

TEST(Polygons, RandomParcelsCoverTheCellsThatAnyOfThemCovers)
{
  // Of one size, so none is a hole in another. They overlap, coincide, and adjoin along parts of
  // sides. Two with a whole side in common would be one shape, in which a third could be a hole.
  constexpr int width = 3;
  constexpr int height = 2;
  for (int seed = 0; seed < 60; ++seed)
  {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::array<std::array<bool, 16>, 16> covered{};
    std::vector<Ring> rings;
    for (int k = 0; k < 9; ++k)
    {
      const int x = 1 + static_cast<int>(random() % 9);
      const int y = 1 + static_cast<int>(random() % 9);
      const auto sharesSide = [&](const Ring& other)
      {
        const Vector2 step{ std::abs(other[0].X - x), std::abs(other[0].Y - y) };
        return step == Vector2{ width, 0 } || step == Vector2{ 0, height };
      };
      if (std::any_of(rings.begin(), rings.end(), sharesSide))
      {
        continue;
      }
      rings.push_back(Rectangle(x, x + width, y, y + height));
      for (int cell = 0; cell < width * height; ++cell)
      {
        covered[x + cell % width][y + cell / width] = true;
      }
    }
    int area = 0;
    int perimeter = 0;
    for (int x = 1; x < 16; ++x)
    {
      for (int y = 1; y < 16; ++y)
      {
        area += covered[x][y];
        perimeter += (covered[x][y] != covered[x - 1][y]) + (covered[x][y] != covered[x][y - 1]);
      }
    }
    rings = OnAMap(rings, seed);
    EXPECT_NEAR(AreaOf(UnionOfRings(rings)), area, 1e-6);
    EXPECT_NEAR(DomainArea(Drawn(rings)), area, 1e-6);
    EXPECT_NEAR(PerimeterOf(Drawn(rings)), perimeter, 1e-6);
  }
}

TEST(Polygons, AnOutlineWithoutFlawsKeepsItsSegmentsInAnyOrder)
{
  std::vector<Line> lines =
    Drawn(OnAMap({ Square(0, 9), Square(1, 4), Square(4, 7), Square(5, 6), Square(9, 11) }, 1));
  std::vector<Line> expected = lines;
  std::for_each(expected.begin(), expected.end(), [](Line& l) { std::sort(l.begin(), l.end()); });
  std::sort(expected.begin(), expected.end());
  std::mt19937 random(30);
  for (int trial = 0; trial < 50; ++trial)
  {
    EXPECT_TRUE(OutlineOf(lines) == expected) << trial;
    std::shuffle(lines.begin(), lines.end(), random);
    std::swap(lines[0][0], lines[0][1]);
  }
}

TEST(Polygons, AHoleMayLieAcrossTwoParcels)
{
  const std::vector<Ring> rings{ Square(0, 4), Rectangle(4, 8, 0, 4), Rectangle(3, 5, 1, 2) };
  EXPECT_NEAR(DomainArea(Drawn(rings)), 30, 1e-12);
  EXPECT_NEAR(AreaOf(UnionOfRings(rings)), 30, 1e-12);
}

TEST(Polygons, AParcelThatIsGivenWithItsPartsCountsOnce)
{
  for (const double overlap : { 0, 1 })
  {
    const std::vector<Ring> rings{ Square(1, 9), Rectangle(1, 5 + overlap, 1, 9),
      Rectangle(5, 9, 1, 9) };
    EXPECT_NEAR(DomainArea(Drawn(rings)), 64, 1e-12);
    EXPECT_NEAR(AreaOf(UnionOfRings(rings)), 64, 1e-12);
  }
}

TEST(Polygons, EndsThatDifferByRoundingAreJoinedAndOthersRefused)
{
  const auto withGap = [](double gap, bool shuffled)
  {
    std::vector<Line> lines = Drawn({ Square(0, 2) });
    lines.back()[1].X += gap;
    std::swap(lines[0], lines[shuffled ? 2 : 0]);
    return lines;
  };
  for (const bool shuffled : { false, true })
  {
    EXPECT_NEAR(DomainArea(withGap(3e-13, shuffled)), 4, 1e-11);
    EXPECT_NEAR(DomainArea(withGap(-2e-7, shuffled)), 4, 1e-6);
    EXPECT_EQ(RefusalOf([&] { OutlineOf(withGap(1e-4, shuffled)); }),
      "The Boundary is not closed: it has 2 loose ends, such as (0, 0). Close each line, or give "
      "polygons.");
  }
  const std::vector<Ring> halves =
    CloseRings({ { { 0, 0 }, { 2, 0 }, { 2, 2 } }, { { 1e-12, 0 }, { 0, 2 }, { 2, 2 } } }, "");
  EXPECT_TRUE(halves == std::vector<Ring>{ Square(0, 2) });
}

TEST(Polygons, LinesWithoutAnAreaAreRefused)
{
  for (const std::vector<Line>& lines :
    { std::vector<Line>{}, Drawn({ { { 0, 0 }, { 1, 1 }, { 3, 3 } } }) })
  {
    EXPECT_NE(RefusalOf([&] { OutlineOf(lines); }).find("enclose no area"), std::string::npos);
  }
}

TEST(Polygons, ARingMayTouchItselfButACrossingIsFound)
{
  const Ring bowTie{ { 0, 0 }, { 4, 4 }, { 4, 0 }, { 0, 4 } };
  EXPECT_TRUE(SelfCrossingOf(bowTie) == (Vector2{ 2, 2 }));
  EXPECT_NEAR(DomainArea(Drawn({ bowTie })), 8, 1e-12);
  EXPECT_TRUE(SelfCrossingOf({ { 0, 0 }, { 2, 2 }, { 4, 4 }, { 4, 0 }, { 2, 2 }, { 0, 4 } }));

  const Ring keyhole{ { 0, 0 }, { 4, 0 }, { 4, 4 }, { 0, 4 }, { 0, 0 }, { 1, 1 }, { 1, 3 },
    { 3, 3 }, { 3, 1 }, { 1, 1 } };
  EXPECT_FALSE(SelfCrossingOf(keyhole));
  EXPECT_NEAR(AreaOf(UnionOfRings({ keyhole })), 12, 1e-12);
  EXPECT_FALSE(SelfCrossingOf(Square(0, 1)));
}

TEST(Polygons, AFailureOfGeosGivesItsReason)
{
  const std::string refusal = RefusalOf(
    [] {
      SelfIntersectionOf({ { NotANumber, 0 }, { 1, 0 }, { 0, 1 } });
    });
  EXPECT_NE(refusal.find("closed linestring"), std::string::npos) << refusal;
}

TEST(Polygons, TheTreeTellsTheInsideOfAnAnnulus)
{
  std::vector<Ring> circles(2);
  for (int k = 0; k < 500; ++k)
  {
    const double angle = std::acos(-1.0) * k / 250;
    circles[0].push_back({ std::cos(angle), std::sin(angle) });
    circles[1].push_back(0.5 * circles[0].back());
  }
  const SegmentTree tree(Drawn(circles));
  for (const Vector2 direction : circles[0])
  {
    EXPECT_FALSE(tree.Encloses(0.49 * direction));
    EXPECT_TRUE(tree.Encloses(0.51 * direction));
    // This ray passes through a corner.
    EXPECT_FALSE(tree.Encloses({ -2, direction.Y }));
  }
}

}
}
