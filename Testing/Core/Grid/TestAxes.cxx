// Automatic on data that are monotone along the axes.

#include "Grid/RandomGridData.h"

#include "Core/Common/Errors.h"

#include <gtest/gtest.h>

namespace bounded::grid
{
namespace
{

Axis RandomLines(Dice& dice, bool even)
{
  std::vector<double> lines{ 0 };
  for (int count = 2 + dice.Below(8); count > 0; --count)
  {
    lines.push_back(lines.back() + (even ? 1 : std::pow(10, dice.Signed())));
  }
  return { 0, lines };
}

/// Steps of any size, many of them 0, in the given senses; anything along an axis with none.
void FillTable(GridCase& grid, Dice& dice, std::array<int, 2> senses, double decades)
{
  const auto at = [&](int i, int j) -> double&
  {
    return grid.At(senses[0] < 0 ? grid.Grid.X.Count() - 1 - i : i,
      senses[1] < 0 ? grid.Grid.Y.Count() - 1 - j : j);
  };
  grid.ForNodes(
    [&](int i, int j)
    {
      const double before = std::max(senses[0] != 0 && i > 0 ? at(i - 1, j) : -Infinity,
        senses[1] != 0 && j > 0 ? at(i, j - 1) : -Infinity);
      at(i, j) = before == -Infinity
        ? 9 * dice.Signed()
        : before + (dice.OneIn(3) ? 0 : std::pow(10, -decades * dice.Unit()));
    });
}

/// Samples that fall in a promised sense, or leave their cell's corner values.
int Violations(const GridCase& grid, std::array<int, 2> senses)
{
  int violations = 0;
  grid.ForCells(
    [&](int i, int j)
    {
      const auto z = grid.Fitted.Result.CellAt(grid.Place(i, j)).Values;
      const Interval corners{ *std::min_element(z.begin(), z.end()),
        *std::max_element(z.begin(), z.end()) };
      grid.ForSamples(i, j, 6,
        [&](Vector2, const GridCase::Jet& jet)
        {
          violations += !corners.Widened(1e-14 * corners.Magnitude()).Contains(jet.Value);
          violations += std::min(senses[0] * jet.Gradient.X, senses[1] * jet.Gradient.Y) <
            -1e-13 * corners.Width();
        });
    });
  return violations;
}

}

TEST(GridAxes, AreKeptInEverySense)
{
  std::array<int, 2> kept{};
  for (int seed = 0; seed < 450; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    GridCase grid({ RandomLines(dice, seed % 2 == 0), RandomLines(dice, seed % 2 == 0) });
    const std::array<int, 2> senses{ seed % 3 - 1, seed / 3 % 3 - 1 };
    FillTable(grid, dice, senses, seed % 5 == 0 ? 14 : 2);
    grid.Solve(Roughen(grid, dice, false));
    const Promise& promise = grid.Fitted.Result.Promised;
    ASSERT_TRUE(senses[0] * senses[1] == 0 || promise.Kind == Monotonicity::AlongAxes);
    ASSERT_TRUE(senses[0] == senses[1] || promise.Kind != Monotonicity::PerCell);
    if (promise.Kind == Monotonicity::AlongAxes)
    {
      ASSERT_EQ(Violations(grid,
                  promise.AlongOneAxis() || senses[0] * senses[1] != 0 ? senses : promise.Senses),
        0);
      ++kept[promise.AlongOneAxis() ? 0 : 1];
    }
  }
  EXPECT_GT(kept[0], 150);
  EXPECT_GE(kept[1], 200);
}

TEST(GridAxes, ADiagonalComesBeforeOneAxis)
{
  GridCase grid(6, 6);
  grid.SetValues([](Vector2 p) { return 3 * p.X + std::sin(2 * p.Y); });
  grid.Solve({});
  EXPECT_EQ(grid.Fitted.Result.Promised.Kind, Monotonicity::AlongDiagonal);
}

TEST(GridAxes, QuadraticsAreReproducedFromTheirVertex)
{
  const auto bowl = [](Vector2 p) { return p.X * p.X + p.X * p.Y; };
  for (const auto& f : std::vector<std::function<double(Vector2)>>{ bowl,
         [](Vector2 p) { return p.X * p.Y; }, [](Vector2 p) { return 1e-3 * p.X - 9 * p.Y; } })
  {
    GridCase grid(7, 5);
    grid.SetValues(f);
    grid.Solve({});
    ASSERT_EQ(grid.Fitted.Result.Promised.Kind, Monotonicity::AlongAxes);
    grid.ForCells(
      [&](int i, int j)
      {
        grid.ForSamples(i, j, 3,
          [&](Vector2 at, const GridCase::Jet& jet)
          { EXPECT_NEAR(jet.Value, f(grid.Position(i, j) + at), 1e-12); });
      });
  }
}

TEST(GridAxes, TheCertificateSeesAFallAlongOneAxisThatTheDiagonalHides)
{
  for (const double last : { 3.0, 3.5 }) // even and uneven
  {
    GridCase grid({ Axis(0, { 0, 1, 2, last }), Axis(0, 4, 1.0) });
    grid.SetValues([](Vector2 p) { return p.Y; });
    grid.Solve({});
    ASSERT_EQ(Violations(grid, { 1, 1 }), 0);
    grid.Fitted.Result.Gradients[grid.Place(1, 1)].Y += 1e-9;
    EXPECT_GT(grid.LeastSlope({}), 0.5);
    EXPECT_GT(Violations(grid, { 1, 1 }), 0);
    EXPECT_THROW(grid.Prove(), CertificateError);
  }
}

}
