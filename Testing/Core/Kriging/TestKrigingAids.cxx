// Logarithms and covariates in the finished map, by the worst of several seeds.

#include "KrigingCase.h"

#include <gtest/gtest.h>

namespace bounded::kriging
{
namespace
{

KrigingOptions OfLogarithms(KrigingOptions options = {})
{
  options.Logarithms = true;
  return options;
}

constexpr double CovariateCell = 0.04;

/// On a grid that reaches a little beyond the unit square.
KrigingOptions WithCovariate(const std::function<double(Vector2)>& covariate)
{
  constexpr int nodes = 30;
  CovariateGrid grid{ { -2 * CovariateCell, -2 * CovariateCell }, { CovariateCell, CovariateCell },
    nodes, nodes, { {} } };
  for (int row = 0; row < nodes; ++row)
  {
    for (int column = 0; column < nodes; ++column)
    {
      grid.Values[0].push_back(
        covariate(grid.Origin + CovariateCell * Vector2{ 1.0 * column, 1.0 * row }));
    }
  }
  KrigingOptions options;
  options.Drift = { { "c" }, { std::nullopt }, [grid](const Box& /*box*/) { return grid; } };
  return options;
}

KrigedMap SquareMapOf(const Readings& data, const KrigingOptions& options)
{
  return { data, options, UnitSquare, nullptr, nullptr };
}

TEST(KrigingStatistics, OneTraceAmongZerosHardlyMovesTheLogarithms)
{
  for (unsigned seed = 0; seed < 5; ++seed)
  {
    const RandomField field(seed, 1.5, 0.25);
    const auto rain = [&](Vector2 p)
    { return std::round(90 * std::pow(std::max(field(p) + 0.2, 0.0), 1.5)) / 10; };
    const Readings dry = Measured(RandomPoints(80, seed), rain, 0, seed);
    Readings trace = dry;
    *std::min_element(trace.Values.begin(), trace.Values.end()) = 1e-5;
    const Buffer<Vector2> points = RandomPoints(1000, 3);
    EXPECT_LT(LargestDifference(SquareMapOf(dry, OfLogarithms()).At(points),
                SquareMapOf(trace, OfLogarithms()).At(points)),
      0.1 * dry.Range().High)
      << seed;
  }
}

TEST(KrigingStatistics, CleanWellsStayCleanUnderLogarithms)
{
  for (unsigned seed = 0; seed < 8; ++seed)
  {
    Readings wells{ RandomPoints(40, seed), {}, {} };
    Buffer<Vector2> clean;
    Draws draws(seed);
    for (const Vector2 p : wells.Positions)
    {
      const bool polluted = Length(p - Vector2{ 0.4, 0.6 }) < 0.22;
      wells.Values.push_back(polluted ? 300 * std::exp(draws.Normal()) : 0);
      clean.insert(clean.end(), polluted ? 0 : 1, p);
    }
    const Buffer<double> mapped = SquareMapOf(wells, OfLogarithms()).At(clean);
    // A twentieth of a typical detection.
    EXPECT_LT(Median({ mapped.begin(), mapped.end() }), 15) << seed;
  }
}

TEST(KrigingDefaults, LogarithmsKeepExactZerosAndADryDay)
{
  KrigingOptions exact = OfLogarithms();
  exact.Settings.Noise = 0;
  for (const double most : { 0.0, 30.0 })
  {
    const Readings data = Measured(
      RandomPoints(20, 1), [most](Vector2 p) { return most * std::max(p.X - 0.5, 0.0); }, 0, 1);
    KrigedMap map = SquareMapOf(data, exact);
    EXPECT_LE(LargestDifference(map.At(data.Positions), data.Values), 1e-9 * most);
    EXPECT_LE(map.Range().High, most);
  }
}

TEST(KrigingStatistics, ASlopeGoesBeyondTheSitesAsFarAsTheyTellIt)
{
  // The stations have x below a half, and so heights up to 100. The summit has 2100.
  const auto height = [](Vector2 p)
  { return 50 + 50 * std::sin(20 * p.Y) + 8000 * Square(std::max(p.X - 0.5, 0.0)); };
  const Buffer<Vector2> summit{ { 1, 0.55 } };
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    const auto warmth = [&](Vector2 p) { return 20 - 0.0065 * height(p); };
    const Buffer<Vector2> stations = PointsIn({ { 0, 0.45 }, { 0, 1 } }, 25, seed);
    const auto atSummit = [&](double noise)
    {
      return SquareMapOf(Measured(stations, warmth, noise, seed), WithCovariate(height))
        .At(summit)[0];
    };
    EXPECT_NEAR(atSummit(2), 20, 7) << seed;
    EXPECT_NEAR(atSummit(0.002), warmth(summit[0]), 1) << seed;
  }
}

TEST(KrigingDefaults, AdviceNamesACovariateFarBeyondItsRangeAtTheSites)
{
  const auto height = [](Vector2 p) { return 100 * p.Y + 8000 * Square(std::max(p.X - 0.5, 0.0)); };
  const auto warmth = [&](Vector2 p) { return 20 - 0.0065 * height(p); };
  for (const double east : { 0.45, 0.95 })
  {
    const KrigedMap map = SquareMapOf(
      Measured(PointsIn({ { 0, east }, { 0, 1 } }, 40, 1), warmth, 0.3, 1), WithCovariate(height));
    const std::string advice = Worded(map.Findings().Advice);
    EXPECT_EQ(advice.find("far beyond its range") != std::string::npos, east < 0.5) << advice;
  }
}

TEST(KrigingStatistics, ASkewedCovariateDoesNotBlowUpTheLogarithms)
{
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    const RandomField wet(seed, 2.5, 0.2);
    const RandomField error(seed + 70, 2.5, 0.2);
    const auto rain = [&](Vector2 p) { return 5 * std::pow(std::max(wet(p), 0.0), 1.5); };
    const auto radar = [&](Vector2 p)
    { return std::pow(std::max(wet(p) + 0.6 * error(p), 0.0), 1.5); };
    const KrigedMap map = SquareMapOf(
      Measured(RandomPoints(22, seed), rain, 0, seed), OfLogarithms(WithCovariate(radar)));
    EXPECT_LT(map.Range().High, 3 * Measured(RandomPoints(2000, 1), rain, 0, 1).Range().High)
      << seed;
  }
}

TEST(KrigingStatistics, ClassesDoNotRing)
{
  for (unsigned seed = 0; seed < 4; ++seed)
  {
    const RandomField soil(seed, 1.5, 0.2);
    const auto kind = [&](Vector2 p)
    {
      const Vector2 node{ std::round(p.X / CovariateCell), std::round(p.Y / CovariateCell) };
      return soil(CovariateCell * node) > 0 ? 1.0 : 0.0;
    };
    const Readings data = Measured(
      RandomPoints(50, seed), [&](Vector2 p) { return 3 + 10 * kind(p); }, 0.1, seed);
    const Interval range = SquareMapOf(data, WithCovariate(kind)).Range();
    EXPECT_NEAR(range.Low, 3, 0.5) << seed;
    EXPECT_NEAR(range.High, 13, 0.5) << seed;
  }
}

TEST(KrigingDefaults, ARampIsNoMapOfClasses)
{
  EXPECT_FALSE(HoldsClasses({ 1, 2, 3, 1, 2, 3, 1, 2, 3 }, 3));
  EXPECT_TRUE(HoldsClasses({ 1, 1, 3, 1, 1, 3, 1, 1, NotANumber }, 3));
}

}
}
