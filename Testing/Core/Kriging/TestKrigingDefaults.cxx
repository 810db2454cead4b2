// What users expect of the finished map at the defaults, by the worst of several seeds.

#include "KrigingCase.h"

#include <gtest/gtest.h>

namespace bounded::kriging
{
namespace
{

std::string AdviceOn(const Readings& data, const KrigingSettings& settings = {})
{
  const KrigedMap map(data, settings);
  std::string all;
  for (const Message& message : map.Findings().Advice)
  {
    all += Worded(message) + "\n";
  }
  return all;
}

bool Says(const std::string& advice, const char* words)
{
  return advice.find(words) != std::string::npos;
}

TEST(KrigingStatistics, MindsNeitherUnitsNorOrigin)
{
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    // The last is a lattice, whose distances tie, with too many sites for an exact likelihood.
    Buffer<Vector2> sites = RandomPoints(seed < 5 ? 8 + 9 * static_cast<int>(seed) : 0, seed);
    for (int k = 0; k < 256 && seed == 5; ++k)
    {
      sites.push_back({ std::floor(k / 16.0) / 15, k % 16 / 15.0 });
    }
    const Readings data = Measured(sites, RandomField(seed, 1.5, 0.3), 0.15, seed);
    const Buffer<Vector2> points = PointsIn(data.Extent(), 2000, 9);
    const Buffer<double> expected = KrigedMap(data).At(points);

    const double length = std::array{ 1 / 0.3048, 1e90, 1e-90 }[seed % 3];
    const double unit = std::array{ 1e-90, 3.7, 1e90 }[seed % 3];
    const auto place = [&](Vector2 p) { return length * (p + Vector2{ 5e5, -4e6 }); };
    Readings other = Moved(data, place);
    for (double& value : other.Values)
    {
      value *= unit;
    }
    Buffer<double> found = KrigedMap(other).At(Moved({ points, {}, {} }, place).Positions);
    for (double& value : found)
    {
      value /= unit;
    }
    EXPECT_LT(LargestDifference(found, expected), 0.01 * data.Range().Width()) << seed;
  }
}

TEST(KrigingStatistics, MovesLittleBetweenCloseTimeSteps)
{
  for (unsigned seed = 0; seed < 6; ++seed)
  {
    const Buffer<Vector2> sites = RandomPoints(seed % 2 == 0 ? 10 : 25, seed);
    const Readings a = Measured(sites, RandomField(seed, 1.5, 0.3), 0.1, seed);
    const Readings b = Measured(sites, RandomField(seed + 50, 1.5, 0.3), 0.1, seed + 50);
    const Buffer<Vector2> points = PointsIn(a.Extent(), 1000, 9);
    Readings last;
    Buffer<double> lastMap;
    for (int step = 0; step < 6; ++step)
    {
      Readings now = a;
      for (std::size_t i = 0; i < sites.size(); ++i)
      {
        now.Values[i] =
          10 + std::cos(0.01 * step) * a.Values[i] + std::sin(0.01 * step) * b.Values[i];
      }
      const Buffer<double> map = KrigedMap(now).At(points);
      if (step > 0)
      {
        EXPECT_LT(LargestDifference(map, lastMap), 3 * LargestDifference(now.Values, last.Values));
      }
      last = now;
      lastMap = map;
    }
  }
}

TEST(KrigingStatistics, KeepsSeparateAreasAndStaysCalmBetweenThem)
{
  for (unsigned seed = 0; seed < 20; ++seed)
  {
    Buffer<Vector2> sites = RandomPoints(60, seed);
    const Buffer<Vector2> areas = RandomPoints(2 + static_cast<int>(seed % 3), seed + 30);
    for (std::size_t i = 0; i < sites.size(); ++i)
    {
      sites[i] = sites[i] + 30 * areas[i % areas.size()];
    }
    const RandomField field(seed, 1.5, 0.4);
    const Readings data = Measured(
      sites, [&](Vector2 p) { return 25 + field(p); }, 0.03, seed);
    const KrigedMap map(data);
    EXPECT_LT(map.Range().Width(), 1.5 * data.Range().Width()) << seed;
    EXPECT_LT(map.Kriged().DataMisfit.Rmse, 0.15) << seed;
  }
}

TEST(KrigingStatistics, AStormKeepsMostOfItsPeak)
{
  for (unsigned seed = 0; seed < 10; ++seed)
  {
    const Buffer<Vector2> sites = RandomPoints(60, seed);
    const auto storm = [centre = sites[0] + Vector2{ 0.01, 0 }](Vector2 p)
    { return std::round(600 * std::exp(-Dot(p - centre, p - centre) / 0.003)) / 10; };
    const Readings data = Measured(sites, storm, 0, seed);
    const KrigedMap map(data);
    EXPECT_GT(map.Range().High, 0.5 * data.Range().High) << seed;
    // The storm is no outlier. But on the border of a survey it can be carried on to a false peak.
    EXPECT_EQ(map.Findings().Advice.empty(), map.Range().High < 1.5 * data.Range().High) << seed;
  }
}

TEST(KrigingDefaults, ThreeWellsKeepTheirPlane)
{
  const auto head = [](Vector2 p) { return 70 - 0.004 * p.X - 0.002 * p.Y; };
  const Readings wells = Measured({ { 0, 0 }, { 100, 10 }, { 40, 90 } }, head, 0, 1);
  KrigedMap map(wells);
  const Readings plane = Measured(PointsIn(wells.Extent(), 100, 1), head, 0, 1);
  EXPECT_LT(LargestDifference(map.At(plane.Positions), plane.Values), 0.05 * wells.Range().Width());
  EXPECT_NEAR(map.Kriged().Model.Trend.X, -0.004, 0.0005);
  EXPECT_NEAR(map.Kriged().Model.Trend.Y, -0.002, 0.0005);
}

TEST(KrigingStatistics, AWaterTableKeepsItsSlopeBeyondTheWells)
{
  const Vector2 slope{ -2, -0.8 };
  for (unsigned seed = 0; seed < 10; ++seed)
  {
    const auto head = [&](Vector2 p) { return 70 + Dot(slope, p); };
    KrigedMap map(Measured(RandomPoints(12, seed), head, 0.02, seed), {}, UnitSquare.Widened(0.6));
    const Readings here{ PointsIn(UnitSquare.Widened(0.5), 300, 1), {}, {} };
    const Buffer<double> low = map.At(here.Positions);
    const Buffer<double> high =
      map.At(Moved(here, [&](Vector2 p) { return p + 0.01 * slope; }).Positions);
    EXPECT_TRUE(std::equal(low.begin(), low.end(), high.begin(), std::less<>())) << seed;
  }
}

TEST(KrigingDefaults, APreciseReadingWinsOverAVagueOne)
{
  Readings data = NoisyPeaks(10, 0);
  data.Noise.assign(10, 0.001);
  data.Positions.push_back(data.Positions[0]);
  data.Values.push_back(50);
  data.Noise.push_back(100);
  KrigedMap map(data, { 2.5, {}, {}, Anisotropy{} });
  EXPECT_NEAR(map.At({ data.Positions[0] }).front(), data.Values[0], 0.001);
  EXPECT_TRUE(map.Findings().Advice.empty());
}

TEST(KrigingStatistics, ReplicatesKeepTheirWeight)
{
  const RandomField truth(1, 1.5, 0.3);
  const Buffer<Vector2> stations = RandomPoints(20, 1);
  Buffer<Vector2> rows;
  for (int reading = 0; reading < 100; ++reading)
  {
    rows.insert(rows.end(), stations.begin(), stations.end());
  }
  Executor serial;
  for (const std::optional<double> noise : { std::optional<double>(), { 1.0 } })
  {
    KrigedMap map(Measured(rows, truth, 1, 1), { {}, {}, noise, {} });
    EXPECT_NEAR(map.Kriged().Model.Noise, 1, 0.05);
    EXPECT_LT(LargestDifference(map.At(stations), Measured(stations, truth, 0, 1).Values), 0.3);
    EXPECT_NEAR(map.Kriged().StandardErrors(stations, serial).front().OfField, 0.1, 0.05);
    EXPECT_EQ(map.Findings().Advice.empty(), noise.has_value());
  }
}

TEST(KrigingStatistics, CopiesOfRowsChangeNothing)
{
  const Readings data = NoisyPeaks(50, 0.1);
  Readings twice = data;
  twice.Positions.insert(twice.Positions.end(), data.Positions.begin(), data.Positions.end());
  twice.Values.insert(twice.Values.end(), data.Values.begin(), data.Values.end());
  EXPECT_EQ(KrigedMap(twice).At(data.Positions), KrigedMap(data).At(data.Positions));
}

TEST(KrigingStatistics, OneDistrustedSiteOnlyDropsOut)
{
  Readings data = NoisyPeaks(80, 0.05);
  data.Noise.assign(80, 0.05);
  const Buffer<Vector2> points = PointsIn(data.Extent(), 500, 3);
  KrigedMap without(data);
  Executor serial;
  for (const double noise : { 1e3, 1e9, 1e200 })
  {
    Readings more = data;
    more.Positions.push_back({ 0.5, 0.5 });
    more.Values.push_back(std::min(noise, 1e15));
    more.Noise.push_back(noise);
    KrigedMap with(more);
    EXPECT_LT(LargestDifference(with.At(points), without.At(points)), 0.005) << noise;
    EXPECT_NEAR(with.Kriged().StandardErrors(points, serial).front().OfField /
        without.Kriged().StandardErrors(points, serial).front().OfField,
      1, 0.1);
    EXPECT_TRUE(with.Findings().Advice.empty());
  }
}

TEST(KrigingStatistics, AdviceNamesAnOutlierAndSparesOrdinarySurveys)
{
  const KrigingSettings quick = TypedModel(2.5, 0.1, 1);
  for (unsigned seed = 0; seed < 20; ++seed)
  {
    const RandomField field(seed, 2.5, 0.4);
    Readings data = Measured(
      RandomPoints(60, seed), [&](Vector2 p) { return 15 + 3 * field(p); }, 0.1, seed);
    EXPECT_EQ(AdviceOn(data, quick), "") << seed;
    Readings skewed = Measured(data.Positions, field, 0.7, seed);
    std::transform(skewed.Values.begin(), skewed.Values.end(), skewed.Values.begin(),
      [](double v) { return std::exp(1.5 * v); });
    EXPECT_EQ(AdviceOn(skewed, quick), "") << seed;

    data.Positions[0] = { 0.5, 0.25 };
    data.Values[0] += seed % 2 == 0 ? 200 : -200;
    EXPECT_TRUE(Says(AdviceOn(data, quick), "at (0.5, 0.25)")) << seed;
  }
}

TEST(KrigingDefaults, AdviceOnFractionsAndOnAMapBeyondTheData)
{
  const KrigingSettings smooth = TypedModel(2.5, 0.5, 0);
  for (const double whole : { 1.0, 100.0, 70.0 })
  {
    const auto covered = [whole](Vector2 p) { return std::clamp(3 * p.X - 1, 0.0, 1.0) * whole; };
    const std::string advice = AdviceOn(Measured(RandomPoints(20, 1), covered, 0, 1), smooth);
    EXPECT_EQ(Says(advice, "set UpperBoundMode to Constant"), whole != 70) << advice;
  }
  const auto diagonal = [](Vector2 p) { return Vector2{ p.X, p.X + 0.2 * p.Y }; };
  const Readings across = Measured(
    Moved(NoisyPeaks(20, 0), diagonal).Positions, [](Vector2 p) { return p.Y - p.X; }, 0, 1);
  EXPECT_TRUE(Says(AdviceOn(across, smooth), "beyond the data's range"));
}

}
}
