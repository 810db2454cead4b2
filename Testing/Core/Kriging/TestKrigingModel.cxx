#include "KrigingCase.h"

#include "Core/Common/Errors.h"
#include "Core/Kriging/Model/Quadrature.h"

#include <gtest/gtest.h>

namespace bounded::kriging
{
namespace
{

KrigingModel Selected(const Readings& data, const KrigingSettings& settings = {})
{
  return KrigingCase(data, settings).Field.Model();
}

TEST(KrigingModel, QuadratureSumsBroadAndNarrowDensities)
{
  Executor serial;
  const Vector2 mean{ 0.37, -1.21 };
  for (const double width : { 1.0, 0.3, 0.1 })
  {
    const auto normal = [&](Vector2 p) -> Moments {
      return { -Dot(p - mean, p - mean) / (2 * width * width), { p.X, p.Y } };
    };
    const Moments sum = Integrate({ { 0, 0 }, { 1, 1 }, UnitSquare.Widened(9) }, normal, serial);
    EXPECT_NEAR(sum.LogMass, std::log(2 * M_PI * width * width), 0.01);
    EXPECT_NEAR(Length(Vector2{ sum.Means[0], sum.Means[1] } - mean), 0, 0.03 * width);
  }
}

TEST(KrigingStatistics, FindsTheNoise)
{
  KrigingCase field(NoisyPeaks(800, 0.1));
  EXPECT_NEAR(field.Field.Model().Noise, 0.1, 0.015);
  EXPECT_LT(field.ErrorFromPeaks(), 0.04);
  EXPECT_LT(Selected(NoisyPeaks(300, 0)).Noise, 1e-4);
}

TEST(KrigingStatistics, AveragesBlocksOnlyUnderNoise)
{
  const KrigingSettings settings{ 2.5, {}, {}, Anisotropy{} };
  KrigingCase noisy(NoisyPeaks(40000, 0.1), settings);
  EXPECT_LT(noisy.BlockCount(), 10000U);
  EXPECT_NEAR(noisy.Field.Model().Noise, 0.1, 0.015);
  EXPECT_LT(noisy.ErrorFromPeaks(), 0.008);
  EXPECT_EQ(KrigingCase(NoisyPeaks(12000, 0), settings).BlockCount(), 12000U);
}

TEST(KrigingModel, KeepsWhatIsFixed)
{
  const KrigingModel model =
    Selected(NoisyPeaks(30, 0.1), { 3.5, 0.25, 0.07, Anisotropy{ 3, 40 }, 0.6 });
  EXPECT_EQ(model.Smoothness, 3.5);
  EXPECT_EQ(model.Range, 0.25);
  EXPECT_EQ(model.Noise, 0.07);
  EXPECT_EQ(model.Sill, 0.6);
  EXPECT_EQ(model.Stretch.Ratio, 3);
  EXPECT_EQ(model.Stretch.Angle, 40);
  EXPECT_TRUE(model.Trend == (Vector2{ 0, 0 }));
}

TEST(KrigingStatistics, GivenNoiseSmooths)
{
  const Readings data = NoisyPeaks(300, 0.1);
  const auto error = [&](double noise) {
    return KrigingCase(data, KrigingSettings{ {}, {}, noise, Anisotropy{} }).ErrorFromPeaks();
  };
  EXPECT_LT(error(0.1), 0.045);
  EXPECT_GT(error(0.001), 0.06);
  EXPECT_GT(error(10), 0.15);
}

TEST(KrigingStatistics, TrustsSitesByTheirNoise)
{
  Readings data = NoisyPeaks(300, 0.005);
  const Readings loud = NoisyPeaks(300, 0.5);
  for (int row = 0; row < 300; ++row)
  {
    data.Values[row] = row % 2 == 0 ? data.Values[row] : loud.Values[row];
    data.Noise.push_back(row % 2 == 0 ? 0.005 : 0.5);
  }
  EXPECT_LT(KrigingCase(data).ErrorFromPeaks(), 0.012);
}

TEST(KrigingStatistics, FindsAStretch)
{
  const Readings data = NoisyPeaks(200, 0.02);
  const double plain = KrigingCase(data).ErrorFromPeaks();
  const auto alongY = [](Vector2 p) { return Vector2{ p.X, 400 * p.Y }; };
  EXPECT_LT(KrigingCase(Moved(data, alongY)).ErrorFromPeaks(alongY), 2 * plain);

  const auto turned = [](Vector2 p) {
    return 5 * p.X * Vector2{ 0.8, 0.6 } + p.Y * Vector2{ -0.6, 0.8 };
  };
  const Anisotropy stretch = Selected(Moved(NoisyPeaks(200, 0), turned)).Stretch;
  EXPECT_NEAR(stretch.Ratio, 5, 2);
  EXPECT_NEAR(stretch.Angle, 37, 8);
}

TEST(KrigingStatistics, ClustersAndCorridorsAreNoGrain)
{
  for (unsigned seed = 0; seed < 8; ++seed)
  {
    Buffer<Vector2> sites = RandomPoints(20, seed);
    const Buffer<Vector2> towns = RandomPoints(5, seed + 40);
    for (const Vector2 p : RandomPoints(100, seed + 80))
    {
      sites.push_back(towns[sites.size() % 5] + 0.02 * p);
    }
    const RandomField broad(seed, 1.5, 0.3);
    const RandomField fine(seed + 9, 1.5, 0.01);
    const auto truth = [&](Vector2 p) { return broad(p) + 0.25 * fine(p); };
    EXPECT_LT(Selected(Measured(sites, truth, 0.05, seed)).Stretch.Ratio, 2) << seed;
    const Buffer<Vector2> corridor = PointsIn({ { 0, 10 }, { 0, 0.2 } }, 120, seed);
    EXPECT_LT(Selected(Measured(corridor, broad, 0.05, seed)).Stretch.Ratio, 2) << seed;
  }
}

TEST(KrigingStatistics, FindsARegionalStructureOnlyWhereThereIsOne)
{
  const RandomField local(1, 1.5, 0.02);
  const RandomField regional(2, 0.5, 0.6);
  const auto both = [&](Vector2 p) { return local(p) + 2 * regional(p); };
  const KrigingSettings isotropic{ {}, {}, {}, Anisotropy{} };
  const KrigingModel nested = Selected(Measured(RandomPoints(1500, 1), both, 0, 1), isotropic);
  EXPECT_GT(nested.Regional.Sill, nested.Sill);
  EXPECT_LT(nested.Range, 0.05);
  EXPECT_EQ(Selected(Measured(RandomPoints(1500, 1), local, 0, 1), isotropic).Regional.Sill, 0);
}

TEST(KrigingStatistics, BridgesTheGapsBetweenLines)
{
  Buffer<Vector2> sites;
  for (int line = 0; line <= 12; ++line)
  {
    for (int i = 0; i <= 400; ++i)
    {
      sites.push_back({ line / 12.0 + 0.01 * std::sin(i / 30.0 + line), i / 400.0 });
    }
  }
  KrigingCase field(Measured(sites, Peaks, 0, 1), { {}, {}, 0, Anisotropy{} });
  EXPECT_LT(field.ErrorFromPeaks(), 0.004);
}

TEST(KrigingStatistics, TheReportedModelGivesNearlyTheSameMap)
{
  for (unsigned seed = 0; seed < 12; ++seed)
  {
    const RandomField field(seed, 0.5 + seed % 3, 0.3);
    const auto truth = [&](Vector2 p) { return field(p) + (seed % 2) * 20 * p.X; };
    const Readings data = Measured(RandomPoints(100, seed), truth, 0.1, seed);
    KrigingCase found(data);
    const KrigingModel model = found.Field.Model();
    KrigingCase typed(data,
      { model.Smoothness, model.Range, model.Noise, model.Stretch, model.Sill,
        model.Trend == Vector2{ 0, 0 } ? TrendMode::None : TrendMode::Plane });
    const Buffer<Vector2> points = PointsIn(data.Extent(), 300, seed);
    const Buffer<Sample> first = found.At(points);
    const Buffer<Sample> again = typed.At(points);
    const Buffer<StandardError> errors = found.StandardErrors(points);
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      ASSERT_NEAR(again[i].Value, first[i].Value, errors[i].OfField) << seed;
      ASSERT_NEAR(again[i].Value, first[i].Value, 0.05 * data.Range().Width()) << seed;
    }
  }
}

TEST(KrigingModel, RefusesWhatMeansNothing)
{
  Readings data = NoisyPeaks(10, 0);
  for (const KrigingSettings& settings : { KrigingSettings{ 1, {}, {}, {} }, { {}, -1, {}, {} },
         { {}, {}, NotANumber, {} }, { {}, {}, {}, Anisotropy{ 0, 0 } }, { {}, {}, {}, {}, -1 },
         { {}, 1, {}, {}, {}, TrendMode::None, RegionalStructure{ 1, 1 } } })
  {
    EXPECT_THROW(KrigedMap(data, settings), InputError);
  }
  EXPECT_THROW(KrigedMap(data, {}, UnitSquare.Widened(1e200)), InputError);
  EXPECT_THROW(KrigedMap{ Readings{} }, InputError);
  Readings astray = NoisyPeaks(100, 0);
  astray.Positions.front() = { 1e31, 1e31 };
  EXPECT_THROW(KrigedMap{ astray }, InputError);
  data.Noise.assign(10, -1);
  EXPECT_THROW(KrigedMap{ data }, InputError);
}

TEST(KrigingModel, JitterGrowsOnlyAsNeededAndThenFails)
{
  // At two sites in one place, a negative variance stands in for rounding.
  const auto jitterFor = [](double variance)
  {
    const std::vector<KrigingSite<2>> sites(2, { { 0, 0 }, 0, variance });
    return CovarianceFactor().Factor(sites, Matern(1.5, 1, 0, 1), 1);
  };
  EXPECT_EQ(jitterFor(0), LeastJitter);
  EXPECT_EQ(jitterFor(-1e-11), 1e-10);
  EXPECT_THROW(jitterFor(-1e-7), InputError);
}

TEST(KrigingModel, CanBeAborted)
{
  struct Impatient : Executor
  {
    void Poll(double /*shareOfLoop*/) override
    {
      if (++this->Polls == 20)
      {
        throw Aborted();
      }
    }
    int Polls = 0;
  } executor;
  EXPECT_THROW(FitModel(KrigingCase::SurveyOf(NoisyPeaks(20, 0.1), {}), {}, executor), Aborted);
}

}
}
