// Values of very different sizes on one grid: every allowance is its own cell's.

#include "Grid/RandomGridData.h"

#include "Core/Common/Errors.h"
#include "Core/Grid/Sampling/Raster.h"
#include "Core/Grid/Sampling/Sampler.h"

#include <gtest/gtest.h>

namespace bounded::grid
{

TEST(GridMagnitudes, OneHugeValueChangesNothingBeyondItsReach)
{
  for (const Direction direction : { Direction::PlusXPlusY, Direction::PerCell, Direction::None })
  {
    Dice dice(1);
    GridCase grid(24, 24);
    Climb(grid, dice, {}, true);
    Options options;
    options.Monotone = direction;
    options.LowerIsDataRange = true;
    const auto farValues = [&]
    {
      grid.Solve(options);
      const Extent pixels{ 0, 40, 0, 40 };
      std::vector<double> values(pixels.Size());
      Rasterize(grid.ForSampling(), 4, pixels, values.data(), nullptr, grid.Serial);
      return values;
    };
    const std::vector<double> plain = farValues();
    for (const double huge : { 1e9, 1e20, 9.97e36 })
    {
      grid.At(20, 23) = huge;
      const std::vector<double> values = farValues();
      for (std::size_t i = 0; i < values.size(); ++i)
      {
        ASSERT_NEAR(values[i], plain[i], 1e-10) << huge;
      }
    }
  }
}

TEST(GridMagnitudes, EachCellKeepsItsPromiseToItsOwnRounding)
{
  for (int seed = 0; seed < 900; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    std::vector<double> lines{ 0 };
    while (lines.size() < 7)
    {
      lines.push_back(lines.back() + (seed % 2 == 0 ? 1 : 0.2 + dice.Unit()));
    }
    GridCase grid({ Axis(0, lines), Axis(0, lines) });
    Options options;
    options.Monotone =
      std::array{ Direction::PlusXPlusY, Direction::PerCell, Direction::None }[seed % 3];
    const bool monotone = options.Monotone == Direction::PlusXPlusY;
    options.Bounds.Low = monotone && dice.OneIn(2) ? -Infinity : 0;
    const double decades = std::array{ 6, 40, 99, 290, 330 }[seed % 5];
    grid.ForNodes(
      [&](int i, int j)
      {
        const double power = decades < 300 ? decades * dice.Signed() : -300 - 25 * dice.Unit();
        grid.At(i, j) = (monotone && i > 0 && j > 0 ? grid.At(i - 1, j - 1) : 0) +
          (dice.OneIn(4) ? 0 : std::pow(10, power));
      });
    grid.Solve(options);
    const Extent pixels{ 0, 19, 0, 19 };
    std::vector<double> image(pixels.Size());
    Rasterize(grid.ForSampling(), 3, pixels, image.data(), nullptr, grid.Serial);
    ASSERT_GE(*std::min_element(image.begin(), image.end()), options.Bounds.Low);
    int violations = 0;
    grid.ForCells(
      [&](int i, int j)
      {
        const Cell cell = grid.Fitted.Result.CellAt(grid.Place(i, j));
        Interval corners;
        double size = 0;
        for (int k = 0; k < 4; ++k)
        {
          corners.Add(cell.Values[k]);
          size = std::max(
            { size, cell.Values[k], std::abs(cell.Gradients[k].X), std::abs(cell.Gradients[k].Y) });
        }
        const Interval bounds = options.Monotone == Direction::PerCell ? corners : options.Bounds;
        // The oracle's complex step of 1e-20 underflows in slopes below 1e-280.
        grid.ForSamples(i, j, 6,
          [&](Vector2, const GridCase::Jet& jet)
          {
            violations += !bounds.Widened(1e-13 * size + 1e-320).Contains(jet.Value);
            violations += monotone && jet.Gradient.X + jet.Gradient.Y < -1e-12 * size - 1e-280;
          });
      });
    ASSERT_EQ(violations, 0);
  }
}

TEST(GridMagnitudes, ADipFarFromAHugeValueFailsTheCertificateAndEverySampler)
{
  for (const Direction direction : { Direction::PlusXPlusY, Direction::PerCell, Direction::None })
  {
    GridCase grid(10, 10);
    grid.SetValues([](Vector2 p) { return p == Vector2{ 9, 9 } ? 1e20 : 0; });
    Options options;
    options.Monotone = direction;
    options.Bounds.Low = 0;
    grid.Solve(options);
    grid.Fitted.Result.Gradients[grid.Place(2, 2)] = { -1e-11, 0 };
    EXPECT_THROW(grid.Prove(), CertificateError);

    const CertifiedSurface surface = grid.ForSampling();
    Sampler sampler(surface);
    ASSERT_TRUE(sampler.MoveTo({ 2, 1.0 / 3 }, { 2, 0 }));
    EXPECT_THROW(sampler.Value(), CertificateError);
    EXPECT_THROW(sampler.Ordinate(), CertificateError);
    for (const int refinement : { 2, 17 })
    {
      const Extent pixels{ 0, 5 * refinement, 0, 5 * refinement };
      std::vector<double> image(pixels.Size());
      EXPECT_THROW(
        Rasterize(grid.ForSampling(), refinement, pixels, image.data(), nullptr, grid.Serial),
        CertificateError);
    }
  }
}

}
