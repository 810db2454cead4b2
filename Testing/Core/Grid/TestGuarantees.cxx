// What a grid's surface promises, on seeded random data.

#include "Grid/RandomGridData.h"

#include "Core/Common/Errors.h"

#include <gtest/gtest.h>

#include <memory>

namespace bounded::grid
{
namespace
{

Axis RandomAxis(Dice& dice, int count, bool even)
{
  const double sign = dice.OneIn(3) ? -1 : 1;
  std::vector<double> lines{ 0 };
  while (static_cast<int>(lines.size()) < count)
  {
    lines.push_back(lines.back() + sign * std::pow(10, dice.Signed()));
  }
  return even ? Axis(dice.Below(9) - 4, count, lines[1]) : Axis(0, lines);
}

std::unique_ptr<GridCase> RandomGrid(Dice& dice)
{
  const bool even = !dice.OneIn(3);
  return std::make_unique<GridCase>(
    Axes{ RandomAxis(dice, 2 + dice.Below(7), even), RandomAxis(dice, 2 + dice.Below(7), even) });
}

/// The largest jump of the value or a derivative, across edges and diagonals.
double LargestJump(const GridCase& grid)
{
  double largest = 0;
  const auto compare = [&largest](const GridCase::Jet& a, const GridCase::Jet& b) {
    largest = std::max({ largest, std::abs(a.Value - b.Value), Length(a.Gradient - b.Gradient) });
  };
  grid.ForCells(
    [&](int i, int j)
    {
      for (const double t : { 0.0, 0.3, 0.5, 0.9 })
      {
        if (grid.Fitted.Result.Exists(i + 1, j))
        {
          compare(grid.Evaluate(i, j, { 1, t }, 1), grid.Evaluate(i + 1, j, { 0, t }, 3));
        }
        if (grid.Fitted.Result.Exists(i, j + 1))
        {
          compare(grid.Evaluate(i, j, { t, 1 }, 2), grid.Evaluate(i, j + 1, { t, 0 }, 0));
        }
        const double h = t / 2;
        const std::array<Vector2, 4> spokes{ { { h, h }, { 1 - h, h }, { 1 - h, 1 - h },
          { h, 1 - h } } };
        for (int side = 0; side < 4; ++side)
        {
          compare(grid.Evaluate(i, j, spokes[side], side),
            grid.Evaluate(i, j, spokes[side], (side + 3) % 4));
        }
      }
    });
  return largest;
}

/// What every surface promises; `data` are the values before any clamping.
void ExpectSound(GridCase& grid, const Options& options, const Certificate& certificate)
{
  const Surface& surface = grid.Fitted.Result;
  Interval sampled;
  Interval data;
  double size = 1;
  grid.ForCells(
    [&](int i, int j)
    {
      for (int corner = 0; corner < 4; ++corner)
      {
        const int a = corner % 2;
        const int b = corner / 2;
        const double datum = options.Bounds.Nearest(grid.At(i + a, j + b));
        data.Add(datum);
        size = std::max(size, Length(surface.Gradients[grid.Place(i + a, j + b)]));
        EXPECT_NEAR(grid.Evaluate(i, j, { 1.0 * a, 1.0 * b }).Value, datum, 1e-14);
      }
      grid.ForSamples(i, j, 6, [&](Vector2, const GridCase::Jet& jet) { sampled.Add(jet.Value); });
      // Bezier Cells puts the ordinates within the limits, which must move them by rounding only.
      const Patch patch = MakePatch(surface.CellAt(grid.Place(i, j)));
      const Interval limits = surface.Limits(grid.Place(i, j)).Widened(1e-13);
      for (const double ordinate : patch.Ordinates)
      {
        EXPECT_TRUE(limits.Contains(patch.Base + ordinate));
      }
    });
  EXPECT_LE(LargestJump(grid), 1e-12 * size);
  EXPECT_GE(sampled.Low, (options.LowerIsDataRange ? data.Low : options.Bounds.Low) - 1e-13);
  EXPECT_LE(sampled.High, (options.UpperIsDataRange ? data.High : options.Bounds.High) + 1e-13);
  EXPECT_GE(sampled.Low, certificate.Range.Low - 1e-13 * size);
  EXPECT_LE(sampled.High, certificate.Range.High + 1e-13 * size);
}

Direction Named(Diagonal along, const Axes& grid)
{
  return static_cast<Direction>(
    1 + 2 * (along.X * grid.X.Sign() < 0) + (along.Y * grid.Y.Sign() < 0));
}

}

TEST(GridGuarantees, MonotoneAlongEveryDiagonal)
{
  int limited = 0;
  for (int seed = 0; seed < 400; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto grid = RandomGrid(dice);
    const Diagonal along = Diagonal::From(seed % 4);
    Climb(*grid, dice, along, true);
    Options options = Roughen(*grid, dice, true);
    options.Monotone = Named(along, grid->Grid);
    ExpectSound(*grid, options, grid->Solve(options));
    EXPECT_GE(grid->LeastSlope(along), -1e-12);
    limited += grid->Fitted.LimitedSites > 0;
  }
  EXPECT_GT(limited, 350);
}

TEST(GridGuarantees, StrictSlopeIsPositiveAndCertified)
{
  int refused = 0;
  for (int seed = 0; seed < 400; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto grid = RandomGrid(dice);
    const Diagonal along = Diagonal::From(seed % 4);
    Climb(*grid, dice, along, false);
    Options options = Roughen(*grid, dice, false);
    options.Monotone = Named(along, grid->Grid);
    options.Strict = true;
    options.Admissible = dice.OneIn(3);
    options.Lambda = 0.01 + 0.98 * dice.Unit();
    try
    {
      const Certificate certificate = grid->Solve(options);
      ExpectSound(*grid, options, certificate);
      EXPECT_GT(certificate.Slope, 0);
      grid->ForCells(
        [&](int i, int j)
        {
          grid->ForSamples(i, j, 4,
            [&](Vector2 at, const GridCase::Jet& jet)
            {
              const Vector2 g = along.Mirrored(jet.Gradient);
              const Vector2 step{ grid->Grid.X.Rate({ i, at.X }), grid->Grid.Y.Rate({ j, at.Y }) };
              EXPECT_GE((g.X + g.Y) / Length(step), certificate.Slope * (1 - 1e-6));
            });
        });
    }
    catch (const InputError& error)
    {
      // An extreme at the inner corner of a hole.
      EXPECT_NE(std::string(error.what()).find("cannot both hold"), std::string::npos);
      ++refused;
    }
  }
  EXPECT_LT(refused, 20);
}

TEST(GridGuarantees, PerCellServesAnyData)
{
  for (int seed = 0; seed < 400; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto grid = RandomGrid(dice);
    const double tilt = seed % 3;
    grid->ForNodes([&](int i, int j)
      { grid->At(i, j) = seed % 2 ? dice.Below(3) : dice.Signed() + tilt * (i - 0.3 * j) / 2; });
    Options options = Roughen(*grid, dice, true);
    options.Monotone = Direction::PerCell;
    ExpectSound(*grid, options, grid->Solve(options));
    grid->ForCells(
      [&](int i, int j)
      {
        const auto z = grid->Fitted.Result.CellAt(grid->Place(i, j)).Values;
        const double low = *std::min_element(z.begin(), z.end());
        const double high = *std::max_element(z.begin(), z.end());
        grid->ForSamples(i, j, 8,
          [&](Vector2, const GridCase::Jet& jet)
          {
            ASSERT_TRUE(Interval({ low, high }).Widened(1e-13).Contains(jet.Value));
            for (int start = 0; start < 4; ++start)
            {
              const Vector2 g = Diagonal::From(start).Mirrored(jet.Gradient);
              ASSERT_TRUE(z[start] > low || z[3 - start] < high || g.X + g.Y >= -1e-13);
            }
          });
      });
  }
}

TEST(GridGuarantees, BoundsHoldWithoutADirection)
{
  for (int seed = 0; seed < 200; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto grid = RandomGrid(dice);
    grid->SetValues([&](Vector2) { return dice.Signed(); });
    Options options = Roughen(*grid, dice, true);
    options.Monotone = Direction::None;
    ExpectSound(*grid, options, grid->Solve(options));
  }
}

TEST(GridGuarantees, TheChecksCanFail)
{
  Dice dice(1);
  GridCase grid(8, 8);
  Climb(grid, dice, {}, false);
  Options options;
  options.Monotone = Direction::None;
  const Certificate loose = grid.Solve(options);
  EXPECT_LT(grid.LeastSlope({}), -0.01);
  EXPECT_LT(loose.Slope, 0);

  // The same ordinates do not pass for any promise.
  Promise& promise = grid.Fitted.Result.Promised;
  for (const Monotonicity shape : { Monotonicity::AlongDiagonal, Monotonicity::PerCell })
  {
    promise.Kind = shape;
    EXPECT_THROW(grid.Prove(), CertificateError);
  }
  promise.Kind = Monotonicity::Free;
  promise.Bounds = loose.Range;
  EXPECT_NO_THROW(grid.Prove());
  promise.Bounds.High -= 2e-3 * grid.Fitted.Data.Range.Width();
  EXPECT_THROW(grid.Prove(), CertificateError);

  for (const Vector2 spoiled : { Vector2{ -1e-9, 0 }, Vector2{ 9, 9 }, Vector2{ NotANumber, 1 } })
  {
    grid.Solve({});
    grid.Fitted.Result.Gradients[grid.Place(3, 4)] = spoiled;
    EXPECT_THROW(grid.Prove(), CertificateError);
  }
}

TEST(GridGuarantees, StrictAndABoundExcludeEachOtherAtAnInnerCorner)
{
  GridCase grid(3, 3);
  grid.SetValues([](Vector2 p) { return p.X + p.Y; });
  grid.At(2, 2) = NotANumber;
  grid.At(1, 1) = 3;
  Options options;
  options.Monotone = Direction::PlusXPlusY;
  options.UpperIsDataRange = true;
  EXPECT_NO_THROW(grid.Solve(options));
  options.Strict = true;
  EXPECT_THROW(grid.Solve(options), InputError);
}

TEST(GridGuarantees, LongRunsOfTiesEnd)
{
  // Level diagonals force equal gradients along their whole length, and the given ones all differ.
  GridCase grid(90, 90);
  grid.SetValues([](Vector2 p) { return std::sin(p.X - p.Y); });
  grid.SetGradients([](Vector2 p) { return (1 + p.X) * Vector2{ 1, -1 }; });
  Options options;
  options.Monotone = Direction::PlusXPlusY;
  grid.Solve(options);
  EXPECT_GE(grid.LeastSlope({}), -1e-11);
}

}
