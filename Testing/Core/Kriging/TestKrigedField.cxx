// The suite KrigingStatistics has the tests on many seeds or many sites, which the sanitizers skip.

#include "Textbook.h"

#include <gtest/gtest.h>

namespace bounded::kriging
{
namespace
{

Readings WithoutRow(Readings data, std::size_t row)
{
  data.Positions.erase(data.Positions.begin() + row);
  data.Values.erase(data.Values.begin() + row);
  return data;
}

/// The patches of large data, on few sites.
struct SmallPatches
{
  SmallPatches(const Readings& data, const KrigingSettings& settings, int nodes)
    : Fit(FitModel(KrigingCase::SurveyOf(data, settings), settings, this->Serial))
    , Patches(this->Fit.Tree, this->Fit.Components, { nodes, nodes, nodes }, this->Serial)
  {
  }

  /// With the gradient in local coordinates.
  Sample At(Vector2 local) { return this->Patches.At({ local }, this->Serial).front(); }
  double ValueAt(Vector2 point)
  {
    const Frame<2>& frame = this->Fit.Coordinates;
    return frame.ValueCentre + frame.ValueUnit * this->At(frame.ToLocal(point)).Value;
  }

  Executor Serial;
  FittedModel<2> Fit;
  KrigingPatches<2> Patches;
};

TEST(KrigedField, TheTextbookHasMaternsFunction)
{
  for (const double nu : { 0.5, 1.5, 2.5, 3.5, 4.5 })
  {
    const double t = std::sqrt(2 * nu) * 0.7;
    EXPECT_NEAR(Textbook::Correlation(nu, 0.7),
      std::pow(2, 1 - nu) / std::tgamma(nu) * std::pow(t, nu) * std::cyl_bessel_k(nu, t), 1e-13);
  }
}

TEST(KrigedField, ATypedModelIsTextbookKriging)
{
  Readings data = NoisyPeaks(101, 0.05);
  for (const double smoothness : { 0.5, 1.5, 2.5, 3.5, 4.5 })
  {
    KrigingSettings model = TypedModel(smoothness, 0.4, smoothness == 1.5 ? 0 : 0.05, 0.09);
    model.Stretch = { 1 + smoothness / 2, 25 * smoothness };
    model.Trend = smoothness == 2.5 ? TrendMode::Plane : TrendMode::Automatic;
    if (smoothness == 3.5)
    {
      model.Regional = { 0.2, 3 };
    }
    for (std::size_t i = 0; smoothness == 4.5 && i < data.Values.size(); ++i)
    {
      data.Noise.push_back(0.03 * static_cast<double>(i % 4));
    }
    KrigingCase field(data, model);
    const Textbook expected(data, model);
    for (const Vector2 point : { Vector2{ 0.3, 0.4 }, { 0.7, 0.55 }, { -0.2, 1.1 }, { 9, 2 } })
    {
      EXPECT_NEAR(field.At(point).Value, expected.Value(point), 1e-7) << smoothness;
      const StandardError error = field.StandardErrors({ point }).front();
      EXPECT_NEAR(error.OfField, expected.Error(point), 1e-7) << smoothness;
      EXPECT_NEAR(error.OfReading, std::hypot(expected.Error(point), *model.Noise), 1e-7);
    }
    EXPECT_TRUE(std::isnan(field.At({ NotANumber, 0 }).Value));
    EXPECT_TRUE(std::isnan(field.StandardErrors({ { 0, Infinity } }).front().OfField));
  }
}

TEST(KrigedField, GradientsAreThoseOfTheValues)
{
  const Vector2 step{ 0.6e-6, -0.8e-6 };
  const Readings data = NoisyPeaks(120, 0.1);
  for (const double smoothness : { 0.5, 1.5, 2.5, 3.5, 4.5 })
  {
    KrigingSettings model = TypedModel(smoothness, 0.3, 0.1);
    model.Stretch = { 2, 30 };
    model.Trend = TrendMode::Plane;
    model.Regional = smoothness == 1.5 ? std::optional(RegionalStructure{ 1, 2 }) : std::nullopt;
    KrigingCase field(data, model);
    SmallPatches patches(data, model, 32);
    for (const Vector2 point : RandomPoints(40, 5))
    {
      // Out to where the outer patch takes over.
      const Vector2 p = 12 * point.X * Square(point.Y) * Vector2{ point.Y - 0.5, point.X - 0.5 };
      EXPECT_NEAR((field.At(p + step).Value - field.At(p - step).Value) / 2,
        Dot(field.At(p).Gradient, step), 1e-11);
      EXPECT_NEAR((patches.At(p + step).Value - patches.At(p - step).Value) / 2,
        Dot(patches.At(p).Gradient, step), 1e-11);
    }
  }
}

TEST(KrigedField, PassesThroughExactData)
{
  for (const double roughness : { 0.0, 0.1 })
  {
    const Readings data = NoisyPeaks(200, roughness);
    const KrigingSettings model = TypedModel(roughness > 0 ? 0.5 : 2.5, 0.3, 0);
    KrigingCase field(data, model);
    SmallPatches patches(data, model, 32);
    const Buffer<Sample> at = field.At(data.Positions);
    const Buffer<StandardError> errors = field.StandardErrors(data.Positions);
    for (std::size_t i = 0; i < at.size(); ++i)
    {
      ASSERT_NEAR(at[i].Value, data.Values[i], 1e-8);
      ASSERT_NEAR(patches.ValueAt(data.Positions[i]), data.Values[i], 1e-8);
      ASSERT_LT(errors[i].OfField, 1e-5);
    }
  }
}

TEST(KrigingStatistics, PatchesAgreeWithOneSystemAlsoInAGap)
{
  Readings data = NoisyPeaks(1000, 0.05);
  const Vector2 centre{ 0.6, 0.5 };
  for (std::size_t row = data.Values.size(); row-- > 0;)
  {
    data = Length(data.Positions[row] - centre) < 0.2 ? WithoutRow(data, row) : data;
  }
  const KrigingSettings model = TypedModel(0.5, 1, 0.05);
  SmallPatches patches(data, model, 128);
  const Textbook expected(data, model);
  KrigingCase field(data, model);
  for (const Vector2 p : PointsIn(UnitSquare.Widened(-0.1), 200, 3))
  {
    // 1 % of the data's deviation, and 5 % in the gap and on its rim.
    EXPECT_NEAR(patches.ValueAt(p), expected.Value(p), Length(p - centre) < 0.25 ? 0.015 : 0.003)
      << p.X << ", " << p.Y;
    EXPECT_NEAR(field.StandardErrors({ p }).front().OfField / expected.Error(p), 1, 0.02);
  }
}

TEST(KrigedField, CrossValidationEqualsLeavingOut)
{
  for (const double noise : { 0.0, 0.05 })
  {
    const Readings data = NoisyPeaks(70, 0.1);
    KrigingSettings model = TypedModel(0.5, 0.5, noise);
    model.Trend = noise > 0 ? TrendMode::Plane : TrendMode::None;
    const Buffer<double> predictions = KrigingCase(data, model).PredictWithoutEach(data.Positions);
    for (int row = 0; row < 5; ++row)
    {
      EXPECT_NEAR(
        predictions[row], Textbook(WithoutRow(data, row), model).Value(data.Positions[row]), 1e-8);
    }
  }
}

TEST(KrigingStatistics, CrossValidationOfPatchesEqualsLeavingOut)
{
  // Leaving out also changes which sites a patch holds, a little.
  const Readings data = NoisyPeaks(MostDenseSites + 100, 0.1);
  const KrigingSettings model = TypedModel(0.5, 0.5, 0.05);
  const Buffer<Vector2> some(data.Positions.begin(), data.Positions.begin() + 3);
  const Buffer<double> predictions = KrigingCase(data, model).PredictWithoutEach(some);
  for (std::size_t row = 0; row < some.size(); ++row)
  {
    EXPECT_NEAR(
      predictions[row], KrigingCase(WithoutRow(data, row), model).At(some[row]).Value, 1e-3);
  }
}

TEST(KrigingStatistics, CrossValidationOfBlocksSeesTheNoise)
{
  constexpr int count = 12000;
  const Readings data = NoisyPeaks(count, 0.1);
  KrigingCase field(data, TypedModel(2.5, 0.5, 0.1, 0.1));
  EXPECT_LT(field.BlockCount(), count / 4);
  const Buffer<double> predictions = field.PredictWithoutEach(data.Positions);
  const Buffer<Sample> fitted = field.At(data.Positions);
  double without = 0;
  double with = 0;
  for (int row = 0; row < count; ++row)
  {
    without += Square(predictions[row] - data.Values[row]) / count;
    with += Square(fitted[row].Value - data.Values[row]) / count;
  }
  EXPECT_NEAR(std::sqrt(without), 0.1, 0.004);
  EXPECT_GT(without, 1.01 * with);
}

/// How often intervals of 1.96 standard errors hold the truth, and how often half as wide ones do.
/// Errors that are too small fail by the first, and those that are too large by the second.
struct Coverage
{
  void Add(double error, double standardError)
  {
    this->Count += 1;
    this->Whole += std::abs(error) <= 1.96 * standardError ? 1 : 0;
    this->Half += std::abs(error) <= 0.98 * standardError ? 1 : 0;
  }
  void Expect(double least) const
  {
    EXPECT_GE(this->Whole / this->Count, least);
    EXPECT_LT(this->Half / this->Count, 0.88);
  }

  double Count = 0;
  double Whole = 0;
  double Half = 0;
};

TEST(KrigingStatistics, StandardErrorsCoverTheTruthFromSixSitesOn)
{
  // Against the field itself, so that the noise cannot do the covering.
  for (const int count : { 6, 12, 30, 80 })
  {
    Coverage among;
    Coverage beyond;
    for (unsigned seed = 0; seed < (count < 20 ? 60U : 20U); ++seed)
    {
      const RandomField truth(seed, 1.5, 0.4);
      const Readings data = Measured(RandomPoints(count, seed), truth, 0.05, seed);
      KrigingCase field(data);
      const Buffer<Vector2> points = PointsIn(UnitSquare.Widened(0.25), 200, seed + 77);
      const Buffer<Sample> samples = field.At(points);
      const Buffer<StandardError> errors = field.StandardErrors(points);
      for (std::size_t i = 0; i < points.size(); ++i)
      {
        (data.Extent().Contains(points[i]) ? among : beyond)
          .Add(samples[i].Value - truth(points[i]), errors[i].OfField);
      }
    }
    SCOPED_TRACE(count);
    among.Expect(0.88);
    beyond.Expect(0.88);
  }
}

TEST(KrigingStatistics, ReadingErrorsCoverTheHighestThirdOfSkewedData)
{
  Coverage scaled;
  Coverage unscaled;
  for (unsigned seed = 0; seed < 8; ++seed)
  {
    const RandomField logarithm(seed, 1.5, 0.25);
    Readings data = Measured(RandomPoints(150, seed), logarithm, 0.2, seed);
    Readings hidden = Measured(RandomPoints(600, seed + 50), logarithm, 0.2, seed + 50);
    for (Buffer<double>* values : { &data.Values, &hidden.Values })
    {
      std::transform(
        values->begin(), values->end(), values->begin(), [](double v) { return std::exp(v); });
    }
    KrigingCase found(data);
    const KrigingModel model = found.Field.Model();
    KrigingCase typed(
      data, { model.Smoothness, model.Range, model.Noise, model.Stretch, model.Sill });
    for (const auto& [field, coverage] :
      { std::pair(&found, &scaled), std::pair(&typed, &unscaled) })
    {
      const Buffer<Sample> samples = field->At(hidden.Positions);
      const Buffer<StandardError> errors = field->StandardErrors(hidden.Positions);
      std::vector<std::size_t> order(samples.size());
      std::iota(order.begin(), order.end(), 0);
      std::sort(order.begin(), order.end(),
        [&](std::size_t a, std::size_t b) { return samples[a].Value > samples[b].Value; });
      order.resize(order.size() / 3);
      for (const std::size_t i : order)
      {
        coverage->Add(samples[i].Value - hidden.Values[i], errors[i].OfReading);
      }
    }
  }
  scaled.Expect(0.91);
  EXPECT_LT(unscaled.Whole / unscaled.Count, 0.88);
}

}
}
