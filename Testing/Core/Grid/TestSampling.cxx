// The samplers against an evaluation that snaps nothing, and across threads and instruction sets.

#include "Common/ThreadedExecutor.h"
#include "Grid/RandomGridData.h"

#include "Core/Common/Simd.h"
#include "Core/Grid/Sampling/Raster.h"
#include "Core/Grid/Sampling/Sampler.h"

#include <gtest/gtest.h>

namespace bounded::grid
{
namespace
{

std::vector<double> Image(const GridCase& grid, int refinement, Extent pixels = {})
{
  if (pixels.Empty())
  {
    pixels = { 0, (grid.Grid.X.Count() - 1) * refinement + 1, 0,
      (grid.Grid.Y.Count() - 1) * refinement + 1 };
  }
  std::vector<double> values(pixels.Size(), -7e7);
  Rasterize(grid.ForSampling(), refinement, pixels, values.data(), nullptr, grid.Work.Threads);
  return values;
}

}

TEST(GridSampling, RasterAndSamplerAgreeWithTheOrdinates)
{
  for (int seed = 0; seed < 40; ++seed)
  {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    GridCase grid(2 + dice.Below(150), 2 + dice.Below(3));
    grid.SetValues([&](Vector2) { return dice.Signed(); });
    Options options = Roughen(grid, dice, true);
    options.Monotone = seed % 2 ? Direction::PerCell : Direction::None;
    grid.Solve(options);

    const int r = seed % 10 == 0 ? 17 : 1 + dice.Below(5);
    const Extent all{ 0, (grid.Grid.X.Count() - 1) * r + 1, 0, (grid.Grid.Y.Count() - 1) * r + 1 };
    std::vector<double> expected(all.Size(), NotANumber);
    const CertifiedSurface surface = grid.ForSampling();
    Sampler sampler(surface);
    grid.ForCells(
      [&](int i, int j)
      {
        grid.ForSamples(i, j, r,
          [&](Vector2 at, const GridCase::Jet& jet)
          {
            expected[all.Place(std::lround((i + at.X) * r), std::lround((j + at.Y) * r))] =
              jet.Value;
            const Sample sample = sampler.At({ i, at.X }, { j, at.Y }, true);
            ASSERT_NEAR(sample.Value, jet.Value, 1e-12);
            ASSERT_LE(Length(sample.Gradient - jet.Gradient), 1e-11);
          });
      });
    const Extent part{ dice.Below(all.I1 / 2), all.I1 - dice.Below(all.I1 / 2), dice.Below(2),
      all.J1 };
    const std::vector<double> image = Image(grid, r, part);
    for (int j = part.J0; j < part.J1; ++j)
    {
      for (int i = part.I0; i < part.I1; ++i)
      {
        const double value = image[part.Place(i, j)];
        const double wanted = expected[all.Place(i, j)];
        ASSERT_TRUE(std::isnan(wanted) ? std::isnan(value) : std::abs(value - wanted) <= 1e-12);
      }
    }
  }
}

TEST(GridSampling, ThreadsChangeNothingAndInstructionSetsOnlyRounding)
{
  const InstructionSet widest = ActiveInstructionSet();
  for (const Direction direction : { Direction::PlusXPlusY, Direction::PerCell, Direction::None })
  {
    const auto run = [direction](int threads, InstructionSet set)
    {
      LimitInstructionSet(set);
      ThreadedExecutor executor(threads);
      Dice dice(5);
      GridCase grid(400, 260, &executor);
      Climb(grid, dice, {}, true);
      Options options;
      options.Monotone = direction;
      options.Bounds = { 0.1, 15 };
      options.ClampData = true;
      grid.Solve(options);
      return Image(grid, 3);
    };
    const std::vector<double> reference = run(1, widest);
    EXPECT_TRUE(run(3, widest) == reference);
    for (const InstructionSet set : { InstructionSet::Portable, InstructionSet::Avx2, widest })
    {
      const std::vector<double> image = run(2, set);
      Interval range;
      double difference = 0;
      for (std::size_t pixel = 0; pixel < image.size(); ++pixel)
      {
        range.Add(image[pixel]);
        difference = std::max(difference, std::abs(image[pixel] - reference[pixel]));
      }
      EXPECT_LE(difference, 1e-13);
      EXPECT_EQ(range.Low, 0.1);
      EXPECT_EQ(range.High, 15);
    }
  }
}

}
