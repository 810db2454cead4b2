// The finished surface against exact kriging, and its mesh.

#include "Textbook.h"

#include "Core/Common/Errors.h"
#include "Core/Kriging/Mesh/Approximation.h"
#include "Core/Kriging/Mesh/Border.h"

#include <gtest/gtest.h>

#include <set>

namespace bounded::kriging
{
namespace
{

/// Even, in separate areas, with a few far sites, on lines, or ever sparser outwards.
Buffer<Vector2> SurveyLayout(unsigned kind, int count, Draws& draws)
{
  const double spread = 3 + 30 * draws.Uniform();
  const Buffer<Vector2> areas{ spread * draws.Point(), spread * draws.Point(),
    spread * draws.Point(), spread * draws.Point() };
  Buffer<Vector2> sites;
  for (int i = 0; i < count; ++i)
  {
    const Vector2 p = draws.Point();
    const std::array<Vector2, 6> choices{ p, p + areas[i % 2], p + areas[i % 4],
      i < 3 ? areas[i] - areas[3] : p, Vector2{ 0.3 * (i % 4) + 0.01 * p.X, p.Y },
      0.1 / p.X * (draws.Point() - Vector2{ 0.5, 0.5 }) };
    sites.push_back(choices[kind % choices.size()]);
  }
  return sites;
}

/// Over the data's deviation: all over the map, and at all distances from the sites.
double DistanceFromTextbook(KrigedMap& map, const Readings& data, const KrigingSettings& model)
{
  const Box box = data.Extent();
  Buffer<Vector2> points = PointsIn(box, 300, 1);
  Draws draws(2);
  for (std::size_t i = 0; i < 600; ++i)
  {
    const double distance = *model.Range * std::pow(10, -2.5 * draws.Uniform());
    const Vector2 p =
      data.Positions[i % data.Values.size()] + distance * Vector2{ draws.Normal(), draws.Normal() };
    points.push_back({ box.X.Nearest(p.X), box.Y.Nearest(p.Y) });
  }
  const Interval range = data.Range();
  const Interval allowed{ range.Low >= 0 ? 0 : -Infinity, range.High < 0 ? 0 : Infinity };
  const Textbook textbook(data, model);
  Buffer<double> expected;
  for (const Vector2 p : points)
  {
    expected.push_back(allowed.Nearest(textbook.Value(p)));
  }
  const auto count = static_cast<double>(data.Values.size());
  const double mean = std::accumulate(data.Values.begin(), data.Values.end(), 0.0) / count;
  double variance = 0;
  for (const double value : data.Values)
  {
    variance += Square(value - mean) / count;
  }
  return LargestDifference(map.At(points), expected) / std::sqrt(variance);
}

void ExpectExactKriging(unsigned firstSeed, unsigned seeds, int mostSites)
{
  for (unsigned seed = firstSeed; seed < firstSeed + seeds; ++seed)
  {
    Draws draws(seed);
    const int count = 5 + static_cast<int>(Square(draws.Uniform()) * mostSites);
    const double smoothness = 0.5 + static_cast<int>(5 * draws.Uniform());
    const double range = 0.05 * std::pow(20, draws.Uniform());
    const double noise = smoothness < 2 && draws.Uniform() < 0.4 ? 0 : 0.02 + 0.3 * draws.Uniform();
    KrigingSettings model = TypedModel(smoothness, range, noise);
    model.Stretch = { seed % 5 == 0 ? 3.0 : 1.0, 180 * draws.Uniform() };
    Readings data =
      Measured(SurveyLayout(seed, count, draws), RandomField(seed, smoothness, range), noise, seed);
    // Half of the cases have many values on a bound of 0.
    const double floor =
      draws.Uniform() < 0.5 ? data.Range().Low + 0.3 * data.Range().Width() : -25;
    for (double& value : data.Values)
    {
      value = std::max(value - floor, 0.0);
    }
    KrigedMap map(data, model);
    EXPECT_LT(DistanceFromTextbook(map, data, model), 0.05) << "seed " << seed;
  }
}

TEST(KrigedSurface, IsExactKrigingHeldToTheBounds)
{
  ExpectExactKriging(1000, 3, 10);
}

TEST(KrigingStatistics, TheSurfaceIsExactKrigingOnAnyLayout)
{
  ExpectExactKriging(0, 240, 70);
}

TEST(KrigedSurface, TheComparisonWithTheTextbookCanFail)
{
  const Readings data = NoisyPeaks(12, 0.05);
  KrigedMap map(data, TypedModel(2.5, 0.3, 0.05));
  EXPECT_LT(DistanceFromTextbook(map, data, TypedModel(2.5, 0.3, 0.05)), 0.01);
  EXPECT_GT(DistanceFromTextbook(map, data, TypedModel(2.5, 0.2, 0.05)), 0.05);
  EXPECT_GT(map.Kriged().MeshError, 0);
}

/// A field that is no kriging: a ridge whose flank is `width` wide, far from its four sites.
class Scarp : public Field
{
public:
  explicit Scarp(double width, bool allTips = false)
    : Width(width)
    , AllTips(allTips)
  {
  }
  double Height(Vector2 p) const { return std::tanh((p.X + 0.3 * p.Y - 0.613) / this->Width); }

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& /*executor*/) const override
  {
    Buffer<Sample> samples;
    for (const Vector2 p : points)
    {
      const double height = this->Height(p);
      samples.push_back({ height, (1 - height * height) / this->Width * Vector2{ 1, 0.3 } });
    }
    return samples;
  }
  std::size_t SiteCount() const override { return 4; }
  FieldSite Site(std::size_t number) const override
  {
    return { BorderOf(UnitSquare)[number][0], NotANumber, true };
  }
  FieldScales Scales() const override { return { {}, 1, 1e-3, false, { -1, 1 }, 1, 1 }; }
  bool HasMoreWithin(Vector2 /*point*/, double /*distance*/, int /*count*/) const override
  {
    return this->AllTips;
  }

private:
  double Width;
  /// As among very many rough sites, every point counts as near one.
  bool AllTips;
};

Approximation ApproximateScarp(const Scarp& field, const Quadtree::RoomCheck& check)
{
  Executor serial;
  Team alone;
  FitSettings settings;
  settings.Method.Kind = PatchKind::Incenter;
  return Approximate({ field, nullptr, nullptr, BorderOf(UnitSquare), true, UnitSquare, { 0, 0 } },
    settings, { -1, 1 }, check, serial, alone);
}

/// The reported error, and the largest at random points.
std::pair<double, double> ErrorsOf(const Scarp& field)
{
  Executor serial;
  Team alone;
  const Approximation approximation = ApproximateScarp(field, [](std::int64_t /*sites*/) {});
  const Buffer<Vector2> points = RandomPoints(5000, 1);
  Buffer<double> surface;
  for (const Reading& reading : ReadPositions(approximation.Fit.Certified,
         approximation.Triangulated->Finder(serial), points, { 0, 0 }, serial, alone))
  {
    surface.push_back(reading.Value);
  }
  Buffer<double> heights(points.size());
  std::transform(
    points.begin(), points.end(), heights.begin(), [&](Vector2 p) { return field.Height(p); });
  return { approximation.LargestError, LargestDifference(surface, heights) };
}

TEST(KrigedSurface, TheComparisonRefinesWhatTheLeavesMissed)
{
  EXPECT_LE(ErrorsOf(Scarp(0.002)).second, 0.05);
}

TEST(KrigedSurface, TheReportedErrorIncludesWhatIsNotRefined)
{
  const auto [reported, found] = ErrorsOf(Scarp(0.0005, true));
  EXPECT_GT(found, 0.1);
  EXPECT_GT(reported, found);
}

TEST(KrigedSurface, RefinementStopsBeforeItHasNoRoom)
{
  constexpr std::int64_t room = 3000;
  std::int64_t asked = 0;
  const auto check = [&](std::int64_t sites)
  {
    if ((asked = sites) > room)
    {
      throw MemoryRefusal("no room");
    }
  };
  EXPECT_THROW(ApproximateScarp(Scarp(1e-9), check), MemoryRefusal);
  EXPECT_LT(asked, 10 * room);
}

TEST(KrigedSurface, AFieldThatCannotBeFollowedIsAnError)
{
  // Coordinates this far out have too few digits for the leaves that a short range needs.
  const Readings data = Moved(NoisyPeaks(6, 0), [](Vector2 p) { return p + Vector2{ 1e12, 0 }; });
  try
  {
    const KrigedMap map(data, TypedModel(1.5, 0.02, 0));
    ADD_FAILURE();
  }
  catch (const InputError& error)
  {
    EXPECT_NE(std::string(error.what()).find("still misses"), std::string::npos) << error.what();
  }
}

TEST(KrigedSurface, FollowsAStretchedAxis)
{
  const Readings data = Moved(NoisyPeaks(100, 0.02),
    [](Vector2 p) {
      return Vector2{ p.X, 400 * p.Y };
    });
  KrigingSettings model = TypedModel(2.5, 160, 0.05);
  model.Stretch = { 400, 90 };
  KrigedMap map(data, model);
  EXPECT_LT(map.Support().SiteCount, 10000);
  // The leaves are split until they are within 1 % of the data's deviation, so no less is promised.
  // This mesh reaches 0.64 %.
  EXPECT_LT(DistanceFromTextbook(map, data, model), 0.01);
}

TEST(KrigedSurface, HoldsExactDataAndHasNoSliverOnItsBorder)
{
  Readings data = NoisyPeaks(20, 0.05);
  const Box box = data.Extent();
  data.Positions[0].Y = box.Y.Low + 1e-5;
  data.Positions[1].X = box.X.High - 1e-7;
  for (const double margin : { 0.0, 1e-3, 0.13 })
  {
    KrigedMap map(data, TypedModel(1.5, 0.5, 0), box.Widened(margin));
    EXPECT_LT(LargestDifference(map.At(data.Positions), data.Values), 1e-14);
    const Mesh& mesh = map.Support().Domain().Triangulation;
    double area = 0;
    for (Index triangle = 0; triangle < mesh.TriangleCount(); ++triangle)
    {
      const Corners v = mesh.PositionsOf(triangle);
      area += Cross(v[1] - v[0], v[2] - v[0]) / 2 / Square(map.Support().Axes.Factor.X);
      for (int k = 0; k < 3; ++k)
      {
        // No angle is above 160 degrees.
        const Vector2 a = v[After(k)] - v[k];
        const Vector2 b = v[Before(k)] - v[k];
        ASSERT_GT(Dot(a, b) / Length(a) / Length(b), -0.94) << margin;
      }
    }
    EXPECT_NEAR(area, (box.X.Width() + 2 * margin) * (box.Y.Width() + 2 * margin), 1e-12);
  }
}

TEST(KrigedSurface, TheInsideDoesNotDependOnTheBox)
{
  const auto inside = [&](const Box& box)
  {
    const KrigedMap map(NoisyPeaks(30, 0.02), TypedModel(2.5, 0.4, 0.05), box);
    std::set<Vector2> sites;
    for (const Vector2 site : map.Support().Domain().Triangulation.Sites)
    {
      if (const Vector2 p = map.Support().Axes.ToPlane(site); UnitSquare.Widened(-0.2).Contains(p))
      {
        sites.insert(p);
      }
    }
    return sites;
  };
  const std::set<Vector2> expected = inside(UnitSquare);
  EXPECT_GT(expected.size(), 100U);
  EXPECT_TRUE(inside({ { -0.37, 1.01 }, { -55, 1e4 } }) == expected);
}

void ExpectFiniteErrors(KrigedMap& map)
{
  Executor serial;
  for (const StandardError& error :
    map.Kriged().StandardErrors(PointsIn(UnitSquare.Widened(0.5), 50, 1), serial))
  {
    ASSERT_TRUE(error.OfField >= 0 && std::isfinite(error.OfField));
  }
}

TEST(KrigingStatistics, AwkwardSitesGiveASensibleMap)
{
  const Readings noisy = NoisyPeaks(60, 0.05);
  int row = 0;
  std::vector<Readings> cases{ NoisyPeaks(4, 0), { noisy.Positions, Buffer<double>(60, 7.0), {} },
    Moved(noisy,
      [](Vector2 p) {
        return Vector2{ p.X, p.X };
      }),
    Moved(noisy,
      [&](Vector2 p) {
        return ++row == 1 ? Vector2{ 1e7, 1e7 } : p;
      }) };
  for (const double radius : { 0.0, 1e-14, 1e-8, 1e-3 })
  {
    cases.push_back(
      Moved(noisy, [&](Vector2 p) { return noisy.Positions[row++ % 12] + radius * p; }));
  }
  for (std::size_t number = 0; number < cases.size(); ++number)
  {
    for (const std::optional<double> noise : { std::optional<double>(), { 0.0 }, { 0.05 } })
    {
      SCOPED_TRACE(Text("case ", number, ", noise ", noise.value_or(-1)));
      KrigedMap map(cases[number], { {}, {}, noise, {} }, UnitSquare);
      const Interval values = cases[number].Range();
      const Interval sensible = values.Widened(values.Width() / 2 + 1e-12);
      EXPECT_TRUE(sensible.Contains(map.Range().Low) && sensible.Contains(map.Range().High))
        << map.Range().Low << " to " << map.Range().High;
      ExpectFiniteErrors(map);
    }
  }
}

TEST(KrigingStatistics, ClosePairsAmongManyConesRaiseNoSpike)
{
  Readings data = NoisyPeaks(MostDenseSites + 1000, 0.01);
  for (int row = 0; row < 20; row += 2)
  {
    data.Positions[row + 1] = data.Positions[row] + Vector2{ 1e-7, 0 };
    data.Values[row + 1] = data.Values[row] + 0.2;
  }
  EXPECT_LT(KrigedMap(data, TypedModel(0.5, 1, 0)).Range().High, data.Range().High + 0.1);
}

TEST(KrigingStatistics, ExtremeSettingsGiveNumbers)
{
  const Readings data = NoisyPeaks(20, 0.05);
  for (const double extreme : { 1e-300, 1e300 })
  {
    for (const KrigingSettings& settings :
      { KrigingSettings{ {}, extreme, {}, {} }, { 4.5, extreme, 0, {} }, { {}, {}, extreme, {} },
        { {}, {}, {}, {}, extreme }, { {}, {}, {}, Anisotropy{ extreme > 1 ? 1e6 : 1e-6, 90 } } })
    {
      KrigedMap map(data, settings, UnitSquare);
      EXPECT_TRUE(std::isfinite(map.Range().Width()));
      ExpectFiniteErrors(map);
    }
  }
}

}
}
