#include "CurvatureCase.h"

namespace bounded
{
namespace
{

double PlaneOfBlock(int block, Vector2 p)
{
  return 0.7 * block + std::sin(1.0 + block) * p.X + std::cos(2.0 * block) * p.Y;
}

int LeftOfLine(const Polyline& line, Vector2 p)
{
  return Cross(line[1] - line[0], p - line[0]) > 0 ? 1 : 0;
}

TEST(CurvatureFaults, EachBlockKeepsItsPlane)
{
  for (int seed = 0; seed < 4; ++seed)
  {
    std::mt19937 random(seed);
    const auto middle = [&] { return Uniform(random, 0.45, 0.65); };
    // Two that cross and leave the domain, and one that closes on itself.
    const Polyline across{ { -0.5, middle() }, { 1e3, 500 * middle() - 275 } };
    const Polyline up{ { middle(), -0.1 }, { middle(), 1.1 } };
    const Box horst{ { 0.05, 0.35 }, { 0.05, 0.35 } };
    const auto truth = [&](Vector2 p) {
      return PlaneOfBlock(horst.Contains(p) ? 4 : LeftOfLine(across, p) + 2 * LeftOfLine(up, p), p);
    };
    CurvatureCase c(SitesInSquare(random, 120), truth);
    c.AddFault(across);
    c.AddFault(up);
    c.AddFault({ { 0.05, 0.05 }, { 0.35, 0.05 }, { 0.35, 0.35 }, { 0.05, 0.35 }, { 0.05, 0.05 } });
    c.Curvature.Settings.Noise = seed % 2 == 0 ? std::optional(0.0) : std::nullopt;
    c.Run();
    EXPECT_LT(c.LargestError(truth), 1e-4) << seed;
  }
}

TEST(CurvatureFaults, AGapIsClosedAndReported)
{
  std::mt19937 random(1);
  const auto truth = [](Vector2 p) { return PlaneOfBlock(p.X < 0.5 ? 0 : (p.Y < 0.5 ? 1 : 2), p); };
  CurvatureCase c(SitesInSquare(random, 100), truth);
  c.AddFault({ { 0.5, -1 }, { 0.5, 0.996 } });
  c.AddFault({ { 0.504, 0.5 }, { 2, 0.5 } });
  c.Run();
  EXPECT_LT(c.LargestError(truth), 1e-4);
  ASSERT_EQ(c.Found.JoinedEnds.size(), 2);
  EXPECT_LT(Length(c.Found.JoinedEnds[1] - Vector2{ 0.504, 0.5 }), 1e-12);

  c.Curvature.Settings.SnapTolerance = 0.001;
  c.Run();
  EXPECT_TRUE(c.Found.JoinedEnds.empty());
  EXPECT_GT(c.LargestError(truth), 0.01);
}

TEST(CurvatureFaults, TheThrowDiesOutAtATip)
{
  const auto throwAt = [](double x) { return std::pow(std::max(0.0, 1 - x / 0.6), 2); };
  const auto truth = [&](Vector2 p) { return (p.Y > 0.5 ? 0.5 : -0.5) * throwAt(p.X); };
  std::mt19937 random(2);
  CurvatureCase c(SitesInSquare(random, 200), truth);
  c.AddFault({ { -1, 0.5 }, { 0.6, 0.5 } });
  c.Run();
  const auto jumpAt = [&](double x) { return c.At({ x, 0.5 + 1e-7 }) - c.At({ x, 0.5 - 1e-7 }); };
  for (const double x : { 0.1, 0.3, 0.5 })
  {
    EXPECT_NEAR(jumpAt(x), throwAt(x), 0.03);
  }
  EXPECT_NEAR(jumpAt(0.599), 0, 1e-4);
  EXPECT_NEAR(jumpAt(0.7), 0, 1e-6);
}

TEST(CurvatureFaults, APointOnAFaultBelongsToTheEastOrTheNorth)
{
  Buffer<Vector2> lattice;
  for (int k = 0; k < 81; ++k)
  {
    lattice.push_back({ (k % 9) / 8.0, (k - k % 9) / 72.0 });
  }
  const auto truth = [](Vector2 p) { return (p.X >= 0.5 ? 1.0 : 0.0) + (p.Y >= 0.25 ? 2 : 0); };
  for (const bool reversed : { false, true })
  {
    CurvatureCase c(lattice, truth);
    c.AddFault({ { 0.5, reversed ? 1.0 : 0.0 }, { 0.5, reversed ? 0.0 : 1.0 } });
    c.AddFault({ { reversed ? 2.0 : -1.0, 0.25 }, { reversed ? -1.0 : 2.0, 0.25 } });
    c.Curvature.Settings.Noise = 0;
    c.Run();
    for (int k = 0; k <= 20; ++k)
    {
      for (const Vector2 p : { Vector2{ 0.5, k / 20.0 }, Vector2{ k / 20.0, 0.25 } })
      {
        EXPECT_NEAR(c.At(p), truth(p), 1e-6) << p.X << " " << p.Y;
      }
    }
  }
}

TEST(CurvatureFaults, ABlockWithoutSitesIsNamedAndLevelWithItsNeighbours)
{
  const Buffer<Vector2> sites{ { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 }, { 0.2, 0.4 } };
  CurvatureCase c(sites, [](Vector2 p) { return PlaneOfBlock(1, p); });
  c.AddFault(RingAround(
    { 0.6, 0.6 }, [](double) { return 0.1; }, 7));
  c.Run();
  EXPECT_TRUE(Mentions(Worded(c.Result->Findings.Advice.at(0)), "No site lies in 1 of the blocks"));
  EXPECT_NEAR(c.At({ 0.6, 0.6 }), PlaneOfBlock(1, { 0.6, 0.6 }), 1e-4);
}

/// Lines with near misses, overlaps, tiny angles and repeated points, at all scales.
std::vector<Polyline> DirtyLines(std::mt19937& random)
{
  const auto around = [&](double reach) {
    return Vector2{ Uniform(random, -reach, reach), Uniform(random, -reach, reach) };
  };
  std::vector<Polyline> lines;
  for (int k = 0; k < 4; ++k)
  {
    const Vector2 a = Vector2{ 0.5, 0.5 } + around(0.6);
    const Vector2 b = a + around(0.3);
    const Vector2 c = b + around(0.3);
    const double slip = std::pow(10, Uniform(random, -15, -2));
    lines.push_back({ a, b, b, c });
    lines.push_back(k % 2 == 0 ? Polyline{ c + around(slip), b + around(slip), a }
                               : Polyline{ 0.5 * (a + b) + around(slip), c + around(0.3) });
  }
  return lines;
}

TEST(CurvatureFaults, DirtyNetworksGiveASurface)
{
  const auto truth = [](Vector2 p) { return PlaneOfBlock(1, p); };
  for (int seed = 0; seed < 30; ++seed)
  {
    std::mt19937 random(seed);
    CurvatureCase c(SitesInSquare(random, 30), truth);
    for (const Polyline& line : DirtyLines(random))
    {
      seed % 3 == 0 ? c.AddBreakLine(line, truth) : c.AddFault(line);
    }
    c.Curvature.Settings.Noise = 0;
    c.Curvature.Settings.TensionLength = 0.3;
    ASSERT_EQ(c.Refusal(), "") << seed;
    EXPECT_LT(c.LargestError(truth), 1e-3) << seed;
  }
}

TEST(CurvatureFaults, ScribblesAreRefused)
{
  std::mt19937 random(3);
  CurvatureCase c(SitesInSquare(random, 10), GentleHills);
  const Buffer<Vector2> points = SitesInSquare(random, 1500);
  c.AddFault({ points.begin(), points.end() });
  EXPECT_TRUE(Mentions(c.Refusal(), "cross more than"));
  c.Curvature.Faults = { { Vector2{ 0, 0 }, Vector2{ NotANumber, 1 } } };
  EXPECT_TRUE(Mentions(c.Refusal(), "not finite"));
}

TEST(CurvatureBreakLines, AreHeldFromBothSidesWithACrease)
{
  const auto crest = [](double x) { return 0.5 + 0.15 * std::sin(6 * x); };
  const auto truth = [&](Vector2 p) { return 1 + 0.3 * p.X - std::abs(p.Y - crest(p.X)); };
  Polyline line;
  for (int k = -1; k <= 21; ++k)
  {
    line.push_back({ k / 20.0, crest(k / 20.0) });
  }
  std::mt19937 random(4);
  CurvatureCase c(SitesInSquare(random, 150), truth);
  c.AddBreakLine(line, truth);
  c.Run();
  EXPECT_LT(c.WidestCrack(), 1e-14);
  for (int k = 1; k < 200; ++k)
  {
    const Vector2 p = line[k / 10 + 1] + (k % 10 / 10.0) * (line[k / 10 + 2] - line[k / 10 + 1]);
    const double held = 1 + 0.3 * p.X;
    for (const double side : { 1.0, -1.0 })
    {
      EXPECT_NEAR(c.At(p + Vector2{ 0, side * 1e-12 }), held, 1e-11);
      // A rounded ridge would have no slope here, and a scalloped one would lose it at each bend.
      EXPECT_NEAR((held - c.At(p + Vector2{ 0, side * 1e-3 })) / 1e-3, 1, 0.3) << p.X;
    }
  }
}

TEST(CurvatureBreakLines, ContradictionsAreRefusedByTheirPlace)
{
  std::mt19937 random(5);
  const auto fresh = [&]
  {
    auto c =
      std::make_unique<CurvatureCase>(SitesInSquare(random, 20), [](Vector2) { return 1.0; });
    c->AddBreakLine({ { 0.25, 0.5 }, { 0.75, 0.5 } }, [](Vector2 p) { return 2 * p.X; });
    return c;
  };
  auto c = fresh();
  c->AddBreakLine({ { 0.5, 0.25 }, { 0.5, 0.75 } }, [](Vector2) { return 2.0; });
  EXPECT_TRUE(Mentions(c->Refusal(), "meet at (0.5, 0.5) with the different values 1 and 2"));

  c = fresh();
  c->Options.Fitting.Lower = ConstantBound(0.51);
  EXPECT_TRUE(Mentions(c->Refusal(), "below the lower bound near (0.2"));

  c = fresh();
  c->Curvature.Settings.Monotone = { -1, 0 };
  EXPECT_TRUE(Mentions(c->Refusal(), "goes against MonotoneX near (0."));

  c = fresh();
  c->AddToBoundary({ { 0, 0 }, { 0.75, 0 }, { 0.75, 1 }, { 0, 1 }, { 0, 0 } });
  c->Curvature.Settings.BoundaryValue = 0;
  EXPECT_TRUE(Mentions(c->Refusal(), "meets the Boundary at (0.75, 0.5)"));

  c = fresh();
  c->Data.Layout.Rows[5] = { 0.375, 0.5 };
  c->Curvature.Settings.Noise = 0;
  EXPECT_TRUE(Mentions(c->Refusal(), "the value 1 at (0.375, 0.5), and misses it by 0.25"));
}

TEST(CurvatureBreakLines, ThatCrossALittleApartAreJoinedAndReported)
{
  std::mt19937 random(10);
  const auto ground = [](Vector2 p) { return 2 * p.X + p.Y; };
  CurvatureCase c(SitesInSquare(random, 40), ground);
  c.AddNoise(random, 0.02);
  c.AddBreakLine({ { 0.25, 0.5 }, { 0.75, 0.5 } }, ground);
  c.AddBreakLine({ { 0.5, 0.25 }, { 0.5, 0.75 } }, [&](Vector2 p) { return ground(p) + 0.02; });
  c.Run();
  EXPECT_NEAR(c.At({ 0.5, 0.5 }), 1.51, 1e-9);
  EXPECT_LT(c.LargestError(ground), 0.08);
  EXPECT_EQ(c.Found.JoinedValues.Count, 1);
  EXPECT_NEAR(c.Found.JoinedValues.Excess, 0.02, 1e-9);
  EXPECT_LT(Length(c.Found.JoinedValues.Worst - Vector2{ 0.5, 0.5 }), 1e-9);
}

TEST(CurvatureBreakLines, CountAsDataAndContoursGetAdvice)
{
  const Vector2 top{ 0.5, 0.5 };
  const auto cone = [&](Vector2 p) { return std::round(100 * (1 - Length(p - top))); };
  CurvatureCase c({ top }, cone);
  EXPECT_TRUE(Mentions(c.Refusal(), "at least 3 sites"));
  for (const double radius : { 0.5, 0.3, 0.1 })
  {
    c.AddBreakLine(RingAround(
                     top, [=](double /*angle*/) { return radius; }, 24),
      cone);
    c.Run();
    const bool advised = Mentions(Worded(c.Result->Findings.Advice), "look like contours");
    EXPECT_EQ(advised, radius == 0.1);
  }
  EXPECT_NEAR(c.At(top), 100, 0.5);
  EXPECT_NEAR(c.At({ 0.9, 0.5 }), 60, 1.5);
}

TEST(CurvatureBreakLines, AFaultMayOffsetOne)
{
  std::mt19937 random(6);
  const auto truth = [](Vector2 p) { return (p.X < 0.5 ? 0 : 3) - std::abs(p.Y - 0.5); };
  CurvatureCase c(SitesInSquare(random, 60), truth);
  c.AddFault({ { 0.5, -1 }, { 0.5, 2 } });
  c.AddBreakLine({ { 0, 0.5 }, { 0.5, 0.5 } }, [](Vector2) { return 0.0; });
  c.AddBreakLine({ { 0.5, 0.5 }, { 1, 0.5 } }, [](Vector2) { return 3.0; });
  c.Run();
  EXPECT_LT(c.LargestError(truth), 1e-4);
}

TEST(CurvatureCoasts, AShoreIsHeldAroundALakeAndItsIsland)
{
  const Vector2 centre{ 0.5, 0.5 };
  const auto outer = [](double angle) { return 0.42 + 0.07 * std::sin(5 * angle); };
  const std::vector<Polyline> shores{ RingAround(centre, outer, 60),
    RingAround(
      centre, [](double) { return 0.08; }, 5) };
  std::mt19937 random(7);
  // Shallows in the west, where an unbounded surface would rise above the water.
  CurvatureCase c(SitesInSquare(random, 120), [](Vector2 p) { return std::max(0.0, p.X - 0.4); });
  c.AddToBoundary(shores[0]);
  c.AddToBoundary(shores[1]);
  c.Curvature.Settings.BoundaryValue = 0;
  c.Options.Fitting.Lower = ConstantBound(0);
  for (const std::optional<double> noise : { std::optional<double>(), std::optional(0.0) })
  {
    c.Curvature.Settings.Noise = noise;
    c.Run();
    EXPECT_GE(c.RangeOver([](Vector2, double depth) { return depth; }).Low, -1e-14);
    EXPECT_LT(c.WidestCrack(), 1e-14);
    EXPECT_TRUE(std::isnan(c.At(centre)));
    EXPECT_GT(c.At({ 0.75, 0.5 }), 0.2);
    for (const Polyline& shore : shores)
    {
      for (const auto& [from, to] : SegmentsOfPolyline(shore))
      {
        EXPECT_NEAR(c.At(from + 0.37 * (to - from)), 0, 1e-12);
      }
    }
  }
}

TEST(CurvatureCoasts, NothingPassesAcrossLand)
{
  // Two lakes a thousandth apart. With the weights given, one knows nothing of the other.
  const auto westernLake = [](double rise)
  {
    std::mt19937 random(8);
    CurvatureCase c(SitesInSquare(random, 80),
      [rise](Vector2 p) { return GentleHills(p) + (p.X > 0.5 ? rise * p.Y : 0); });
    c.AddToBoundary({ { 0, 0 }, { 0.4995, 0 }, { 0.4995, 1 }, { 0, 1 }, { 0, 0 } });
    c.AddToBoundary({ { 0.5005, 0 }, { 1, 0 }, { 1, 1 }, { 0.5005, 1 }, { 0.5005, 0 } });
    c.Curvature.Settings.Noise = 0;
    c.Curvature.Settings.TensionLength = 0.2;
    c.Run();
    return c.At({ 0.499, 0.9 });
  };
  EXPECT_NEAR(westernLake(100), westernLake(0), 1e-7);
}

TEST(CurvatureCoasts, ABoundaryMayCrossItselfButMustClose)
{
  std::mt19937 random(9);
  CurvatureCase c(SitesInSquare(random, 60), [](Vector2 p) { return p.X; });
  c.AddToBoundary({ { 0, 0 }, { 1, 1 }, { 1, 0 }, { 0, 1 }, { 0, 0 } });
  c.Run();
  EXPECT_NEAR(c.At({ 0.9, 0.5 }), 0.9, 1e-4);
  EXPECT_TRUE(std::isnan(c.At({ 0.5, 0.9 })));
  c.Data.Layout.Lines.pop_back();
  EXPECT_TRUE(Mentions(c.Refusal(), "2 loose ends"));
}

}
}
