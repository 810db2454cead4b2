#include "KrigingCase.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

/// Ordinary kriging as the textbooks have it: a Lagrange multiplier, Bessel's function and
/// Gaussian elimination.
std::pair<double, double> TextbookValueAndError(
  const KrigingData& data, const KrigingModel& model, Vector2 at)
{
  const auto covariance = [&](Vector2 offset)
  {
    const double angle = model.Stretch.Angle * M_PI / 180;
    const Vector2 along{ std::cos(angle), std::sin(angle) };
    const double nu = model.Smoothness;
    const double t = std::sqrt(2 * nu) / model.Range *
      std::hypot(Dot(along, offset), model.Stretch.Ratio * Cross(along, offset));
    return Square(model.Deviation) *
      (t > 0 ? std::pow(2, 1 - nu) / std::tgamma(nu) * std::pow(t, nu) * std::cyl_bessel_k(nu, t)
             : 1);
  };
  const std::size_t n = data.Values.size();
  std::vector<std::vector<double>> rows(n + 1, std::vector<double>(n + 2, 1.0));
  rows[n][n] = 0;
  for (std::size_t i = 0; i < n; ++i)
  {
    for (std::size_t j = 0; j < n; ++j)
    {
      rows[i][j] = covariance(data.Positions[i] - data.Positions[j]);
    }
    rows[i][i] += Square(data.Noise.empty() ? model.Noise : data.Noise[i]);
    rows[i][n + 1] = covariance(data.Positions[i] - at);
  }
  for (std::size_t k = 0; k <= n; ++k)
  {
    for (std::size_t i = 0; i <= n; ++i)
    {
      const double factor = i == k ? 0 : rows[i][k] / rows[k][k];
      for (std::size_t j = 0; j < n + 2; ++j)
      {
        rows[i][j] -= factor * rows[k][j];
      }
    }
  }
  double value = 0;
  double variance = Square(model.Deviation) - rows[n][n + 1] / rows[n][n];
  for (std::size_t i = 0; i < n; ++i)
  {
    const double weight = rows[i][n + 1] / rows[i][i];
    value += weight * data.Values[i];
    variance -= weight * covariance(data.Positions[i] - at);
  }
  return { value, std::sqrt(variance) };
}

KrigingData Without(KrigingData data, std::size_t row)
{
  data.Values[row] = NotANumber;
  return data;
}

TEST(KrigedField, IsOrdinaryKriging)
{
  // Few enough for one patch, so that the standard errors are exact too.
  KrigingData data = NoisyPeaks(39, 0.05);
  for (const double smoothness : { 0.5, 1.5, 2.5, 3.5, 4.5 })
  {
    KrigingModel model = FixedModel(smoothness, 0.4, smoothness == 1.5 ? 0 : 0.05);
    model.Deviation = 0.3;
    model.Stretch = { 1 + smoothness / 2, 25 * smoothness };
    for (std::size_t i = 0; smoothness == 4.5 && i < data.Values.size(); ++i)
    {
      data.Noise.push_back(0.03 * static_cast<double>(i % 4));
    }
    KrigingCase field(data, model);
    for (const Vector2 point : { Vector2{ 0.3, 0.4 }, { 0.7, 0.55 } })
    {
      const auto [value, error] = TextbookValueAndError(data, model, point);
      EXPECT_NEAR(field.At(point).Value, value, 1e-8) << smoothness;
      EXPECT_NEAR(field.StandardErrors({ point }).front(), error, 1e-8) << smoothness;
    }
  }
}

TEST(KrigedField, GradientsAreThoseOfTheValues)
{
  for (const int count : { 60, 2000 })
  {
    for (const double smoothness : { 0.5, 1.5, 2.5, 3.5, 4.5 })
    {
      KrigingModel model = FixedModel(smoothness, 0.3, 0.1);
      model.Stretch = { 2, 30 };
      model.TipRadius = smoothness < 1 ? 0.01 : 0;
      KrigingCase field(NoisyPeaks(count, 0.1), model);
      for (const Vector2 point : RandomPoints(40, 5))
      {
        const Vector2 p = 2.4 * point - Vector2{ 0.7, 0.7 };
        const Vector2 step{ 0.6e-6, -0.8e-6 };
        EXPECT_NEAR((field.At(p + step).Value - field.At(p - step).Value) / 2,
          Dot(field.At(p).Gradient, step), 1e-11);
      }
    }
  }
}

TEST(KrigedField, PassesThroughExactData)
{
  for (const int count : { 200, 2500 })
  {
    for (const double roughness : { 0.0, 0.1 })
    {
      const KrigingData data = NoisyPeaks(count, roughness);
      KrigingCase field(data, FixedModel(roughness > 0 ? 0.5 : 2.5, 0.3, 0));
      Buffer<Vector2> beside = data.Positions;
      for (Vector2& point : beside)
      {
        point.X += 1e-13;
      }
      const Buffer<Sample> at = field.At(data.Positions);
      const Buffer<Sample> near = field.At(beside);
      const Buffer<double> errors = field.StandardErrors(data.Positions);
      for (int i = 0; i < count; ++i)
      {
        ASSERT_EQ(at[i].Value, data.Values[i]);
        ASSERT_NEAR(near[i].Value, data.Values[i], 1e-8);
        ASSERT_LT(errors[i], 1e-5);
      }
    }
  }
}

TEST(KrigedField, PatchesAgreeWithOneSystem)
{
  KrigingData data = NoisyPeaks(MostDenseSites + 1, 0.05);
  data.Positions.back() = { 0.01, 0.01 };
  const KrigingModel model = FixedModel(0.5, 1, 0.05);
  KrigingCase patches(data, model);
  KrigingCase dense(Without(data, MostDenseSites), model);
  for (const Vector2 point : RandomPoints(200, 3))
  {
    const Vector2 p = Vector2{ 0.2, 0.2 } + 0.7 * point;
    EXPECT_NEAR(patches.At(p).Value, dense.At(p).Value, 0.003); // 1 % of the data's deviation
  }
}

TEST(KrigedField, CrossValidationEqualsLeavingOut)
{
  // Leaving out also changes which sites a patch holds, a little.
  for (const auto& [count, tolerance] : { std::make_pair(150, 1e-8), std::make_pair(1700, 1e-3) })
  {
    for (const double noise : { 0.0, 0.05 })
    {
      const KrigingData data = NoisyPeaks(count, 0.1);
      const KrigingModel model = FixedModel(0.5, 0.5, noise);
      const Buffer<double> predictions =
        KrigingCase(data, model).PredictWithoutEach(data.Positions);
      int tried = 0;
      for (int row = 0; tried < 5; ++row)
      {
        if (UnitSquare.Widened(-0.1).Contains(data.Positions[row]))
        {
          ++tried;
          EXPECT_NEAR(predictions[row],
            KrigingCase(Without(data, row), model).At(data.Positions[row]).Value, tolerance);
        }
      }
    }
  }
}

TEST(KrigedField, CrossValidationOfBlocksSeesTheNoise)
{
  const KrigingData data = NoisyPeaks(6000, 0.1);
  KrigingModel model = FixedModel(2.5, 0.5, 0.1);
  model.BlockSize = 0.05;
  KrigingCase field(data, model);
  EXPECT_LT(field.Field.Sites().Count, 500);
  const Buffer<double> predictions = field.PredictWithoutEach(data.Positions);
  const Buffer<Sample> fitted = field.At(data.Positions);
  double without = 0;
  double with = 0;
  for (int row = 0; row < 6000; ++row)
  {
    without += Square(predictions[row] - data.Values[row]) / 6000;
    with += Square(fitted[row].Value - data.Values[row]) / 6000;
  }
  EXPECT_NEAR(std::sqrt(without), 0.1, 0.004);
  EXPECT_GT(without, 1.01 * with);
}

TEST(KrigedField, StandardErrorsCoverHeldOutData)
{
  for (const auto& [count, noise] : { std::make_pair(150, 0.02), std::make_pair(400, 0.1) })
  {
    KrigingCase field(NoisyPeaks(count, noise), KrigingSettings{ {}, {}, {}, Anisotropy{} });
    const KrigingData hidden = NoisyPeaks(2000, noise, 9);
    const Buffer<Sample> samples = field.At(hidden.Positions);
    const Buffer<double> errors = field.StandardErrors(hidden.Positions);
    double covered = 0;
    for (std::size_t i = 0; i < errors.size(); ++i)
    {
      covered += std::abs(samples[i].Value - hidden.Values[i]) <=
        2 * std::hypot(errors[i], field.Field.Model().Noise);
    }
    EXPECT_GT(covered / 2000, 0.85);
    EXPECT_LT(covered / 2000, 0.995);
  }
}

TEST(KrigedField, LevelsOffFarFromTheData)
{
  // Left alone, this model would swing far beyond the data's range of 1.2.
  KrigingCase field(NoisyPeaks(200, 0), FixedModel(4.5, 1.5, 0));
  for (const Vector2 point : RandomPoints(2000, 4))
  {
    const double value = field.At(6 * point - Vector2{ 2.5, 2.5 }).Value;
    ASSERT_GT(value, -0.6);
    ASSERT_LT(value, 1.8);
  }
  const Sample far = field.At({ 5, -3 });
  EXPECT_NEAR(far.Value, 0.41, 0.05); // the function's mean
  EXPECT_EQ(Length(far.Gradient), 0);
  EXPECT_EQ(field.At({ -Infinity, 1e300 }).Value, far.Value);
  EXPECT_TRUE(std::isnan(field.At({ NotANumber, 0 }).Value));
}

}
}
