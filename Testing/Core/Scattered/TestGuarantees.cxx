// Interpolation, C1 and bounds, on seeded cases made to be awkward.

#include "Common/ThreadedExecutor.h"
#include "Scattered/ScatteredCase.h"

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

double Floor(Vector2 p)
{
  return 0.5 * p.X * p.X * p.X - p.X * p.Y + 0.3 * p.Y - 1;
}

const std::string FloorText = "0.5*x^3 - x*y + 0.3*y - 1";
const std::string CeilingText = "1.5 + y^2 - 0.8*x*y^2";

/// Always above Floor, and above 0.
double Ceiling(Vector2 p)
{
  return 1.5 + p.Y * p.Y - 0.8 * p.X * p.Y * p.Y;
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

/// The bounds as the manual defines them, worked out here without the surface's own idea of them.
class StatedBounds
{
public:
  explicit StatedBounds(ScatteredCase& c)
    : Case(c)
  {
    std::for_each(
      c.Observed.Values.begin(), c.Observed.Values.end(), [&](double v) { this->Data.Add(v); });
    const bool lower = c.Settings.Lower.Mode == BoundMode::Array;
    const bool upper = c.Settings.Upper.Mode == BoundMode::Array;
    if (!lower && !upper)
    {
      return;
    }
    // An array on its own is interpolated freely. Beside another bound, their distance is, above 0.
    HermiteData below = this->AtSites(c.Settings.Lower, c.Observed.Lower, true);
    HermiteData above = this->AtSites(c.Settings.Upper, c.Observed.Upper, false);
    const auto interpolant = [&](const HermiteData& data, double least)
    {
      return BuildSpline(
        c.Sites.Domain(), data, { { least, Infinity } }, c.Settings.Method, c.Serial, c.Alone)
        .Result;
    };
    if (c.Settings.Lower.Mode == BoundMode::None || c.Settings.Upper.Mode == BoundMode::None ||
      (lower && upper))
    {
      this->Free = interpolant(lower ? below : above, -Infinity);
    }
    if (c.Settings.Lower.Mode != BoundMode::None && c.Settings.Upper.Mode != BoundMode::None)
    {
      for (Index site = 0; site < c.Triangulation().SiteCount(); ++site)
      {
        above.Values[site] = std::max(0.0, above.Values[site] - below.Values[site]);
        above.Gradients[site] = above.Gradients[site] - below.Gradients[site];
      }
      if (RangeOf(above.Values, c.Serial).Width() < 1e-14) // a constant apart
      {
        above.Gradients.assign(above.Values.size(), { 0, 0 });
      }
      this->Distance = interpolant(above, 0);
    }
  }

  Interval At(Index triangle, const Barycentric& at) const
  {
    const Mesh& mesh = this->Case.Triangulation();
    const FitSettings& settings = this->Case.Settings;
    const Vector2 p = PointAt(mesh.PositionsOf(triangle), at);
    const auto read = [&](const Spline& spline)
    {
      return spline.Kinds.empty()
        ? NotANumber
        : static_cast<double>(Unsnapped(spline.PatchOf(mesh, triangle), at));
    };
    Interval local;
    for (const Index site : mesh.CornersOf(triangle))
    {
      local.Add(this->Case.Observed.Values[site]);
    }
    Interval bounds{ settings.Lower.Mode == BoundMode::LocalRange
        ? local.Low
        : this->Formula(settings.Lower, p, true).Value,
      settings.Upper.Mode == BoundMode::LocalRange
        ? local.High
        : this->Formula(settings.Upper, p, false).Value };
    if (settings.Lower.Mode == BoundMode::Array)
    {
      bounds.Low = this->Free.Kinds.empty() ? bounds.High - read(this->Distance) : read(this->Free);
    }
    if (settings.Upper.Mode == BoundMode::Array)
    {
      bounds.High =
        this->Distance.Kinds.empty() ? read(this->Free) : bounds.Low + read(this->Distance);
    }
    return bounds;
  }

private:
  Sample Formula(const Bound& bound, Vector2 p, bool lower) const
  {
    const auto [x, y] = p;
    if (bound.Mode == BoundMode::Expression)
    {
      return bound.Typed.Source() == CeilingText
        ? Sample{ Ceiling(p), { -0.8 * y * y, 2 * y - 1.6 * x * y } }
        : Sample{ Floor(p) + (lower ? 0 : 3), { 1.5 * x * x - y, 0.3 - x } };
    }
    const Interval levels = bound.Mode == BoundMode::Constant
      ? Interval{ 0, 1 }
      : (bound.Mode == BoundMode::DataRange ? this->Data : Interval::Everything());
    return { lower ? levels.Low : levels.High, { 0, 0 } };
  }

  HermiteData AtSites(const Bound& bound, const Buffer<double>& array, bool lower) const
  {
    ScatteredCase& c = this->Case;
    if (bound.Mode == BoundMode::Array)
    {
      return { array, c.Sites.Gradients(array, c.Settings.Gradients, c.Serial, c.Alone) };
    }
    HermiteData data;
    for (const Vector2 p : c.Triangulation().Sites)
    {
      // Whether two bounds meet at a site hangs on the last bit, so that bit is taken over.
      const double own = this->Formula(bound, p, lower).Value;
      data.Values.push_back(bound.Mode == BoundMode::Expression ? bound.Formula.At(p).Value : own);
      EXPECT_TRUE(Interval({ own, own }).Widened(4e-15).Contains(data.Values.back()));
      data.Gradients.push_back(this->Formula(bound, p, lower).Gradient);
    }
    return data;
  }

  ScatteredCase& Case;
  Interval Data;
  Spline Free;
  Spline Distance;
};

/// The largest jump of the value or gradient across any outer or inner edge, relative to what
/// rounding allows in triangles of that shape. Below 1 for a C1 surface.
double WorstJump(const ScatteredCase& c)
{
  const Mesh& mesh = c.Triangulation();
  const auto allowance = [&](Index triangle)
  {
    const Corners v = mesh.PositionsOf(triangle);
    const double perimeter = Length(v[1] - v[0]) + Length(v[2] - v[1]) + Length(v[0] - v[2]);
    double size = 4;
    for (const MeshFunction* layer : { &c.Built.Result.Base, &c.Built.Result.Width })
    {
      const auto* spline = std::get_if<Spline>(layer);
      size += spline ? spline->PatchOf(mesh, triangle).Range().Magnitude() : 0;
    }
    size *= 1 + c.Built.Result.Shape.PatchOf(mesh, triangle).Range().Magnitude();
    return 1e-10 * size * perimeter / Cross(v[1] - v[0], v[2] - v[0]);
  };
  double worst = 0;
  const auto compare = [&](const Reading& a, const Reading& b, double allowed)
  {
    const double jump = std::abs(a.Value - b.Value) + Length(a.Gradient - b.Gradient);
    worst = std::isnan(jump) ? Infinity : std::max(worst, jump / allowed);
  };
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    const TriangleSampler own = c.SamplerOf(Mesh::TriangleOf(edge));
    const int k = Mesh::CornerOf(edge);
    for (const double t : { 0.0, 0.3, 0.5, 0.8 })
    {
      if (const Index twin = mesh.Twins[edge]; twin != NoIndex)
      {
        Barycentric here{};
        Barycentric there{};
        here[k] = there[After(Mesh::CornerOf(twin))] = 1 - t;
        here[After(k)] = there[Mesh::CornerOf(twin)] = t;
        compare(own.Read(here, true), c.SamplerOf(Mesh::TriangleOf(twin)).Read(there, true),
          allowance(Mesh::TriangleOf(edge)) + allowance(Mesh::TriangleOf(twin)));
      }
      const Barycentric split = c.Built.Result.Shape.PatchOf(mesh, Mesh::TriangleOf(edge)).Split;
      const auto beside = [&](double side)
      {
        Barycentric at{ (1 - t) * split[0], (1 - t) * split[1], (1 - t) * split[2] };
        at[After(k)] *= 1 + side;
        at[k] = 1 - at[After(k)] - at[Before(k)];
        return own.Read(at, true);
      };
      compare(beside(1e-13), beside(-1e-13), allowance(Mesh::TriangleOf(edge)));
    }
  }
  return worst;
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
