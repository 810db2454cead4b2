// What the surface does where the sites say little: behind shores, in empty blocks, and far away.

#include "CurvatureCase.h"

namespace bounded
{
namespace
{

Interval RangeOfMap(const CurvatureCase& c)
{
  return c.RangeOver([](Vector2 /*p*/, double value) { return value; });
}

TEST(CurvatureBanks, ARiverKeepsItsChannelBetweenSections)
{
  constexpr double halfWidth = 0.015;
  const auto centre = [](double x) { return 0.05 * std::sin(5 * x); };
  // A rounded bed, a flat one and a V.
  for (const double power : { 2.0, 6.0, 1.0 })
  {
    const auto depth = [&](Vector2 p)
    { return 3 * (1 - std::pow(std::abs(p.Y - centre(p.X)) / halfWidth, power)); };
    Buffer<Vector2> soundings;
    for (const double x : { 0.1, 0.3, 0.5, 0.7, 0.9 })
    {
      for (int k = -5; k <= 5; ++k)
      {
        soundings.push_back({ x, centre(x) + halfWidth * k / 5.5 });
      }
    }
    Polyline banks;
    for (int k = 0; k < 162; ++k)
    {
      const double x = std::min(k, 161 - k) / 80.0;
      banks.push_back({ x, centre(x) + (k <= 80 ? -halfWidth : halfWidth) });
    }
    banks.push_back(banks.front());
    std::mt19937 random(11);
    CurvatureCase c(soundings, depth);
    c.AddNoise(random, 0.02);
    c.AddToBoundary(banks);
    c.Curvature.Settings.BoundaryValue = 0;
    c.Run();
    for (const double x : { 0.2, 0.4, 0.6, 0.8 })
    {
      double mean = 0;
      for (int k = 0; k < 20; ++k)
      {
        mean += c.At({ x, centre(x) + halfWidth * (k - 9.5) / 10 }) / 20;
      }
      EXPECT_NEAR(mean / (3 * power / (power + 1)), 1, 0.15) << power << " at " << x;
    }
  }
}

TEST(CurvatureBanks, ASteepShoreDigsNoHolesAndIsNoNoise)
{
  const Vector2 centre{ 0.5, 0.5 };
  for (int seed = 0; seed < 3; ++seed)
  {
    std::mt19937 random(20 + seed);
    CurvatureCase c(SitesInSquare(random, 150),
      [&](Vector2 p) { return 10 * std::tanh(std::max(0.0, 0.5 - Length(p - centre)) / 0.02); });
    c.AddNoise(random, 0.05);
    c.AddToBoundary(RingAround(
      centre, [](double /*angle*/) { return 0.5; }, 100));
    c.Curvature.Settings.BoundaryValue = 0;
    c.Run();
    EXPECT_LT(RangeOfMap(c).High, 11) << seed;
    EXPECT_LT(c.Found.Noise, 0.3) << seed;
  }
}

TEST(CurvatureBanks, CrossValidationLeavesASiteOutOfTheBankToo)
{
  // With so few soundings, each has a large say in the height of the bank.
  const Buffer<Vector2> sites{ { 0.5, 0.45 }, { 0.3, 0.3 }, { 0.75, 0.35 }, { 0.35, 0.7 },
    { 0.7, 0.72 }, { 0.1, 0.5 }, { 0.55, 0.08 }, { 0.93, 0.6 } };
  const auto depth = [](Vector2 p)
  { return std::sqrt(16 * p.X * (1 - p.X) * p.Y * (1 - p.Y)) + 0.1 * std::sin(20 * p.X); };
  const auto fit = [&](const Buffer<Vector2>& soundings)
  {
    auto c = std::make_unique<CurvatureCase>(soundings, depth);
    c->AddToBoundary({ { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 } });
    c->Curvature.Settings = { 0.0, 0.05, 0.0, { 0, 0 }, 0, 0.08 };
    c->Options.CrossValidate = soundings.size() == sites.size();
    c->Run();
    return c;
  };
  double squares = 0;
  for (std::size_t site = 0; site < sites.size(); ++site)
  {
    Buffer<Vector2> others = sites;
    others.erase(others.begin() + site);
    squares += std::pow(fit(others)->At(sites[site]) - depth(sites[site]), 2);
  }
  const double reported = fit(sites)->Result->Findings.CrossValidation.value_or(Misfit{}).Rmse;
  EXPECT_NEAR(reported / std::sqrt(squares / 8), 1, 0.3);
}

TEST(CurvatureTrend, TheEndsOfAWallMakeNoPits)
{
  // The ends of the thinner wall are joined, and those of the thicker stay open.
  for (const double thickness : { 0.002, 0.01 })
  {
    std::mt19937 random(13);
    CurvatureCase c(SitesInSquare(random, 70),
      [](Vector2 p)
      {
        const double beyond = std::max(0.0, std::abs(p.Y - 0.5) - 0.25);
        return p.X > 0.5 ? std::exp(-100 * beyond * beyond) : 0;
      });
    c.AddBreakLine(
      { { 0.5 - thickness, 0.25 }, { 0.5 - thickness, 0.75 } }, [](Vector2 /*p*/) { return 0.0; });
    c.AddBreakLine({ { 0.5, 0.25 }, { 0.5, 0.75 } }, [](Vector2 /*p*/) { return 1.0; });
    c.Options.Fitting.Lower = { BoundMode::None, Polynomial() };
    c.Curvature.Settings.MeshSize = 0.08;
    c.Run();
    const Interval nearEnds = c.RangeOver([](Vector2 p, double value)
      { return std::hypot(p.X - 0.5, std::abs(p.Y - 0.5) - 0.25) < 0.12 ? value : 0.5; });
    EXPECT_GT(nearEnds.Low, -0.1) << thickness;
    EXPECT_LT(nearEnds.High, 1.1) << thickness;
  }
}

TEST(CurvatureTrend, AFaultPolygonLiesBetweenItsWalls)
{
  const auto halfGap = [](double y) { return 0.1 * std::max(0.0, (y - 0.1) * (0.9 - y)); };
  const auto horizon = [&](Vector2 p)
  { return 4 * p.Y * (1 - p.Y) + (p.X > 0.5 ? 5 : -5) * halfGap(p.Y); };
  Polyline polygon;
  for (int k = 0; k <= 32; ++k)
  {
    const double y = 0.1 + std::min(k, 32 - k) / 20.0;
    polygon.push_back({ 0.5 + (k < 16 ? 1 : -1) * halfGap(y), y });
  }
  std::mt19937 random(14);
  Buffer<Vector2> wells = SitesInSquare(random, 80);
  const auto inGap = [](Vector2 p) { return std::abs(p.X - 0.5) < 0.02; };
  wells.erase(std::remove_if(wells.begin(), wells.end(), inGap), wells.end());
  CurvatureCase c(wells, horizon);
  c.AddFault(polygon);
  c.Run();
  for (const double y : { 0.22, 0.37, 0.5, 0.61, 0.78 })
  {
    EXPECT_GT(c.At({ 0.5, y }), c.At({ 0.499 - halfGap(y), y })) << y;
    EXPECT_LT(c.At({ 0.5, y }), c.At({ 0.501 + halfGap(y), y })) << y;
  }
  EXPECT_FALSE(Mentions(Worded(c.Result->Findings.Advice), "No site lies"));
}

TEST(CurvatureTrend, TwoClosePairsDoNotTiltTheMap)
{
  for (int seed = 0; seed < 8; ++seed)
  {
    std::mt19937 random(30 + seed);
    Buffer<Vector2> wells;
    for (const double x : { 0.1, 0.35, 0.65, 0.9 })
    {
      wells.push_back({ x, Uniform(random) });
    }
    for (int parent = 0; parent < 2; ++parent)
    {
      wells.push_back(
        wells[parent] + Vector2{ Uniform(random, -0.01, 0.01), Uniform(random, -0.01, 0.01) });
    }
    CurvatureCase c(wells, [](Vector2 p) { return 100 + 10 * std::floor(4 * p.X); });
    c.AddNoise(random, 1);
    for (const double x : { 0.25, 0.5, 0.75 })
    {
      c.AddFault({ { x, -1 }, { x, 2 } });
    }
    c.Run();
    EXPECT_LT(RangeOfMap(c).Width(), 2 * c.Result->Findings.DataRange.Width()) << seed;
  }
}

TEST(CurvatureAxes, UnlikeUnitsAreNormalisedAndACorridorIsNot)
{
  for (const double stretch : { 12.0, 500.0, 1e6 })
  {
    std::mt19937 random(15);
    CurvatureCase c(SitesInSquare(random, 80), GentleHills);
    for (Vector2& site : c.Data.Layout.Rows)
    {
      site.Y *= stretch;
    }
    c.Curvature.Settings.MeshSize = 0;
    c.Run();
    double squares = 0;
    for (const Vector2 p : SitesInSquare(random, 200))
    {
      squares += std::pow(c.At({ p.X, stretch * p.Y }) - GentleHills(p), 2);
    }
    EXPECT_LT(std::sqrt(squares / 200), 0.06) << stretch;
  }
  for (const double length : { 8.0, 40.0 })
  {
    std::mt19937 random(16);
    Buffer<Vector2> sites = SitesInSquare(random, 200);
    for (Vector2& site : sites)
    {
      site.X *= length;
    }
    CurvatureCase c(sites, [&](Vector2 p) { return GentleHills((4 / length) * p); });
    c.AddNoise(random, 0.02);
    c.Curvature.Settings.MeshSize = 0;
    c.Run();
    EXPECT_EQ(c.Axes().Factor.X, c.Axes().Factor.Y) << length;
  }
}

}
}
