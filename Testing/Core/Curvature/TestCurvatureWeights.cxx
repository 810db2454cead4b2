#include "Common/ThreadedExecutor.h"
#include "CurvatureCase.h"

#include "Core/Curvature/Energy/Element.h"

namespace bounded
{
namespace
{

TEST(CurvatureEnergy, IsExactForAQuadratic)
{
  // u = x^2 + 3xy on the triangle below: |Hessian|^2 is 22, and |gradient|^2 is
  // 13x^2 + 12xy + 9y^2. The integrals of x^2, xy and y^2 are 2/3, 1/6 and 1/6.
  const Corners v{ { { 0, 0 }, { 2, 0 }, { 0, 1 } } };
  const curvature::Nine u{ 0, 0, 0, 4, 4, 6, 0, 3, 0 };
  const curvature::ElementEnergy energy(v);
  double bending = 0;
  double stretching = 0;
  for (int k = 0; k < 81; ++k)
  {
    bending += energy.Bending[k / 9][k % 9] * u[k / 9] * u[k % 9];
    stretching += energy.Stretching[k / 9][k % 9] * u[k / 9] * u[k % 9];
  }
  EXPECT_NEAR(bending, 22, 1e-10);
  EXPECT_NEAR(stretching, 13 * 2.0 / 3 + 12.0 / 6 + 9.0 / 6, 1e-10);
}

TEST(CurvatureWeights, TheNoiseIsFound)
{
  for (int seed = 0; seed < 6; ++seed)
  {
    std::mt19937 random(seed);
    // The last two have enough sites for the coarse mesh, and for the windows.
    const double noise = seed % 2 == 0 ? 0.3 : 0.03;
    const double frequency = seed == 5 ? 8 : 1;
    CurvatureCase c(SitesInSquare(random, seed < 4 ? 300 : 4000),
      [&](Vector2 p) { return GentleHills(frequency * p); });
    c.AddNoise(random, noise);
    c.Run();
    EXPECT_NEAR(c.Found.Noise / noise, 1, 0.35) << seed;
  }
}

TEST(CurvatureWeights, RepeatedReadingsTellTheNoise)
{
  std::mt19937 random(1);
  const Buffer<Vector2> few = SitesInSquare(random, 8);
  Buffer<Vector2> sites;
  for (int repeat = 0; repeat < 30; ++repeat)
  {
    sites.insert(sites.end(), few.begin(), few.end());
  }
  CurvatureCase c(sites, GentleHills);
  c.AddNoise(random, 0.1);
  c.Run();
  EXPECT_NEAR(c.Found.Noise, 0.1, 0.015);
}

TEST(CurvatureWeights, RoughDataGetMoreTension)
{
  std::mt19937 random(2);
  CurvatureCase c(SitesInSquare(random, 150), GentleHills);
  c.Curvature.Settings.Noise = 0;
  c.Run();
  const double smooth = c.Found.TensionLength;
  c.AddNoise(random, 0.3);
  c.Run();
  EXPECT_LT(c.Found.TensionLength, smooth / 10);
  EXPECT_EQ(c.Found.DataMisfit.MaxError, 0);
}

TEST(CurvatureWeights, EachSiteMayHaveItsOwnNoise)
{
  std::mt19937 random(3);
  CurvatureCase c(SitesInSquare(random, 100), GentleHills);
  c.AddNoise(random, 0.05);
  Buffer<double> noise(100, 0.05);
  c.Data.Values[10] += 50;
  noise[10] = 1000;
  noise[20] = 0;
  c.Data.Noise = noise;
  c.Run();
  const Buffer<Vector2>& sites = c.Data.Layout.Rows;
  EXPECT_NEAR(c.At(sites[10]), GentleHills(sites[10]), 0.15);
  EXPECT_NEAR(c.At(sites[20]), c.Data.Values[20], 1e-13);
}

TEST(CurvatureWeights, AreSteadyUnderOtherUnitsAndSmallChanges)
{
  for (int seed = 0; seed < 3; ++seed)
  {
    std::mt19937 random(seed);
    CurvatureCase c(SitesInSquare(random, 40 + 40 * seed), GentleHills);
    c.AddNoise(random, 0.1);
    c.Curvature.Settings.MeshSize = 0;
    c.AddFault({ { 0.2, 0.1 }, { 0.5, 0.4 } });
    c.Run();

    const auto inFeet = [](Vector2 p) { return 3281 * p + Vector2{ 1.6e6, 1.7e7 }; };
    CurvatureCase other(c.Data.Layout.Rows, GentleHills);
    other.Curvature.Settings.MeshSize = 0;
    other.AddFault({ inFeet({ 0.2, 0.1 }), inFeet({ 0.5, 0.4 }) });
    for (std::size_t row = 0; row < c.Data.Values.size(); ++row)
    {
      other.Data.Layout.Rows[row] = inFeet(c.Data.Layout.Rows[row]);
      other.Data.Values[row] = 4000 + 1e3 * c.Data.Values[row];
    }
    other.Run();
    EXPECT_LT(c.LargestError([&](Vector2 p) { return (other.At(inFeet(p)) - 4000) / 1e3; }), 0.01);
    EXPECT_NEAR(other.Found.TensionLength / 3281 / c.Found.TensionLength, 1, 0.02);

    other.AddNoise(random, 1);
    other.Run();
    EXPECT_LT(c.LargestError([&](Vector2 p) { return (other.At(inFeet(p)) - 4000) / 1e3; }), 0.015);
  }
}

TEST(CurvatureValidation, EqualsLeavingEachSiteOut)
{
  std::mt19937 random(4);
  const Buffer<Vector2> sites = SitesInSquare(random, 30);
  const auto prepare = [](CurvatureCase& c)
  {
    // Within a Boundary there is no trend, which would change with the sites.
    c.AddToBoundary({ { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 } });
    c.AddFault({ { 0.2, 0.1 }, { 0.5, 0.7 } });
    c.Curvature.Settings.Noise = 0;
    c.Curvature.Settings.TensionLength = 0.5;
    c.Curvature.Settings.MeshSize = 0.06;
  };
  CurvatureCase all(sites, GentleHills);
  prepare(all);
  all.Options.CrossValidate = true;
  all.Run();
  const Buffer<Vector2> ordered = all.Found.Data->Sites.Data().CopyOfPositions();
  const Buffer<double> residuals = all.Result->Residuals.value_or(Buffer<double>());
  for (std::size_t site = 0; site < ordered.size(); site += 3)
  {
    Buffer<Vector2> others = ordered;
    others.erase(others.begin() + site);
    CurvatureCase rest(others, GentleHills);
    prepare(rest);
    rest.Run();
    const double residual = GentleHills(ordered[site]) - rest.At(ordered[site]);
    EXPECT_NEAR(residuals.at(site), residual, 0.002 + 0.02 * std::abs(residual));
  }
}

TEST(CurvatureValidation, NeitherThreadsNorTheOrderOfRowsMatter)
{
  std::mt19937 random(5);
  CurvatureCase c(SitesInSquare(random, 100), GentleHills);
  c.AddNoise(random, 0.1);
  c.AddFault({ { 0.2, 0.1 }, { 0.5, 0.7 }, { 0.9, 0.2 }, { 0.1, 0.5 } });
  c.Curvature.Settings.MeshSize = 0.025;
  c.Curvature.Settings.TensionLength = 1;
  c.Run();
  const Buffer<double> serial = c.Result->Certified->Shape.Sites.Values;
  std::reverse(c.Data.Values.begin(), c.Data.Values.end());
  std::reverse(c.Data.Layout.Rows.begin(), c.Data.Layout.Rows.end());
  std::reverse(c.Curvature.Faults.begin(), c.Curvature.Faults.end());
  ThreadedExecutor threads(3);
  c.Run(&threads);
  EXPECT_EQ(c.Result->Certified->Shape.Sites.Values, serial);
}

}
}
