// The way in, and the step from any values and gradients on a mesh to a certified surface.

#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Interpolate.h"

#include <gtest/gtest.h>

namespace bounded
{

static_assert(!std::is_constructible_v<CertifiedSurface, Surface, Interval>);
static_assert(!std::is_constructible_v<CertifiedTriangle, const Surface&, Index>);
static_assert(!std::is_constructible_v<TriangleSampler, const Surface&, Index>);

TEST(Interpolate, TakesRowsToACertifiedSurface)
{
  Rows rows;
  rows.Layout.Rows = { { 0, 0 }, { 1, 0 }, { 0, 1 }, { 1, 1 }, { 1, 1 } };
  rows.Values = { -1, 2, 3, 4, 6 };
  ScatteredOptions options;
  options.Fitting.Lower = { BoundMode::Expression, Polynomial(), Expression("x*y", "Lower") };
  TriangulationCache cache;
  Executor serial;
  Team alone;
  EXPECT_THROW(Interpolate(rows, options, cache, serial, alone), InputError);
  options.ClampData = true;
  const Interpolation result = Interpolate(rows, options, cache, serial, alone);
  EXPECT_EQ(result.Findings.ClampedSites, 1);
  const auto readings = ReadPositions(result.Certified, result.Triangulated->Finder(serial),
    { { 0, 0 }, { 1, 1 } }, { 0, 0 }, serial, alone);
  EXPECT_NEAR(readings[0].Value, 0, 1e-14);
  EXPECT_NEAR(readings[1].Value, 5, 1e-14);
}

TEST(Interpolate, AnyFieldBecomesASurfaceWithinItsBounds)
{
  std::mt19937 random(1);
  ScatteredCase c(SitesInSquare(random, 80));
  const auto wave = [](Vector2 p) { return std::sin(9 * p.X); };
  SiteField field;
  for (const Vector2 p : c.Triangulation().Sites)
  {
    field.Data.Values.push_back(wave(p));
    field.Data.Gradients.push_back({ 9 * std::cos(9 * p.X), 0 });
    field.Lower.Values.push_back(p.Y / 4);
    field.Lower.Gradients.push_back({ 0, 0.25 });
  }
  c.Settings.Upper = ConstantBound(0.5);
  for (const Bound& lower :
    { ConstantBound(0), c.Typed("y/4"), Bound{ BoundMode::Array, Polynomial() } })
  {
    c.Settings.Lower = lower;
    const double slope = lower.Curved() ? 0.25 : 0;
    const CertifiedFit fit = FitAndCertify(
      c.Sites.Domain(), c.Sites.Axes, field, { -1, 1 }, c.Settings, c.Serial, c.Alone);
    ForEachLatticePoint(c.Triangulation(), 6,
      [&](Index triangle, const Barycentric& at)
      {
        const Vector2 p = PointAt(c.Triangulation().PositionsOf(triangle), at);
        const Interval bounds{ slope * p.Y, 0.5 };
        const double value = Unsnapped(*fit.Certified, triangle, at);
        ASSERT_TRUE(bounds.Widened(1e-13).Contains(value));
        if (*std::max_element(at.begin(), at.end()) == 1)
        {
          ASSERT_NEAR(value, bounds.Nearest(wave(p)), 1e-14);
        }
      });
  }
}

}
