// Surveys in lines, whose map lies in the gaps, by the worst of several seeds.

#include "KrigingCase.h"

#include <gtest/gtest.h>

namespace bounded::kriging
{
namespace
{

/// Lines along x, evenly spread over the unit square.
Buffer<Vector2> ParallelLines(int lines, int perLine)
{
  Buffer<Vector2> sites;
  for (int line = 0; line < lines; ++line)
  {
    for (int k = 0; k < perLine; ++k)
    {
      sites.push_back({ k / (perLine - 1.0), line / (lines - 1.0) });
    }
  }
  return sites;
}

/// The kriged field's error in the unit square, over that of straight lines from each of the
/// survey's lines to the next. `place` has taken the square to the plane.
template <typename Truth, typename Place>
double ErrorOverStraight(KrigingCase& field, const Truth& truth, int lines, const Place& place)
{
  const Buffer<Vector2> points = RandomPoints(600, 3);
  const Buffer<Sample> samples = field.At(Moved({ points, {}, {} }, place).Positions);
  double kriged = 0;
  double straight = 0;
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    const auto [x, y] = points[i];
    const double below = std::floor(y * (lines - 1));
    const double share = y * (lines - 1) - below;
    kriged += Square(samples[i].Value - truth(points[i]));
    straight += Square((1 - share) * truth({ x, below / (lines - 1) }) +
      share * truth({ x, (below + 1) / (lines - 1) }) - truth(points[i]));
  }
  return std::sqrt(kriged / straight);
}

Vector2 Unmoved(Vector2 p)
{
  return p;
}

TEST(KrigingStatistics, ALineRunTwiceDigsNoTrough)
{
  for (unsigned seed = 0; seed < 5; ++seed)
  {
    const RandomField truth(seed, 2.5, 0.3);
    Readings data = Measured(ParallelLines(7, 40), truth, 0.001, seed);
    for (int k = 0; k < 40; ++k)
    {
      data.Positions.push_back({ (k + 0.2) / 39, 0.505 });
      data.Values.push_back(truth(data.Positions.back()) + 0.1);
    }
    KrigingCase found(data);
    EXPECT_LT(ErrorOverStraight(found, truth, 7, Unmoved), 1.5) << seed;
    if (seed == 0)
    {
      KrigingCase typed(data, { 4.5, {}, {}, {} });
      EXPECT_EQ(typed.Field.Model().Smoothness, 4.5);
      EXPECT_GT(ErrorOverStraight(typed, truth, 7, Unmoved), 1.5);
    }
  }
}

TEST(KrigingStatistics, CleanLinesKeepTheirSmoothModel)
{
  for (unsigned seed = 0; seed < 4; ++seed)
  {
    const RandomField truth(seed, 4.5, 0.4);
    KrigingCase found(Measured(ParallelLines(8, 40), truth, 0.001, seed));
    EXPECT_LT(ErrorOverStraight(found, truth, 8, Unmoved), 0.6) << seed;
  }
}

TEST(KrigingStatistics, ARiverHasWaterBetweenItsSections)
{
  const auto bent = [](Vector2 p) {
    return Vector2{ 1400 * p.Y, 70 * p.X + 50 * std::sin(7 * p.Y) };
  };
  for (unsigned seed = 0; seed < 5; ++seed)
  {
    const RandomField pools(seed, 1.5, 0.2);
    const auto depth = [&](Vector2 p) {
      return 20 * (p.X + 0.02) * (1.02 - p.X) * (1 + 0.1 * pools({ 0, p.Y }));
    };
    KrigingCase found(Moved(Measured(ParallelLines(8, 15), depth, 0.03, seed), bent));
    for (int k = 0; k <= 100; ++k)
    {
      const Vector2 middle{ 0.5, k / 100.0 };
      ASSERT_GT(found.At(bent(middle)).Value, 0.3 * depth(middle)) << seed;
    }
  }
}

TEST(KrigingStatistics, ProfilesInUnlikeUnitsAreJoinedUp)
{
  for (unsigned seed = 0; seed < 16; ++seed)
  {
    const auto unlike = [seed](Vector2 p) {
      return Vector2{ p.X, (seed % 2 == 0 ? 12 : 25) * p.Y };
    };
    const RandomField truth(seed, 2.5, 0.5);
    KrigingCase found(Moved(Measured(ParallelLines(4, 22), truth, 0.005, seed), unlike));
    EXPECT_LT(ErrorOverStraight(found, truth, 4, unlike), 1.6) << seed;
  }
}

TEST(KrigingStatistics, GapValidationSeesTheErrorBetweenLinesThatCrossValidationMisses)
{
  const RandomField truth(2, 2.5, 0.15);
  KrigedMap lines(Measured(ParallelLines(6, 50), truth, 0.01, 2));
  const Readings map = Measured(RandomPoints(500, 1), truth, 0, 1);
  Team alone;
  const double real = Compare(lines.At(map.Positions).data(), map.Values.data(), 500, alone).Rmse;
  EXPECT_LT(lines.Findings().CrossValidation.value_or(Misfit{}).Rmse, real / 5);
  EXPECT_GT(lines.Findings().GapValidation.value_or(Misfit{}).Rmse, real);
  EXPECT_LT(lines.Findings().GapValidation.value_or(Misfit{}).Rmse, 6 * real);

  const ScatteredFindings even =
    KrigedMap(Measured(ParallelLines(12, 12), truth, 0.01, 2)).Findings();
  EXPECT_NEAR(
    even.GapValidation.value_or(Misfit{}).Rmse / even.CrossValidation.value_or(Misfit{}).Rmse, 1,
    0.25);
}

}
}
