// Interpolation, C1 and bounds, on seeded cases made to be awkward.

#include "Common/ThreadedExecutor.h"
#include "Scattered/StatedBounds.h"
#include "Scattered/WorstJump.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

Buffer<Vector2> AwkwardSites(std::mt19937& random)
{
  Buffer<Vector2> sites = SitesInSquare(random, 8 + static_cast<int>(random() % 30));
  const auto style = random() % 4;
  for (std::size_t i = 4; i < sites.size(); ++i)
  {
    if (style == 1 && i % 2 == 0) // slivers along the hull
    {
      sites[i].Y *= 1e-4;
    }
    if (style == 2 && i % 3 == 0) // needles
    {
      sites[i] = 0.9999 * sites[i - 1] + 1e-4 * Vector2{ Uniform(random), Uniform(random) };
    }
    if (style == 3) // lines
    {
      sites[i].Y = std::floor(3 * sites[i].Y) / 3;
    }
  }
  return sites;
}

/// Fills in random bounds and options, and data of which half lie exactly on a bound.
void MakeAwkward(ScatteredCase& c, std::mt19937& random, BoundMode lower, BoundMode upper)
{
  const bool parallel = lower == upper && random() % 3 == 0;
  const Function ceiling = parallel ? [](Vector2 p) { return Floor(p) + 3; } : Ceiling;
  c.Settings.Lower =
    lower == BoundMode::Expression ? c.Typed(FloorText) : Bound{ lower, Polynomial(0) };
  c.Settings.Upper = upper == BoundMode::Expression
    ? c.Typed(parallel ? FloorText + " + 3" : CeilingText)
    : Bound{ upper, Polynomial(1) };
  c.Settings.Method.Rule.CubicPrecision = random() % 2 == 0;
  if (random() % 2 == 0)
  {
    c.Settings.Method.Rule.ShapeParameters = { Uniform(random, 0, 5), 0, Uniform(random) };
  }
  c.Settings.Gradients = static_cast<GradientMethod>(random() % 3);
  const bool wild = random() % 2 == 0;

  for (const Vector2 p : c.Triangulation().Sites)
  {
    Interval room{ lower == BoundMode::Expression ? Floor(p) : 0,
      upper == BoundMode::Expression ? ceiling(p) : 1 };
    const double pinch = random() % 4 == 0 ? 1 : Uniform(random);
    if (lower == BoundMode::Array)
    {
      room.Low = room.High - (1 - pinch);
    }
    if (upper == BoundMode::Array)
    {
      room.High = room.Low + (parallel ? 1 : 1 - pinch);
    }
    const auto place = random() % 4;
    c.Observed.Values.push_back(place == 0 ? room.Low
        : place == 1                       ? room.High
                     : room.Nearest(room.Low + room.Width() * std::pow(Uniform(random), 4)));
    c.Observed.Lower.push_back(room.Low);
    c.Observed.Upper.push_back(room.High);
    if (wild)
    {
      const double size = std::pow(10, Uniform(random, -2, 4));
      c.Observed.Gradients.push_back(
        size * Vector2{ Uniform(random, -1, 1), Uniform(random, -1, 1) });
    }
  }
}

void ExpectGuarantees(ScatteredCase& c)
{
  const StatedBounds stated(c);
  int violations = 0;
  Interval sampled;
  ForEachLatticePoint(c.Triangulation(), 12,
    [&](Index triangle, const Barycentric& at)
    {
      const Interval bounds = stated.At(triangle, at);
      const double value = c.SamplerOf(triangle).Read(at, false).Value;
      const double rounding = 1e-12 * (1 + std::abs(value));
      violations += !bounds.Widened(rounding).Contains(Unsnapped(c.Built.Result, triangle, at));
      violations += !bounds.Widened(c.Built.Result.Curved() ? rounding : 0).Contains(value);
      sampled.Add(value);
    });
  EXPECT_EQ(violations, 0);
  EXPECT_TRUE(c.Range.Widened(1e-12 * (1 + sampled.Magnitude())).Contains(sampled.Low));
  EXPECT_TRUE(c.Range.Widened(1e-12 * (1 + sampled.Magnitude())).Contains(sampled.High));
  EXPECT_LT(WorstJump(c), 1);

  for (Index edge = 0; edge < 3 * c.Triangulation().TriangleCount(); ++edge)
  {
    Barycentric corner{};
    corner[Mesh::CornerOf(edge)] = 1;
    const Index site = c.Triangulation().From(edge);
    const Reading r = c.SamplerOf(Mesh::TriangleOf(edge)).Read(corner, false);
    ASSERT_NEAR(r.Value, c.Observed.Values[site], 1e-13);
    ASSERT_NEAR(c.Settings.Lower.Mode == BoundMode::Array ? r.Lower : c.Observed.Lower[site],
      c.Observed.Lower[site], 1e-13);
    ASSERT_NEAR(c.Settings.Upper.Mode == BoundMode::Array ? r.Upper : c.Observed.Upper[site],
      c.Observed.Upper[site], 1e-13);
  }
}

void BuildAwkward(ScatteredCase& c, std::mt19937& random, PatchKind kind)
{
  c.Settings.Method.Kind = kind;
  MakeAwkward(c, random, BoundMode::Constant, BoundMode::Constant);
  c.Build();
}

}

class EveryScheme : public testing::TestWithParam<int>
{
};
INSTANTIATE_TEST_SUITE_P(Guarantees, EveryScheme, testing::Range<int>(0, AllKinds.size()));

#ifndef NDEBUG
TEST(Assertions, AreCheckedInThisBuild)
{
  ScatteredCase c({ { 0, 0 }, { 1, 0 }, { 0, 1 } });
  const HermiteData below{ Buffer<double>(3, -1.0), Buffer<Vector2>(3, Vector2{ 0, 0 }) };
  EXPECT_DEATH(BuildSpline(c.Sites.Domain(), below, { { 0, 1 } }, {}, c.Serial, c.Alone),
    "within their limits");
}
#endif

TEST_P(EveryScheme, KeepsEveryMixOfBounds)
{
  int built = 0;
  for (int seed = 0; seed < 36 * 16; ++seed)
  {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed + 1000 * GetParam());
    ScatteredCase c(AwkwardSites(random));
    c.Settings.Method.Kind = AllKinds[GetParam()];
    MakeAwkward(c, random, static_cast<BoundMode>(seed % 6), static_cast<BoundMode>(seed / 6 % 6));
    const std::array modes{ c.Settings.Lower.Mode, c.Settings.Upper.Mode };
    const bool curved = c.Settings.Lower.Curved() || c.Settings.Upper.Curved();
    if (curved && std::count(modes.begin(), modes.end(), BoundMode::LocalRange) > 0)
    {
      EXPECT_THROW(RequireCompatible(c.Settings.Lower, c.Settings.Upper), InputError);
      continue;
    }
    try
    {
      c.Build();
    }
    catch (const InputError& error)
    {
      // Between the sites, an expression may pass the other end of the data's range.
      ASSERT_EQ(std::count(modes.begin(), modes.end(), BoundMode::DataRange), 1) << error.what();
      ASSERT_EQ(std::count(modes.begin(), modes.end(), BoundMode::Expression), 1) << error.what();
      continue;
    }
    ExpectGuarantees(c);
    ++built;
  }
  EXPECT_GT(built, 490);
}

TEST_P(EveryScheme, GoesOutOfRangeWithoutBoundsAndTheCertificateSeesIt)
{
  std::mt19937 random(1);
  ScatteredCase c(SitesInSquare(random, 40));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Gradients = GradientMethod::TriangleAverage;
  c.Observed.Values = c.AtSites([&](Vector2) { return std::max(0.0, Uniform(random, -1, 1)); });
  c.Build();
  EXPECT_LT(c.SampledRange(12).Low, -0.05);
  c.Built.Result.ShapeLimits.Range.Low = 0;
  EXPECT_THROW(c.Certified(c.Built.Result), CertificateError);
}

TEST_P(EveryScheme, OneSpoiledOrdinateFailsTheCertificateAndC1)
{
  std::mt19937 random(2);
  ScatteredCase c(SitesInSquare(random, 30));
  BuildAwkward(c, random, AllKinds[GetParam()]);
  ASSERT_LT(WorstJump(c), 1);
  const Index edge =
    *std::max_element(c.Triangulation().Twins.begin(), c.Triangulation().Twins.end());
  for (const double spoiled : { -100.0, 100.0, NotANumber })
  {
    c.Built.Result.Shape.Inner[Mesh::TriangleOf(edge)][Mesh::CornerOf(edge)] = spoiled;
    EXPECT_THROW(c.Certified(c.Built.Result), CertificateError);
    const Limits limits = std::exchange(c.Built.Result.ShapeLimits, {}); // or samples are refused
    EXPECT_GT(WorstJump(c), 1e3);
    c.Built.Result.ShapeLimits = limits;
  }
}

TEST_P(EveryScheme, TheCertificateSeesADipJustBeyondRounding)
{
  std::mt19937 random(3);
  ScatteredCase c(SitesInSquare(random, 30));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Lower = ConstantBound(0);
  c.Observed.Values = c.AtSites([](Vector2 p) { return p == Vector2{ 1, 1 } ? 1 : 0; });
  c.Build();
  c.Built.Result.Shape.Inner[0].fill(-1e-11);
  EXPECT_THROW(c.Certified(c.Built.Result), CertificateError);
}

TEST_P(EveryScheme, TheGradientIsTheDerivativeOfTheValue)
{
  std::mt19937 random(4);
  ScatteredCase c(SitesInSquare(random, 12));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  MakeAwkward(c, random, BoundMode::Expression, BoundMode::Array);
  c.Build();
  const Locator locator(c.Sites.Domain(), c.Serial);
  const auto read = [&](Vector2 p)
  {
    return ReadPositions(
      CertificateBypass::Whole(c.Built.Result), locator, { p }, { 0, 0 }, c.Serial, c.Alone)
      .front();
  };
  Buffer<Vector2> positions = SitesInSquare(random, 200);
  positions.insert(positions.end(), c.Triangulation().Sites.begin(), c.Triangulation().Sites.end());
  for (const Vector2 p : positions)
  {
    const Vector2 step = 1e-8 * (Vector2{ 0.5, 0.4 } - p);
    const double slope = Dot(read(p).Gradient, step);
    EXPECT_NEAR(read(p + step).Value - read(p).Value, slope, 1e-12 + 1e-4 * std::abs(slope));
  }
}

TEST_P(EveryScheme, TheCertifiedRangeIsTight)
{
  for (const BoundMode lower : { BoundMode::None, BoundMode::Expression, BoundMode::Array })
  {
    for (const BoundMode upper : { BoundMode::None, BoundMode::Array })
    {
      std::mt19937 random(5);
      ScatteredCase c(SitesInSquare(random, 9));
      c.Settings.Method.Kind = AllKinds[GetParam()];
      MakeAwkward(c, random, lower, upper);
      c.Observed.Gradients.clear();
      c.Settings.Gradients = GradientMethod::TriangleAverage;
      c.Build();
      const Interval sampled = c.SampledRange(200);
      EXPECT_NEAR(c.Range.Low, sampled.Low, 1e-3 * c.Built.Attained.Width());
      EXPECT_NEAR(c.Range.High, sampled.High, 1e-3 * c.Built.Attained.Width());
    }
  }
}

TEST_P(EveryScheme, DoesNotDependOnThreadsOrBeyondRoundingOnInstructions)
{
  std::mt19937 random(6);
  ScatteredCase c(SitesInSquare(random, 20000));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Lower = ConstantBound(0);
  c.Observed.Values = c.AtSites([&](Vector2) { return std::max(0.0, Uniform(random, -1, 1)); });
  c.Build();
  const Spline serial = c.Built.Result.Shape;
  ThreadedExecutor threads(3);
  c.Build(&threads);
  EXPECT_TRUE(c.Built.Result.Shape.Inner == serial.Inner);
  EXPECT_TRUE(c.Built.Result.Shape.Sites.Gradients == serial.Sites.Gradients);

  for (const auto set : { InstructionSet::Portable, InstructionSet::Avx2, InstructionSet::Avx512 })
  {
    LimitInstructionSet(set);
    c.Build();
    double difference = 0;
    for (std::size_t triangle = 0; triangle < serial.Inner.size(); ++triangle)
    {
      for (int k = 0; k < 3; ++k)
      {
        difference = std::max(difference,
          std::abs(c.Built.Result.Shape.Inner[triangle][k] - serial.Inner[triangle][k]));
      }
    }
    EXPECT_LT(difference, 1e-8);
    EXPECT_EQ(c.SampledRange(3).Low, 0);
  }
}

}
