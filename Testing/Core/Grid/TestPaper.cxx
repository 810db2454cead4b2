// The formulas and examples of Allemand-Giorgis et al. 2014, and the precision of the scheme.

#include "Grid/GridCase.h"

#include "Core/Common/Errors.h"

#include <gtest/gtest.h>

#include <random>

namespace bounded::grid
{
namespace
{

Options Along(Direction direction, bool strict = false)
{
  Options options;
  options.Monotone = direction;
  options.Strict = strict;
  return options;
}

template <typename Function>
double LargestError(const GridCase& grid, const Function& f)
{
  double largest = 0;
  grid.ForCells(
    [&](int i, int j)
    {
      grid.ForSamples(i, j, 5,
        [&](Vector2 at, const GridCase::Jet& jet)
        {
          const Vector2 p{ grid.Grid.X.Coordinate({ i, at.X }),
            grid.Grid.Y.Coordinate({ j, at.Y }) };
          largest = std::max(largest, std::abs(jet.Value - f(p)));
        });
    });
  return largest;
}

struct CriticalPoints
{
  int Minima = 0;
  int Maxima = 0;
  int Saddles = 0;

  std::array<int, 3> All() const { return { this->Minima, this->Maxima, this->Saddles }; }
};

/// Counts inside the grid, by how often a fine triangulation's ring around a vertex crosses its
/// level.
CriticalPoints CountCriticalPoints(const GridCase& grid)
{
  constexpr int r = 24;
  const Extent all{ 0, (grid.Grid.X.Count() - 1) * r + 1, 0, (grid.Grid.Y.Count() - 1) * r + 1 };
  std::vector<double> z(all.Size());
  grid.ForCells(
    [&](int i, int j)
    {
      grid.ForSamples(i, j, r,
        [&](Vector2 at, const GridCase::Jet& jet)
        { z[all.Place(std::lround((i + at.X) * r), std::lround((j + at.Y) * r))] = jet.Value; });
    });
  constexpr int ring[6][2] = { { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 0 }, { -1, -1 }, { 0, -1 } };
  CriticalPoints found;
  for (int j = 1; j + 1 < all.J1; ++j)
  {
    for (int i = 1; i + 1 < all.I1; ++i)
    {
      const auto higher = [&](int k)
      {
        const std::size_t other = all.Place(i + ring[k % 6][0], j + ring[k % 6][1]);
        return std::pair(z[other], other) > std::pair(z[all.Place(i, j)], all.Place(i, j));
      };
      int crossings = 0;
      for (int k = 0; k < 6; ++k)
      {
        crossings += higher(k) != higher(k + 1);
      }
      (higher(0) ? found.Minima : found.Maxima) += crossings == 0;
      found.Saddles += std::max(crossings / 2 - 1, 0);
    }
  }
  return found;
}

constexpr std::array<int, 3> NoCriticalPoints{ 0, 0, 0 };

}

TEST(GridPaper, InnerOrdinatesAreThoseOfEquations1And2)
{
  Cell cell{ { 0.3, -1.1, 0.8, 2.9 }, { { { 1, -2 }, { 0.4, 5 }, { -3, 0.7 }, { 2.2, 1.3 } } },
    { 1, 1, 1, 1 } };
  Patch c = MakePatch(cell);
  EXPECT_NEAR(
    2 * c.At(3, 1), -c.At(0, 0) + 2 * c.At(2, 0) - c.At(4, 0) + c.At(1, 1) + c.At(5, 1), 1e-14);
  EXPECT_NEAR(
    2 * c.At(5, 3), -c.At(6, 6) + 2 * c.At(6, 4) - c.At(6, 2) + c.At(5, 1) + c.At(5, 5), 1e-14);
  EXPECT_NEAR(
    2 * c.At(3, 5), -c.At(6, 6) + 2 * c.At(4, 6) - c.At(2, 6) + c.At(5, 5) + c.At(1, 5), 1e-14);
  EXPECT_NEAR(
    2 * c.At(1, 3), -c.At(0, 0) + 2 * c.At(0, 2) - c.At(0, 4) + c.At(1, 1) + c.At(1, 5), 1e-14);
  cell.Shears.fill(0);
  c = MakePatch(cell);
  EXPECT_NEAR(4 * c.At(3, 1),
    2 * c.At(1, 1) + 2 * c.At(5, 1) + c.At(2, 0) + c.At(4, 0) - c.At(0, 0) - c.At(6, 0), 1e-14);
}

TEST(GridPaper, Figure8HasNoCriticalPointThoughItsColumnsZigzag)
{
  GridCase grid(4, 2);
  const double rows[2][4] = { { 0, 2, 2.5, 6 }, { 1, 1.5, 4, 4.5 } };
  grid.ForNodes([&](int i, int j) { grid.At(i, j) = rows[j][i]; });
  EXPECT_GT(grid.Solve(Along(Direction::PlusXPlusY, true)).Slope, 0);
  EXPECT_GT(grid.LeastSlope({}), 0);
  EXPECT_EQ(CountCriticalPoints(grid).All(), NoCriticalPoints);
}

TEST(GridPaper, Figure9FallsUnlessItIsLimited)
{
  GridCase grid({ Axis(-2, 5, 0.2), Axis(-2, 5, 0.2) });
  grid.SetValues([](Vector2 p) { return std::pow(p.X + p.Y, 3); });
  grid.SetGradients([](Vector2 p) { return 3 * std::pow(p.X + p.Y, 2) * Vector2{ 1, 1 }; });
  EXPECT_LT(grid.Solve(Along(Direction::None)).Slope, 0);
  EXPECT_LT(grid.LeastSlope({}), -0.01);
  EXPECT_NE(CountCriticalPoints(grid).All(), NoCriticalPoints);

  EXPECT_GE(grid.Solve(Along(Direction::PlusXPlusY)).Slope, 0);
  EXPECT_GE(grid.LeastSlope({}), -1e-16);
  // Only the cells astride x + y = 0 fail, and their nodes on that line have no gradient to lose.
  EXPECT_EQ(grid.Fitted.LimitedSites, 8);

  grid.Solve(Along(Direction::PlusXPlusY, true));
  EXPECT_GT(grid.LeastSlope({}), 0);
  EXPECT_EQ(CountCriticalPoints(grid).All(), NoCriticalPoints);
}

TEST(GridPaper, Figure10TakesTheGradientsOfAlgorithm2)
{
  std::mt19937 engine(10);
  GridCase grid({ Axis(0, 10, 0.5), Axis(0, 10, 0.5) });
  grid.ForNodes([&](int i, int j)
    { grid.At(i, j) = (i * j > 0 ? grid.At(i - 1, j - 1) : 0) + 0.1 + 0.01 * (engine() % 100); });
  Options options = Along(Direction::Automatic);
  options.Admissible = true;
  options.Lambda = 0.4;
  EXPECT_GT(grid.Solve(options).Slope, 0);
  EXPECT_EQ(CountCriticalPoints(grid).All(), NoCriticalPoints);
  grid.ForNodes(
    [&](int i, int j)
    {
      double least = Infinity;
      for (int a = std::max(i - 1, 0); a <= std::min(i, 8); ++a)
      {
        for (int b = std::max(j - 1, 0); b <= std::min(j, 8); ++b)
        {
          least = std::min(least, 3 / (2 * 0.5) * (grid.At(a + 1, b + 1) - grid.At(a, b)));
        }
      }
      const Vector2 g = (1 / 0.5) * grid.Fitted.Result.Gradients[grid.Place(i, j)];
      EXPECT_DOUBLE_EQ(g.X, 0.4 / 2 * least);
      EXPECT_DOUBLE_EQ(g.Y, g.X);
    });
}

TEST(GridPaper, Figure11HasThePrescribedCriticalPointsAndNoOthers)
{
  // Along x: a maximum, a regular node, a minimum. Along y: a maximum, a minimum.
  const double x[5] = { 0, 3, 2.6, -1, 1.5 };
  const double y[4] = { 0.2, 2.1, -0.7, 1 };
  GridCase grid(5, 4);
  grid.ForNodes([&](int i, int j) { grid.At(i, j) = x[i] + y[j]; });
  const std::array<int, 3> prescribed{ 1, 1, 2 };
  EXPECT_EQ(grid.Solve({}).SlopedCells, 12);
  EXPECT_EQ(grid.Fitted.Result.Promised.Kind, Monotonicity::PerCell);
  EXPECT_EQ(CountCriticalPoints(grid).All(), prescribed);

  // The figure's right half: the gradients at the regular nodes are too large.
  grid.SetGradients([](Vector2 p) { return Vector2{ p.X == 2 ? -15.0 : 0.0, 0 }; });
  grid.Solve(Along(Direction::None));
  EXPECT_GT(CountCriticalPoints(grid).Minima, 1);
  grid.Solve(Along(Direction::PerCell));
  EXPECT_EQ(CountCriticalPoints(grid).All(), prescribed);
}

TEST(GridPrecision, PlanesComeOutExact)
{
  const auto plane = [](Vector2 p) { return 10 * p.X - 9 * p.Y; };
  for (const Options& options : { Along(Direction::PlusXPlusY), Along(Direction::PlusXPlusY, true),
         Along(Direction::Automatic), Along(Direction::PerCell), Along(Direction::None) })
  {
    GridCase grid({ Axis(-3, 9, 0.1), Axis(2, 7, 0.1) });
    grid.SetValues(plane);
    grid.Solve(options);
    EXPECT_LE(LargestError(grid, plane), 1e-13);
    EXPECT_EQ(grid.Fitted.LimitedSites, 0);
  }
}

TEST(GridPrecision, PlanesComeOutExactOnUnevenAxes)
{
  const auto plane = [](Vector2 p) { return 10 * p.X - 9 * p.Y; };
  for (const Options& options : { Along(Direction::PlusXMinusY, true), Along(Direction::Automatic),
         Along(Direction::PerCell), Along(Direction::None) })
  {
    GridCase grid({ Axis(0, { 0, 0.01, 0.1, 1, 1.2, 5 }), Axis(0, { 3, 2, 1.9, 0, -0.5 }) });
    grid.SetValues(plane);
    grid.Solve(options);
    EXPECT_LE(LargestError(grid, plane), 1e-12);
  }
}

TEST(GridPrecision, QuadraticsAreExactAndSmoothDataConvergeAtThirdOrder)
{
  const auto quadratic = [](Vector2 p)
  { return p.X * (2 + p.X + 0.5 * p.Y) + p.Y * (3 - p.Y / 2); };
  const auto smooth = [](Vector2 p) { return std::exp(p.X) + std::sin(p.X + p.Y) + 2 * p.Y; };
  for (const Direction direction : { Direction::PlusXPlusY, Direction::PerCell, Direction::None })
  {
    const auto error = [direction](int cells, const auto& f)
    {
      GridCase grid({ Axis(0, cells + 1, 1.0 / cells), Axis(0, cells + 1, 1.0 / cells) });
      grid.SetValues(f);
      grid.Solve(Along(direction));
      return LargestError(grid, f);
    };
    EXPECT_LE(error(6, quadratic), 1e-14);
    EXPECT_GT(std::log2(error(10, smooth) / error(20, smooth)), 2.8);
  }
}

TEST(GridPrecision, OneBadCellDoesNotFlattenThePlaneAroundIt)
{
  GridCase grid(41, 41);
  grid.SetValues([](Vector2 p) { return 10 * p.X - 9 * p.Y; });
  grid.At(20, 20) = grid.At(19, 19);
  grid.Solve(Along(Direction::PlusXPlusY));
  EXPECT_GT(grid.Fitted.LimitedSites, 0);
  grid.ForNodes(
    [&](int i, int j)
    {
      const bool near = std::abs(i - 20) <= 3 && std::abs(j - 20) <= 3;
      EXPECT_TRUE(near || grid.Fitted.Result.Gradients[grid.Place(i, j)] == Vector2({ 10, -9 }));
    });
}

TEST(GridPrecision, TheCertifiedRangeIsTight)
{
  // A parabola between nodes, whose true range is known.
  GridCase grid(4, 4);
  grid.SetValues([](Vector2 p) { return std::pow(p.X - 1.3, 2) + std::pow(p.Y - 1.6, 2); });
  const Interval range = grid.Solve(Along(Direction::None)).Range;
  const double tolerance = 1e-3 * grid.Fitted.Data.Range.Width();
  EXPECT_TRUE(Interval({ -tolerance, 0 }).Contains(range.Low));
  EXPECT_TRUE(Interval({ grid.At(3, 0), grid.At(3, 0) + tolerance }).Contains(range.High));
}

TEST(GridAxis, LocateInvertsAMapThatIsC1AndMonotone)
{
  const Axis axis(0, { 1e4, 100, 99.99, 1, 0.5, 0, -1e3 });
  for (int node = 0; node + 1 < axis.Count(); ++node)
  {
    for (const double t : { 0.0, 0.01, 0.4, 0.97 })
    {
      const Station at = axis.Locate(axis.Coordinate({ node, t }), 0);
      EXPECT_NEAR(at.Node + at.Fraction, node + t, 1e-10);
      const double chord =
        (axis.Coordinate({ node, t + 2e-6 }) - axis.Coordinate({ node, t })) / 2e-6;
      EXPECT_NEAR(chord / axis.Rate({ node, t + 1e-6 }), 1, 1e-4);
      EXPECT_LT(chord, 0);
    }
    EXPECT_EQ(axis.Rate({ node, 1 }), axis.Rate(node + 1));
  }
  EXPECT_LT(axis.Locate(1.0001e4, 0).Node, 0);
  EXPECT_THROW(Axis(0, { 0, 1, 1, 2 }), InputError);
  EXPECT_THROW(Axis(0, { 0, 2, 1 }), InputError);
}

}
