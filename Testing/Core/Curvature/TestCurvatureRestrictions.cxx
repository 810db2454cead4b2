#include "CurvatureCase.h"
#include "Scattered/StatedBounds.h"

#include "Core/Scattered/Certificate/Slope.h"

namespace bounded
{
namespace
{

/// The least difference quotient along `direction`, from the oracle's values alone.
double LeastDifferenceQuotient(CurvatureCase& c, Vector2 direction)
{
  constexpr double step = 1e-4;
  return c
    .RangeOver(
      [&](Vector2 p, double value)
      {
        const double next = c.At(p + step * direction);
        return std::isnan(next) ? Infinity : (next - value) / step;
      })
    .Low;
}

double SteepRamp(Vector2 p)
{
  return std::clamp(3 * (p.X - p.Y), 0.0, 1.0);
}

Bound TypedBound(const std::string& text)
{
  return { BoundMode::Expression, Polynomial(), Expression(text, "Expression") };
}

TEST(CurvatureBounds, ConstantsAreKeptByTheSolveAndNotTheLimiter)
{
  for (int seed = 0; seed < 4; ++seed)
  {
    std::mt19937 random(seed);
    CurvatureCase c(SitesInSquare(random, 80), SteepRamp);
    c.Curvature.Settings.Noise = seed % 2 == 0 ? 0 : 0.01;
    const auto heights = [&] { return c.RangeOver([](Vector2, double value) { return value; }); };
    c.Run();
    ASSERT_LT(heights().Low, -1e-3);
    c.Options.Fitting.Lower = ConstantBound(0);
    c.Options.Fitting.Upper = { BoundMode::DataRange, Polynomial() };
    c.Run();
    EXPECT_GE(heights().Low, 0);
    EXPECT_LE(heights().High, 1);
    EXPECT_EQ(std::count(c.Result->Limited.begin(), c.Result->Limited.end(), 1), 0);
    EXPECT_LE(c.Found.DataMisfit.MaxError, seed % 2 == 0 ? 0 : 0.02);
  }
}

TEST(CurvatureBounds, ExpressionsAndArraysAreKeptBesideLines)
{
  const auto truth = [](Vector2 p) { return Floor(p) + SteepRamp(p) * (Ceiling(p) - Floor(p)); };
  for (int choice = 0; choice < 5; ++choice)
  {
    std::mt19937 random(choice);
    CurvatureCase c(SitesInSquare(random, 60), truth);
    c.Options.ClampData = true;
    c.AddFault({ { 0.1, 0.8 }, { 0.4, 0.9 } });
    const Vector2 start{ 0.5, 0.35 };
    c.AddBreakLine({ start, { 0.6, 0.42 }, { 0.75, 0.6 } }, truth);
    const bool lower = choice != 1;
    const bool upper = choice == 1 || choice == 2 || choice == 4;
    const bool arrays = choice >= 3;
    for (const Vector2 site : arrays ? c.Data.Layout.Rows : Buffer<Vector2>())
    {
      c.Data.Lower.push_back(Floor(site));
      c.Data.Upper.push_back(Ceiling(site));
    }
    const Bound none{ BoundMode::None, Polynomial() };
    const Bound array{ BoundMode::Array, Polynomial() };
    c.Options.Fitting.Lower = lower ? (arrays ? array : TypedBound(FloorText)) : none;
    c.Options.Fitting.Upper = upper ? (arrays ? array : TypedBound(CeilingText)) : none;
    c.Run();
    // An array is known only at the sites, and interpolated between them.
    const double allowed = arrays ? 0.02 : 1e-12;
    const auto least = [&](const auto& gap) { return c.RangeOver(gap).Low; };
    EXPECT_EQ(least([](Vector2 p, double z) { return z - Floor(p); }) > -allowed, lower) << choice;
    EXPECT_EQ(least([](Vector2 p, double z) { return Ceiling(p) - z; }) > -allowed, upper)
      << choice;
    EXPECT_LT(c.WidestCrack(), 1e-13) << choice;
    EXPECT_NEAR(c.At(start), truth(start), 1e-12) << choice;
  }
}

TEST(CurvatureMonotone, NoisyDataGiveAProvenAndBetterSurface)
{
  const auto truth = [](Vector2 p) { return std::tanh(8 * (p.X - p.Y)); };
  for (int seed = 0; seed < 3; ++seed)
  {
    std::mt19937 random(seed);
    CurvatureCase c(SitesInSquare(random, 120), truth);
    c.AddNoise(random, 0.15);
    const auto squaredError = [&]
    {
      double sum = 0;
      for (const Vector2 site : c.Data.Layout.Rows)
      {
        sum += std::pow(c.At(site) - truth(site), 2);
      }
      return sum;
    };
    c.Run();
    const double free = squaredError();
    ASSERT_LT(LeastDifferenceQuotient(c, { 1, 0 }), -0.1);
    EXPECT_THROW(CertifySlope(c.Result->Certified, { 1, 0 }, c.Axes(), c.Serial), CertificateError);

    c.Curvature.Settings.Monotone = { 1, -1 };
    c.Run();
    EXPECT_GE(LeastDifferenceQuotient(c, { 1, 0 }), -1e-10);
    EXPECT_GE(LeastDifferenceQuotient(c, { 0, -1 }), -1e-10);
    EXPECT_LT(squaredError(), 0.85 * free);
  }
}

TEST(CurvatureMonotone, TheCertifiedSlopeIsATightLowerBoundInThePlanesUnits)
{
  std::mt19937 random(1);
  Buffer<Vector2> sites = SitesInSquare(random, 60);
  std::for_each(sites.begin(), sites.end(), [](Vector2& p) { p = 100 * p; });
  CurvatureCase c(sites, [](Vector2 p) { return 2 * p.X + 10 * std::sin(p.X / 20) + p.Y; });
  c.Curvature.Settings.MeshSize = 10;
  c.Curvature.Settings.Monotone = { 1, 0 };
  c.Options.Fitting.Lower = TypedBound("x^2 / 100 - 1");
  c.Run();
  const double sampled = LeastDifferenceQuotient(c, { 1, 0 });
  EXPECT_NEAR(sampled, 1.5, 0.1);
  EXPECT_LE(c.Found.CertifiedSlope.value_or(Infinity), sampled);
  EXPECT_GT(c.Found.CertifiedSlope.value_or(0), sampled - 0.05);

  c.Options.Fitting.Upper = ConstantBound(1000);
  EXPECT_TRUE(Mentions(c.Refusal(), "only if they are a constant apart"));
}

TEST(CurvatureMonotone, ExactPlateausAreMetAndContradictionsRefused)
{
  for (int seed = 0; seed < 2; ++seed)
  {
    std::mt19937 random(seed);
    CurvatureCase c(SitesInSquare(random, 50), SteepRamp);
    c.Curvature.Settings.Noise = 0;
    c.Curvature.Settings.Monotone = { 1, -1 };
    c.Options.Fitting.Lower = ConstantBound(0);
    c.Run();
    EXPECT_LE(c.Found.DataMisfit.MaxError, 1e-6);
    EXPECT_GE(LeastDifferenceQuotient(c, { 1, 0 }), -1e-10);
    c.Curvature.Settings.Monotone = { -1, -1 };
    EXPECT_TRUE(Mentions(c.Refusal(), "go against MonotoneX or MonotoneY"));
  }
}

TEST(CurvatureMonotone, ExactDataAreMetWhereHalvingTheTrianglesIsNotEnough)
{
  const std::array<Function, 2> truths{ [](Vector2 p) { return std::max(p.Y - 0.4, 0.0) * p.X; },
    [](Vector2 p) { return std::floor(2.5 * p.X) + std::floor(1.8 * p.Y); } };
  for (int seed = 0; seed < 4; ++seed)
  {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const Function& truth = truths[seed % 2];
    CurvatureCase c(SitesInSquare(random, 16), truth);
    c.Curvature.Settings.Noise = 0;
    c.Curvature.Settings.MeshSize = 0.3;
    c.Curvature.Settings.Monotone = { 1, 1 };
    ASSERT_EQ(c.Refusal(), "");
    for (const Vector2 site : c.Data.Layout.Rows)
    {
      EXPECT_NEAR(c.At(site), truth(site), 1e-6 * truth({ 1, 1 }));
    }
    EXPECT_GE(LeastDifferenceQuotient(c, { 1, 0 }), -1e-10);
    EXPECT_GE(LeastDifferenceQuotient(c, { 0, 1 }), -1e-10);
    // Only the outline lacks neighbours: the mesh was cut nowhere.
    const Mesh& mesh = c.Triangulation();
    double border = 0;
    for (const Index edge : mesh.StarEdges)
    {
      const Vector2 along = mesh.Sites[mesh.To(edge)] - mesh.Sites[mesh.From(edge)];
      border += mesh.Twins[edge] == NoIndex ? Length(along) : 0;
    }
    EXPECT_NEAR(border, 4, 1e-9);
  }
}

TEST(CurvatureMonotone, TheProofIsCalledLocalWhereTheSurfaceCanFall)
{
  // Rises along both axes on each side of x = 0.5, and drops there in the north.
  const auto truth = [](Vector2 p)
  { return p.X + p.Y + (p.X < 0.5 ? 4 * std::max(p.Y - 0.3, 0.0) : 0); };
  const auto fit = [&](bool fault, bool bay, std::array<int, 2> monotone)
  {
    std::mt19937 random(4);
    CurvatureCase c(SitesInSquare(random, 60), truth);
    c.Curvature.Settings.Noise = 0.05;
    c.Curvature.Settings.Monotone = monotone;
    if (fault)
    {
      c.AddFault({ { 0.5, -1 }, { 0.5, 2 } });
    }
    if (bay)
    {
      c.AddToBoundary({ { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0.55, 1 }, { 0.5, 0.2 }, { 0.45, 1 },
        { 0, 1 }, { 0, 0 } });
    }
    c.Run();
    const bool falls = monotone[0] != 0 && c.At({ 0.6, 0.9 }) < c.At({ 0.4, 0.9 }) - 1e-9;
    EXPECT_EQ(c.Found.MonotoneOnlyLocally, falls) << fault << bay;
    return falls;
  };
  EXPECT_FALSE(fit(false, false, { 1, 1 }));
  EXPECT_TRUE(fit(true, false, { 1, 0 }));
  EXPECT_TRUE(fit(false, true, { 1, 1 }));
  // No line along y crosses this bay and comes back.
  EXPECT_FALSE(fit(false, true, { 0, 1 }));
}

TEST(CurvatureMonotone, HoldsBesideABreakLine)
{
  const auto truth = [](Vector2 p) { return SteepRamp(p) + p.X; };
  std::mt19937 random(2);
  CurvatureCase c(SitesInSquare(random, 80), truth);
  c.AddNoise(random, 0.2);
  c.AddBreakLine({ { 0.1, 0.12 }, { 0.45, 0.5 }, { 0.9, 0.9 } }, truth);
  c.Curvature.Settings.Monotone = { 1, 0 };
  c.Run();
  EXPECT_GE(LeastDifferenceQuotient(c, { 1, 0 }), -1e-10);
  EXPECT_NEAR(c.At({ 0.275, 0.31 }), 0.275, 1e-12);
}

}
}
