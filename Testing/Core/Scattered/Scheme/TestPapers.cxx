// The conditions that the papers state, and the counter-examples to those that are wrong.

#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Scheme/CloughTocher/Conditions.h"
#include "Core/Scattered/Scheme/ConvexCombination/Conditions.h"

#include <gtest/gtest.h>

#include <fstream>

namespace bounded
{
namespace
{

Patch EvenPatch(PatchKind kind, const std::array<double, 3>& corners, double edges, double inner)
{
  return { kind, { 1.0 / 3, 1.0 / 3, 1.0 / 3 }, corners, { edges, edges, edges },
    { edges, edges, edges }, { inner, inner, inner } };
}

double SampledMinimum(const Patch& patch)
{
  constexpr int n = 60;
  double lowest = Infinity;
  for (int j = 0; j <= n; ++j)
  {
    for (int k = 0; j + k <= n; ++k)
    {
      lowest = std::min(lowest,
        PatchEvaluator(patch).Value({ double(n - j - k) / n, double(j) / n, double(k) / n }));
    }
  }
  return lowest;
}

/// Karim's (4), term by term, with ordinates made from the gradients by his (8).
double BezierLike(const Corners& v, const std::array<Sample, 3>& data, double inner,
  const std::array<double, 3>& shape, const Barycentric& at)
{
  double sum = 6 * at[0] * at[1] * at[2] * inner;
  for (int i = 0; i < 3; ++i)
  {
    sum += at[i] * at[i] * (1 + shape[i] * (at[i] - 1)) * data[i].Value;
    for (const int j : { After(i), Before(i) })
    {
      const double ordinate = data[i].Value + Dot(data[i].Gradient, v[j] - v[i]) / (shape[i] + 2);
      sum += (shape[i] + 2) * at[i] * at[i] * at[j] * ordinate;
    }
  }
  return sum;
}

}

TEST(Papers, KongsBoundsAreOursAtTheCentroid)
{
  const Patch patch = EvenPatch(PatchKind::Centroid, { 8, 16, 24 }, -1, -1);
  EXPECT_NEAR(cloughtocher::UniformDepth(patch), 1, 1e-15);
  EXPECT_NEAR(cloughtocher::RelaxedEdgeDepth(patch), 8.0 / 3, 1e-15);
  EXPECT_NEAR(cloughtocher::InnerDepths(patch)[1], 0.5 * (16 - 2) / 3, 1e-15); // his (4.4)
  EXPECT_NEAR(SampledMinimum(EvenPatch(PatchKind::Centroid, { 8, 8, 8 }, -1, -1)), 0, 1e-14);
}

TEST(Papers, SaabansEdgeDepthSolvesHisQuartic)
{
  for (const auto& [b, c] : { std::pair(1.0, 1.0), std::pair(0.2, 5.0), std::pair(1e-4, 3.0) })
  {
    const double y = convexcombination::EdgeDepth(b, c);
    const double quartic = 3 * std::pow(y, 4) + 4 * (b + c) * std::pow(y, 3) + 6 * b * c * y * y;
    EXPECT_NEAR(quartic / (b * b * c * c), 1 - 0.5e-4, 0.5e-4 + 1e-12);
  }
  EXPECT_EQ(convexcombination::EdgeDepth(0, 1), 0);
  EXPECT_NEAR(convexcombination::UniformDepth({ 8, 8, 8 }), 1, 1e-5);
}

TEST(Papers, SaabansInnerBoundIsTooDeep)
{
  const double his = 0.5 * (4.0 / 3) + (5.0 / 6) / 3;
  EXPECT_NEAR(
    SampledMinimum(EvenPatch(PatchKind::Product, { 1, 1, 1 }, -1.0 / 3, -his)), -0.32, 0.005);

  // Just inside his edge bound, the inner ordinate must be at least 0.485.
  const double depth =
    convexcombination::InnerDepth(EvenPatch(PatchKind::Product, { 1, 1, 1 }, -0.32, 0));
  EXPECT_NEAR(depth, -0.465, 0.0051);
  EXPECT_GE(SampledMinimum(EvenPatch(PatchKind::Product, { 1, 1, 1 }, -0.32, -depth)), -1e-15);
  EXPECT_LT(SampledMinimum(EvenPatch(PatchKind::Product, { 1, 1, 1 }, -0.32, -depth - 0.02)), 0);
}

TEST(Papers, TheBlendedDepthIsSafeAndSharp)
{
  for (const PatchKind kind : { PatchKind::Product, PatchKind::SquaredProduct })
  {
    Patch patch{ kind, {}, { 0, 0, 0 }, { 1, 0, 5 }, { 4, 2, 0.1 }, {} };
    for (int k = 0; k < 3; ++k)
    {
      patch.Inner[k] = -convexcombination::BlendedDepth(patch.Near[k], patch.Far[k]);
    }
    EXPECT_GE(SampledMinimum(patch), -1e-15);
  }
  const double depth = convexcombination::BlendedDepth(0, 2);
  const Patch flatCorner{ PatchKind::Product, {}, { 0, 0, 0 }, { 0, 0, 0 }, { 2, 0, 0 },
    { -1.3 * depth, 0, 0 } };
  EXPECT_LT(SampledMinimum(flatCorner), 0);
}

TEST(Papers, TheBezierLikeBasisGivesTheSameCubicForAnyParameters)
{
  const Corners v{ { { 0, 0 }, { 2, 0.3 }, { 0.4, 1 } } };
  const std::array<Sample, 3> data{ { { 1, { 2, -1 } }, { -2, { 0.5, 3 } }, { 4, { -1, -1 } } } };
  Patch patch = Patch::FromHermite(
    PatchKind::Product, v, { 1, -2, 4 }, { data[0].Gradient, data[1].Gradient, data[2].Gradient });
  patch.Inner.fill(0.7);
  using Shape = std::array<double, 3>;
  for (const Shape& shape : { Shape{ 0, 0, 0 }, Shape{ 1, 1, 1 }, Shape{ 0.3, 7, 2 } })
  {
    const Barycentric at{ 0.2, 0.5, 0.3 };
    EXPECT_NEAR(PatchEvaluator(patch).Value(at), BezierLike(v, data, 0.7, shape, at), 1e-14);
  }
}

TEST(Papers, ShapeParametersActAsKarimsFormulaWithItsFactorRestored)
{
  // Two triangles that are each other's mirror image through the middle of their shared edge, with
  // data that are odd about it: both sides then give the same cross slope, and the mean is his.
  ScatteredCase c({ { 0, 0.5 }, { 1, 0.5 }, { 0.4, 1.4 }, { 0.6, -0.4 } });
  const auto odd = [](Vector2 p) -> Sample
  {
    const auto [x, y] = p - Vector2{ 0.5, 0.5 };
    return { x + 2 * y + 3 * x * x * y + y * y * y, { 1 + 6 * x * y, 2 + 3 * x * x + 3 * y * y } };
  };
  c.Observed.Values = c.AtSites([&](Vector2 p) { return odd(p).Value; });
  for (const Vector2 p : c.Triangulation().Sites)
  {
    c.Observed.Gradients.push_back(odd(p).Gradient);
  }
  const Vector2 v1{ 0.4, 1.4 }, v2{ 0, 0.5 }, v3{ 1, 0.5 }, w{ 0.6, -0.4 };
  const double r = -1, s = 1, t = 1;
  for (const double shape : { 0.0, 1.0, 2.5 })
  {
    const auto b = [&](Vector2 from, Vector2 to)
    { return odd(from).Value + Dot(odd(from).Gradient, to - from) / (shape + 2); };
    const double inner =
      (b(w, v2) + b(w, v3) - r * r * (b(v1, v2) + b(v1, v3)) - s * s * (b(v2, v2) + b(v2, v3)) -
        t * t * (b(v3, v2) + b(v3, v3)) - 2 * s * t * (b(v2, v3) + b(v3, v2)) -
        2 * r * s * b(v2, v1) - 2 * r * t * b(v3, v1)) /
      (2 * r * (s + t));
    c.Settings.Method = { PatchKind::Product, { true, { shape, shape, shape }, nullptr } };
    c.Build();
    const Corners first = c.Triangulation().PositionsOf(0);
    const Index upper = std::count(first.begin(), first.end(), v1) > 0 ? 0 : 1;
    for (const double ordinate : c.Built.Result.Shape.Inner[upper])
    {
      EXPECT_NEAR(ordinate, inner, 1e-13);
    }
  }
}

TEST(Papers, ColoradoNeedsTheFallbackUnlessSplitAtTheIncenter)
{
  std::ifstream table(BOUNDED_SURFACES_DATA "/colorado_precipitation.csv");
  Buffer<Vector2> positions;
  Buffer<double> rain;
  std::string header;
  std::getline(table, header);
  char comma = 0;
  for (double x = 0, y = 0, value = 0; table >> x >> comma >> y >> comma >> value;)
  {
    positions.push_back({ x, y });
    rain.push_back(value);
  }
  ASSERT_EQ(rain.size(), 286U);

  ScatteredCase c(positions);
  c.Observed.Values = c.Sites.AtSites(rain, MergeRule::Average, c.Serial, c.Alone);
  c.Settings.Lower = ConstantBound(0);
  c.Settings.Gradients = GradientMethod::TriangleAverage;
  for (const PatchKind kind : AllKinds)
  {
    c.Settings.Method.Kind = kind;
    c.Build();
    EXPECT_EQ(c.SampledRange(20).Low, 0);
    EXPECT_EQ(c.FallbackCount() > 0, kind != PatchKind::Incenter);
    EXPECT_LT(c.FallbackCount(), 0.08 * c.Triangulation().TriangleCount());
  }
}

}
