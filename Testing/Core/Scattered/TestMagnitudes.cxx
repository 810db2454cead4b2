// Values of very different sizes in one data set: every allowance is its own patch's.

#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Sampling/Raster.h"

#include <gtest/gtest.h>

namespace bounded
{

class Magnitudes : public testing::TestWithParam<int>
{
};
INSTANTIATE_TEST_SUITE_P(Scattered, Magnitudes, testing::Range<int>(0, AllKinds.size()));

TEST_P(Magnitudes, OneHugeValueChangesNothingBeyondItsReach)
{
  using Mode = BoundMode;
  const std::array<std::array<Mode, 2>, 6> modes{ { { Mode::Constant, Mode::None },
    { Mode::LocalRange, Mode::LocalRange }, { Mode::Expression, Mode::None },
    { Mode::Array, Mode::None }, { Mode::Array, Mode::Array }, { Mode::Constant, Mode::Array } } };
  std::mt19937 random(GetParam());
  ScatteredCase c(SitesInSquare(random, 600));
  const Buffer<double> distances = c.AtSites(
    [](Vector2 p) {
      return Length(p - Vector2{ 0.85, 0.85 });
    });
  const auto odd = std::min_element(distances.begin(), distances.end()) - distances.begin();
  const auto farValues = [&]
  {
    c.Build();
    std::vector<double> values;
    ForEachLatticePoint(c.Triangulation(), 4,
      [&](Index triangle, const Barycentric& at)
      {
        const Vector2 p = PointAt(c.Triangulation().PositionsOf(triangle), at);
        if (Box{ { 0.05, 0.35 }, { 0.05, 0.35 } }.Contains(p))
        {
          values.push_back(Unsnapped(c.Built.Result, triangle, at));
        }
      });
    return values;
  };
  c.Settings.Method.Kind = AllKinds[GetParam()];
  for (std::size_t mix = 0; mix < modes.size(); ++mix)
  {
    const auto [lower, upper] = modes[mix];
    c.Settings.Method.Rule.CubicPrecision = (mix + GetParam()) % 2 == 0;
    c.Settings.Gradients = static_cast<GradientMethod>((mix + GetParam()) % 3);
    c.Settings.Lower =
      lower == Mode::Expression ? c.Typed("-x*y/100") : Bound{ lower, Polynomial(0) };
    c.Settings.Upper = { upper, Polynomial(0) };
    c.Observed.Values = c.AtSites([&](Vector2) { return std::max(0.0, Uniform(random, -1, 1)); });
    c.Observed.Lower = c.AtSites([&](Vector2) { return std::min(0.0, Uniform(random, -1, 1)); });
    c.Observed.Upper = c.AtSites([&](Vector2) { return Uniform(random, 1, 2); });
    const std::vector<double> plain = farValues();
    for (const double huge : { 1e9, 1e20, 9.97e36 })
    {
      c.Observed.Values[odd] = c.Observed.Upper[odd] = huge;
      c.Observed.Lower[odd] = mix == 4 ? huge : 0;
      const std::vector<double> values = farValues();
      for (std::size_t i = 0; i < values.size(); ++i)
      {
        ASSERT_NEAR(values[i], plain[i], 1e-10) << "mix " << mix << " with " << huge;
      }
    }
  }
}

TEST_P(Magnitudes, AFarDataRangeCostsACurvedBoundNoDigits)
{
  std::mt19937 random(1);
  ScatteredCase c(SitesInSquare(random, 100));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Lower = c.Typed("x - 1");
  c.Settings.Upper.Mode = BoundMode::DataRange;
  c.Observed.Values = c.AtSites([&](Vector2) { return Uniform(random); });
  c.Observed.Values[7] = 9.97e36;
  c.Build();
  for (Index site = 0; site < c.Triangulation().SiteCount(); ++site)
  {
    const double datum = c.Observed.Values[site];
    EXPECT_NEAR(
      ReadSite(CertificateBypass::Whole(c.Built.Result), site).Value, datum, 1e-14 * (1 + datum));
  }
}

TEST_P(Magnitudes, EachTriangleKeepsItsBoundsToItsOwnRounding)
{
  for (int seed = 0; seed < 150; ++seed)
  {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed + 1000 * GetParam());
    ScatteredCase c(SitesInSquare(random, 10 + seed % 50), seed / 5 % 2 == 0);
    c.Settings.Method.Kind = AllKinds[GetParam()];
    c.Settings.Method.Rule.CubicPrecision = random() % 2 == 0;
    c.Settings.Gradients = static_cast<GradientMethod>(random() % 3);
    const bool local = seed % 3 == 0;
    const double level = seed % 4 == 0 ? -0.3 : 0;
    c.Settings.Lower = { local ? BoundMode::LocalRange : BoundMode::Constant, Polynomial(level) };
    c.Settings.Upper.Mode = local ? BoundMode::LocalRange : BoundMode::DataRange;
    // Powers of ten at random, or falling steadily to where numbers underflow.
    const double decades = std::array{ 6, 40, 99, 330, 330 }[seed % 5];
    c.Observed.Values = c.AtSites(
      [&](Vector2 p)
      {
        const double power =
          seed % 5 == 4 ? -decades * Dot(p, p) : Uniform(random, -decades, std::min(decades, 99.0));
        return level + (random() % 4 == 0 ? 0 : std::pow(10, power));
      });
    c.Build();
    const double highest = *std::max_element(c.Observed.Values.begin(), c.Observed.Values.end());
    int violations = 0;
    ForEachLatticePoint(c.Triangulation(), 7,
      [&](Index triangle, const Barycentric& at)
      {
        const Patch patch = c.Built.Result.Shape.PatchOf(c.Triangulation(), triangle);
        const auto [low, high] = std::minmax({ patch.Corner[0], patch.Corner[1], patch.Corner[2] });
        const Interval bounds = local ? Interval{ low, high } : Interval{ level, highest };
        const double rounding = 1e-13 * patch.Range().Magnitude() + 1e-320;
        violations += !bounds.Widened(rounding).Contains(Unsnapped(c.Built.Result, triangle, at));
        violations += !bounds.Contains(c.SamplerOf(triangle).Read(at, false).Value);
      });
    ASSERT_EQ(violations, 0);
  }
}

TEST_P(Magnitudes, ADipFarFromAHugeValueFailsTheCertificateAndEverySampler)
{
  std::mt19937 random(3);
  ScatteredCase c(SitesInSquare(random, 200));
  c.Settings.Method.Kind = AllKinds[GetParam()];
  c.Settings.Lower = ConstantBound(0);
  c.Observed.Values = c.AtSites([](Vector2 p) { return p == Vector2{ 1, 1 } ? 1e20 : 0; });
  c.Build();
  const Locator locator(c.Sites.Domain(), c.Serial);
  const Index triangle = locator.Find({ 0.2, 0.2 }, { 0, 0 }).value_or(Locator::Place{}).Triangle;
  c.Built.Result.Shape.Inner[triangle].fill(-1e-11);
  EXPECT_THROW(c.Certified(c.Built.Result), CertificateError);
  EXPECT_THROW(c.SamplerOf(triangle).Read({ 0.3, 0.3, 0.4 }, false), CertificateError);
  std::vector<double> pixels(200 * 200);
  const PixelAxis axis{ 0, 0.005, 0, 200 };
  EXPECT_THROW(Rasterize(CertificateBypass::Whole(c.Built.Result), locator, { axis, axis },
                 { 0, 0 }, { {}, pixels.data() }, c.Serial),
    CertificateError);
}

}
