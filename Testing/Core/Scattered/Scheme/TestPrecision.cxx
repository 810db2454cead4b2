// What the schemes reproduce, how fast they converge, and what the bounds leave alone.

#include "Scattered/ScatteredCase.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

Sample Bowl(Vector2 p)
{
  return { 1 + p.X - 2 * p.Y + 3 * p.X * p.X - p.X * p.Y + 2 * p.Y * p.Y,
    { 1 + 6 * p.X - p.Y, -2 - p.X + 4 * p.Y } };
}

Sample Twist(Vector2 p)
{
  const auto [x, y] = p;
  return { 2 + x * x * x - 2 * x * x * y + 3 * x * y * y - y * y * y + x * y,
    { 3 * x * x - 4 * x * y + 3 * y * y + y, -2 * x * x + 6 * x * y - 3 * y * y + x } };
}

Sample Wave(Vector2 p)
{
  return { std::sin(3 * p.X) * std::cos(2 * p.Y),
    { 3 * std::cos(3 * p.X) * std::cos(2 * p.Y), -2 * std::sin(3 * p.X) * std::sin(2 * p.Y) } };
}

Sample Slope(Vector2 p)
{
  return { 3 + 2 * p.X - p.Y, { 2, -1 } };
}

/// The largest error of the surface through exact values and, if asked, exact gradients.
double ErrorFor(ScatteredCase& c, Sample (*truth)(Vector2), bool exactGradients)
{
  const Function value = [&](Vector2 p) { return truth(p).Value; };
  c.Observed = { c.AtSites(value), {}, {}, {} };
  for (Index site = 0; exactGradients && site < c.Triangulation().SiteCount(); ++site)
  {
    c.Observed.Gradients.push_back(truth(c.Triangulation().Sites[site]).Gradient);
  }
  c.Build();
  return c.LargestError(value);
}

Buffer<Vector2> JitteredLattice(int cells)
{
  std::mt19937 random(cells);
  const auto place = [&](int i)
  { return (i + (i % cells == 0 ? 0 : Uniform(random, -0.25, 0.25))) / cells; };
  Buffer<Vector2> sites;
  for (int i = 0; i < (cells + 1) * (cells + 1); ++i)
  {
    sites.push_back({ place(i % (cells + 1)), place(i / (cells + 1)) });
  }
  return sites;
}

}

class Precision : public testing::TestWithParam<int>
{
};
INSTANTIATE_TEST_SUITE_P(Schemes, Precision, testing::Range<int>(0, AllKinds.size()));

TEST_P(Precision, ReproducesPolynomials)
{
  for (int seed = 0; seed < 10; ++seed)
  {
    std::mt19937 random(seed);
    Buffer<Vector2> sites = SitesInSquare(random, 60);
    sites.insert(sites.end(), { { 0.3, 1e-5 }, { 0.6, 3e-5 }, { 0.5, 0.5 }, { 0.5, 0.501 } });
    ScatteredCase c(sites);
    c.Settings.Method.Kind = AllKinds[GetParam()];
    c.Settings.Gradients = GradientMethod::TriangleAverage;
    EXPECT_LT(ErrorFor(c, Slope, false), 1e-10);
    c.Settings.Gradients = GradientMethod::CubicFit;
    EXPECT_LT(ErrorFor(c, Bowl, false), 1e-8);
    EXPECT_LT(ErrorFor(c, Bowl, true), 1e-12);
    EXPECT_GT(ErrorFor(c, Twist, true), 1e-5);
    c.Settings.Method.Rule.CubicPrecision = true;
    EXPECT_LT(ErrorFor(c, Twist, true), 1e-10);
  }
}

TEST_P(Precision, ConvergesAtOrderThreeOrFour)
{
  for (const bool cubic : { false, true })
  {
    std::array<double, 2> errors{};
    for (int level = 0; level < 2; ++level)
    {
      ScatteredCase c(JitteredLattice(level == 0 ? 10 : 40));
      c.Settings.Method.Kind = AllKinds[GetParam()];
      c.Settings.Method.Rule.CubicPrecision = cubic;
      errors[level] = ErrorFor(c, Wave, true);
    }
    EXPECT_NEAR(std::log(errors[0] / errors[1]) / std::log(4), cubic ? 4 : 3, 0.4);
  }
}

TEST_P(Precision, CubicPrecisionIsSafeOnSlivers)
{
  for (int seed = 0; seed < 10; ++seed)
  {
    std::mt19937 random(seed);
    Buffer<Vector2> sites = JitteredLattice(8);
    for (Vector2& site : sites)
    {
      site.Y += site.Y == 0 && site.X > 0 && site.X < 1 ? std::pow(10, Uniform(random, -7, -2)) : 0;
    }
    ScatteredCase c(sites);
    c.Settings.Method.Kind = AllKinds[GetParam()];
    const double linear = ErrorFor(c, Wave, true);
    c.Settings.Method.Rule.CubicPrecision = true;
    EXPECT_LT(ErrorFor(c, Wave, true), 1.5 * linear);
  }
}

TEST_P(Precision, ASurfaceWithinItsBoundsIsUnchanged)
{
  std::mt19937 random(1);
  ScatteredCase c(SitesInSquare(random, 40));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Gradients = GradientMethod::TriangleAverage;
  c.Observed.Values = c.AtSites([&](Vector2) { return Uniform(random); });
  c.Build();
  const Spline free = c.Built.Result.Shape;

  // So close that some ordinates are beyond the bounds, although the surface is not.
  const Interval bounds = c.Range.Widened(1e-4);
  Interval ordinates;
  for (Index triangle = 0; triangle < c.Triangulation().TriangleCount(); ++triangle)
  {
    ordinates.Add(free.PatchOf(c.Triangulation(), triangle).Range());
  }
  ASSERT_GT(ordinates.Width(), bounds.Width() + 0.01);
  c.Settings.Lower = ConstantBound(bounds.Low);
  c.Settings.Upper = ConstantBound(bounds.High);
  c.Build();
  EXPECT_TRUE(c.Built.Result.Shape.Inner == free.Inner);
  EXPECT_TRUE(c.Built.Result.Shape.Sites.Gradients == free.Sites.Gradients);
}

TEST_P(Precision, AQuadraticAboveACubicBoundIsReproduced)
{
  std::mt19937 random(1);
  ScatteredCase c(SitesInSquare(random, 40));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Lower = c.Typed("x^3 - 2*x^2*y + 3*x*y^2 - y^3 + x*y - 4");
  EXPECT_LT(ErrorFor(c, Bowl, true), 1e-12);
}

TEST_P(Precision, OneOffendingSiteChangesOnlyItsSurroundings)
{
  ScatteredCase c(JitteredLattice(20));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  ErrorFor(c, Slope, true);
  const auto distance = [](Vector2 p) { return Length(p - Vector2{ 0.5, 0.5 }); };
  const Buffer<double> distances = c.AtSites(distance);
  c.Observed.Values[std::min_element(distances.begin(), distances.end()) - distances.begin()] = 0;
  c.Build();
  ASSERT_LT(c.Range.Low, 0);
  const Spline free = c.Built.Result.Shape;

  c.Settings.Lower = ConstantBound(0);
  c.Build();
  EXPECT_EQ(std::count(c.Built.Limited.begin(), c.Built.Limited.end(), 1), 1);
  for (Index triangle = 0; triangle < c.Triangulation().TriangleCount(); ++triangle)
  {
    for (int k = 0; k < 3 && distance(c.Triangulation().PositionsOf(triangle)[0]) > 0.2; ++k)
    {
      EXPECT_EQ(c.Built.Result.Shape.Inner[triangle][k], free.Inner[triangle][k]);
    }
  }
}

}
