#include "Scattered/Gradients/SiteLayouts.h"

#include "Core/Scattered/Gradients/StencilWalker.h"

#include <gtest/gtest.h>

namespace bounded::surveys
{
namespace
{

/// The largest error of the gradients of a polynomial that has every term up to `degree`.
double PolynomialError(const Mesh& mesh, GradientMethod method, int degree)
{
  const double q = degree >= 2 ? 1 : 0;
  const double c = degree >= 3 ? 1 : 0;
  Buffer<double> values;
  Buffer<Vector2> exact;
  for (const auto [x, y] : mesh.Sites)
  {
    values.push_back(1 + 2 * x - y + q * (x * x - 3 * x * y + 2 * y * y) +
      c * (x * x * x + 2 * x * x * y - x * y * y - 2 * y * y * y));
    exact.push_back({ 2 + q * (2 * x - 3 * y) + c * (3 * x * x + 4 * x * y - y * y),
      -1 + q * (4 * y - 3 * x) + c * (2 * x * x - 2 * x * y - 6 * y * y) });
  }
  return Difference(mesh, Gradients(mesh, values, method), exact);
}

/// How far the largest Bezier ordinate along any edge rises, for data between 0 and 1.
double HighestOrdinate(const Mesh& mesh, const Buffer<double>& values, GradientMethod method)
{
  const Buffer<Vector2> gradients = Gradients(mesh, values, method);
  double highest = 0;
  for (Index site = 0; site < mesh.SiteCount(); ++site)
  {
    mesh.ForEachNeighbour(site,
      [&](Index other)
      {
        const double ordinate =
          values[site] + Dot(gradients[site], mesh.Sites[other] - mesh.Sites[site]) / 3;
        highest = std::isnan(ordinate) ? Infinity : std::max(highest, ordinate);
      });
  }
  return highest;
}

constexpr std::array<GradientMethod, 2> Fits{ GradientMethod::Automatic, GradientMethod::CubicFit };

}

TEST(GradientAccuracy, EveryMethodIsExactOnPlanes)
{
  for (const auto& [name, mesh] : Layouts())
  {
    for (const GradientMethod method : Methods)
    {
      EXPECT_LT(PolynomialError(mesh, method, 1), 1e-9) << name;
    }
  }
}

TEST(GradientAccuracy, FitsAreExactOnCubicsUpToTheHull)
{
  for (const char* name : { "scattered", "lattice", "turned lattice", "barely turned lattice",
         "lines", "turned lines", "twins", "holed" })
  {
    const Mesh& mesh = Layouts().at(name);
    for (const GradientMethod method : Fits)
    {
      EXPECT_LT(PolynomialError(mesh, method, 2), 1e-6) << name;
      EXPECT_LT(PolynomialError(mesh, method, 3), 1e-6) << name;
    }
    EXPECT_GT(PolynomialError(mesh, GradientMethod::TriangleAverage, 2), 1e-2) << name;
  }
}

TEST(GradientAccuracy, FitsAreExactOnManyRandomSurveys)
{
  for (unsigned seed = 0; seed < 200; ++seed)
  {
    const Mesh mesh = Triangulated(Scattered(30 + 3 * static_cast<int>(seed), seed));
    for (const GradientMethod method : Fits)
    {
      EXPECT_LT(PolynomialError(mesh, method, 2), 1e-6) << seed;
      EXPECT_LT(PolynomialError(mesh, method, 3), 1e-6) << seed;
    }
  }
}

TEST(GradientAccuracy, FitsStepDownToQuadratics)
{
  for (const Mesh& mesh :
    { Triangulated(Scattered(7, 1)), Triangulated(Lattice(3, 3)), Triangulated(Lattice(30, 3)) })
  {
    for (const GradientMethod method : Fits)
    {
      EXPECT_LT(PolynomialError(mesh, method, 2), 1e-8) << mesh.SiteCount();
      EXPECT_GT(PolynomialError(mesh, method, 3), 1e-2) << mesh.SiteCount();
    }
  }
}

TEST(GradientAccuracy, FitsConvergeAtThirdOrder)
{
  const auto error = [](int side, GradientMethod method)
  {
    const Mesh mesh = Triangulated(Lattice(side, side));
    Buffer<Vector2> exact;
    for (const Vector2 p : mesh.Sites)
    {
      const double a = 5 * p.X + 1;
      const double b = 4 * p.Y + 2 * p.X;
      const double sines = std::sin(a) * std::sin(b);
      exact.push_back({ 5 * std::cos(a) * std::cos(b) - 2 * sines, -4 * sines });
    }
    return Difference(mesh, Gradients(mesh, Sample(mesh, Wave), method), exact);
  };
  for (const GradientMethod method : Fits)
  {
    EXPECT_GT(std::log2(error(41, method) / error(81, method)), 2.7);
  }
}

TEST(GradientAccuracy, PlateausAreExactlyLevel)
{
  for (const auto& [name, mesh] : Layouts())
  {
    for (const GradientMethod method : Methods)
    {
      const Buffer<double> values(mesh.SiteCount(), 0.1);
      EXPECT_TRUE(Gradients(mesh, values, method) == Buffer<Vector2>(values.size(), { 0, 0 }))
        << name;
    }
  }
}

TEST(GradientAccuracy, AutomaticKeepsAPlateauLevelUpToItsRim)
{
  for (const char* name : { "scattered", "lattice", "lines" })
  {
    const Mesh& mesh = Layouts().at(name);
    const Buffer<double> values = Sample(mesh, [](Vector2 p) { return std::max(Wave(p), 0.1); });
    const Buffer<Vector2> automatic = Gradients(mesh, values, GradientMethod::Automatic);
    const Buffer<Vector2> cubic = Gradients(mesh, values, GradientMethod::CubicFit);
    int rippled = 0;
    for (Index site = 0; site < mesh.SiteCount(); ++site)
    {
      bool level = true;
      mesh.ForEachNeighbour(site, [&](Index other) { level &= values[other] == values[site]; });
      EXPECT_TRUE(!level || Length(automatic[site]) == 0) << name << site;
      rippled += level && Length(cubic[site]) > 0 ? 1 : 0;
    }
    EXPECT_GT(rippled, 0) << name;
  }
}

TEST(GradientAccuracy, AutomaticRaisesNoSpikeOnNoise)
{
  std::mt19937 random(7);
  double highestOfFit = 0;
  for (const auto& [name, mesh] : Layouts())
  {
    for (const double share : { 0.03, 0.5, 1.0 })
    {
      const Buffer<double> values =
        Sample(mesh, [&](Vector2 /*p*/) { return Uniform(random) < share ? Uniform(random) : 0; });
      EXPECT_LT(HighestOrdinate(mesh, values, GradientMethod::Automatic), 1.5) << name;
      highestOfFit =
        std::max(highestOfFit, HighestOrdinate(mesh, values, GradientMethod::CubicFit));
    }
  }
  EXPECT_GT(highestOfFit, 1.5);
}

TEST(GradientAccuracy, AutomaticIsNotFooledByFewSites)
{
  std::mt19937 random(8);
  for (unsigned seed = 0; seed < 1000; ++seed)
  {
    const Mesh mesh = Triangulated(Scattered(3 + static_cast<int>(seed % 14), seed));
    const Buffer<double> values = Sample(mesh, [&](Vector2 /*p*/) { return Uniform(random); });
    // An edge whose ordinates are at most 1, 2.5, 2.5 and 1 stays below 2.2.
    EXPECT_LT(HighestOrdinate(mesh, values, GradientMethod::Automatic), 2.5) << seed;
  }
}

TEST(GradientAccuracy, AFlatSliverGetsOnlyTheSlopeAlongIt)
{
  // On one line but for rounding.
  const Mesh mesh = Triangulated({ { 7.1, 0.3 }, { 7.4, 0.7 }, { 7.7, 1.1 } });
  ASSERT_EQ(mesh.TriangleCount(), 1);
  for (const GradientMethod method : Methods)
  {
    EXPECT_LT(
      Difference(mesh, Gradients(mesh, { 0, 1, 2 }, method), Buffer<Vector2>(3, { 1.2, 1.6 })),
      1e-12);
    EXPECT_LT(HighestOrdinate(mesh, { 0, 1, 0 }, method), 1.5);
  }
}

TEST(GradientAccuracy, ASiteInNoTriangleGetsZero)
{
  const Mesh mesh = WithTriangles({ { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 } }, { { 0, 1, 2 } });
  for (const GradientMethod method : Methods)
  {
    const Buffer<Vector2> gradients = Gradients(mesh, { 0, 1, 2, 7 }, method);
    EXPECT_LT(Length(gradients[0] - Vector2{ 1, 2 }), 1e-12);
    EXPECT_EQ(Length(gradients[3]), 0);
    EXPECT_TRUE(Gradients(WithTriangles({}, {}), {}, method).empty());
  }
}

TEST(GradientAccuracy, AHugeFanIsServed)
{
  // Were each rim site to take in the whole rim, the stencils would need 40 GB.
  constexpr int count = 100000;
  Buffer<Triangle> fan;
  for (Index spoke = 1; spoke <= count; ++spoke)
  {
    fan.push_back({ 0, spoke, spoke % count + 1 });
  }
  EXPECT_LT(PolynomialError(WithTriangles(Wheel(count), fan), GradientMethod::Automatic, 1), 1e-8);
}

TEST(GradientAccuracy, TheHubOfAHugeFanWalksNoFurtherThanItsRing)
{
  constexpr int count = 2000;
  Buffer<Vector2> sites = Wheel(count);
  sites.push_back(100 * sites.back());
  const Mesh mesh = Triangulated(sites);
  Executor serial;
  const Rings rings(mesh, serial);
  EXPECT_EQ(rings.Size(0), count);
  EXPECT_EQ(StencilWalker(rings, mesh.Sites, 1).Walk(0), count);
}

}
