#include "KrigingCase.h"

#include "Core/Common/Errors.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

template <typename Place>
KrigingData Moved(KrigingData data, const Place& place)
{
  std::transform(data.Positions.begin(), data.Positions.end(), data.Positions.begin(), place);
  return data;
}

TEST(KrigingSelection, FindsTheNoise)
{
  KrigingCase field(NoisyPeaks(800, 0.1));
  EXPECT_NEAR(field.Field.Model().Noise, 0.1, 0.015);
  EXPECT_LT(field.ErrorFromPeaks(), 0.04);
  EXPECT_LT(Selected(NoisyPeaks(300, 0)).Noise, 1e-4);
}

TEST(KrigingSelection, AveragesBlocksOnlyUnderNoise)
{
  const KrigingSettings settings{ 2.5, {}, {}, Anisotropy{} };
  KrigingCase noisy(NoisyPeaks(40000, 0.1), settings);
  EXPECT_LT(noisy.Field.Sites().Count, 10000);
  EXPECT_NEAR(noisy.Field.Model().Noise, 0.1, 0.015);
  EXPECT_LT(noisy.ErrorFromPeaks(), 0.008);
  EXPECT_EQ(Selected(NoisyPeaks(5000, 0), settings).BlockSize, 0);
}

TEST(KrigingSelection, KeepsWhatIsFixed)
{
  const KrigingModel model =
    Selected(NoisyPeaks(100, 0.1), { 3.5, 0.25, 0.07, Anisotropy{ 3, 40 } });
  EXPECT_EQ(model.Smoothness, 3.5);
  EXPECT_EQ(model.Range, 0.25);
  EXPECT_EQ(model.Noise, 0.07);
  EXPECT_EQ(model.Stretch.Ratio, 3);
  EXPECT_EQ(model.Stretch.Angle, 40);
}

TEST(KrigingSelection, GivenNoiseSmooths)
{
  const KrigingData data = NoisyPeaks(300, 0.1);
  const auto error = [&](double noise) {
    return KrigingCase(data, KrigingSettings{ {}, {}, noise, Anisotropy{} }).ErrorFromPeaks();
  };
  EXPECT_LT(error(0.1), 0.045);
  EXPECT_GT(error(0.001), 0.06);
  EXPECT_GT(error(10), 0.15);
}

TEST(KrigingSelection, TrustsSitesByTheirNoise)
{
  KrigingData data = NoisyPeaks(300, 0.005);
  const KrigingData loud = NoisyPeaks(300, 0.5);
  for (int row = 0; row < 300; ++row)
  {
    data.Values[row] = row % 2 == 0 ? data.Values[row] : loud.Values[row];
    data.Noise.push_back(row % 2 == 0 ? 0.005 : 0.5);
  }
  EXPECT_LT(KrigingCase(data).ErrorFromPeaks(), 0.012);
}

TEST(KrigingSelection, FindsAStretch)
{
  const KrigingData data = NoisyPeaks(200, 0.02);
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

TEST(KrigingSelection, BridgesTheGapsBetweenLines)
{
  KrigingData data;
  for (int line = 0; line <= 12; ++line)
  {
    for (int i = 0; i <= 400; ++i)
    {
      data.Positions.push_back({ line / 12.0 + 0.01 * std::sin(i / 30.0 + line), i / 400.0 });
      data.Values.push_back(Peaks(data.Positions.back()));
    }
  }
  EXPECT_LT(KrigingCase(data, KrigingSettings{ {}, {}, 0, Anisotropy{} }).ErrorFromPeaks(), 0.004);
}

TEST(KrigingSelection, MindsNeitherOffsetsNorUnits)
{
  const KrigingData data = NoisyPeaks(80, 0.02);
  const Vector2 probe{ 0.4, 0.5 };
  const double expected = KrigingCase(data).At(probe).Value;
  for (const double unit : { 1e-100, 1e100 })
  {
    KrigingData scaled = data;
    for (double& value : scaled.Values)
    {
      value *= unit;
    }
    KrigingCase field(scaled);
    EXPECT_NEAR(field.At(probe).Value / unit, expected, 1e-8);
    EXPECT_NEAR(field.StandardErrors({ probe }).front() / unit, 0.03, 0.025);

    // Other positions draw other trials.
    const auto place = [&](Vector2 p) { return unit * (p + Vector2{ 1e9, -1e9 }); };
    EXPECT_NEAR(KrigingCase(Moved(data, place)).At(place(probe)).Value, expected, 0.02);
  }
}

TEST(KrigingSelection, AwkwardSitesGiveASensibleMap)
{
  const KrigingData noisy = NoisyPeaks(60, 0.05);
  int row = 0;
  std::vector<KrigingData> cases{ NoisyPeaks(1, 0), NoisyPeaks(2, 0), NoisyPeaks(3, 0),
    { noisy.Positions, Buffer<double>(60, 7.0), {} },
    Moved(noisy,
      [](Vector2 p) {
        return Vector2{ p.X, 0.5 };
      }),
    Moved(noisy,
      [](Vector2 p) {
        return Vector2{ p.X, p.X };
      }),
    Moved(noisy,
      [](Vector2) {
        return Vector2{ 0.5, 0.5 };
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
      KrigingCase field(cases[number], KrigingSettings{ {}, {}, noise, {} });
      const Interval values = field.Field.Sites().Values;
      const SupportSites support = field.Support(UnitSquare.Widened(0.5));
      const Buffer<double> errors = field.StandardErrors(support.Positions);
      ASSERT_GE(errors.size(), 4U);
      ASSERT_LE(errors.size(), MostSupportSites(field.Field.Sites().Count));
      for (std::size_t i = 0; i < errors.size(); ++i)
      {
        ASSERT_TRUE(values.Widened(values.Width() / 2).Contains(support.Values[i]))
          << support.Values[i];
        ASSERT_TRUE(std::isfinite(Length(support.Gradients[i])));
        ASSERT_TRUE(errors[i] >= 0 && std::isfinite(errors[i]));
      }
    }
  }
}

TEST(KrigingSelection, ExtremeSettingsGiveNumbers)
{
  const KrigingData data = NoisyPeaks(40, 0.05);
  for (const double extreme : { 1e-300, 1e300 })
  {
    for (const KrigingSettings& settings :
      { KrigingSettings{ {}, extreme, {}, {} }, { 4.5, extreme, 0, {} }, { {}, {}, extreme, {} },
        { {}, {}, {}, Anisotropy{ extreme > 1 ? 1e6 : 1e-6, 45 } } })
    {
      KrigingCase field(data, settings);
      const SupportSites support = field.Support(UnitSquare);
      const Buffer<double> errors = field.StandardErrors(support.Positions);
      ASSERT_LE(errors.size(), MostSupportSites(40));
      for (std::size_t i = 0; i < errors.size(); ++i)
      {
        ASSERT_TRUE(std::isfinite(support.Values[i] + Length(support.Gradients[i]) + errors[i]));
      }
    }
  }
}

TEST(KrigingSelection, RefusesWhatMeansNothing)
{
  KrigingData data = NoisyPeaks(10, 0);
  for (const KrigingSettings& settings : { KrigingSettings{ 1, {}, {}, {} }, { {}, -1, {}, {} },
         { {}, {}, NotANumber, {} }, { {}, {}, {}, Anisotropy{ 0, 0 } } })
  {
    EXPECT_THROW(Selected(data, settings), InputError);
  }
  EXPECT_THROW(KrigingCase(data).Support({ { 0, 1 }, { 1, 1 } }), InputError);
  EXPECT_THROW(Selected({}), InputError);
  KrigingData astray = NoisyPeaks(100, 0);
  astray.Positions.front() = { 1e31, 1e31 };
  EXPECT_THROW(Selected(astray), InputError);
  data.Noise.assign(10, -1);
  EXPECT_THROW(Selected(data), InputError);
}

TEST(KrigingSelection, CanBeAborted)
{
  struct Impatient : Executor
  {
    void Poll(double /*shareOfLoop*/) override
    {
      if (++this->Polls == 40)
      {
        throw Aborted();
      }
    }
    int Polls = 0;
  } executor;
  Team alone;
  EXPECT_THROW(SelectKrigingModel(NoisyPeaks(100, 0.1), {}, executor, alone), Aborted);
}

}
}
