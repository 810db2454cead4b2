#include "Core/Kriging/KrigeInSpace.h"
#include "Core/Kriging/Sites/Holes.h"
#include "KrigingCase.h"

#include <gtest/gtest.h>

namespace bounded::kriging
{
namespace
{

/// In the unit cube. It varies four times as quickly along z.
double Strata(const Vector3& p)
{
  return std::sin(3 * p[0] + 1) * std::cos(2 * p[1]) + std::sin(12 * p[2] + 2 * p[0]);
}

Buffer<Vector3> Cloud(int count, unsigned seed)
{
  Draws draws(seed);
  Buffer<Vector3> points(count);
  std::generate(points.begin(), points.end(),
    [&] {
      return Vector3{ draws.Uniform(), draws.Uniform(), draws.Uniform() };
    });
  return points;
}

/// Hole after hole, at uneven depths. Each leans its own way, by up to `lean`.
Buffer<Vector3> Boreholes(int holes, int samples, double lean, unsigned seed)
{
  Draws draws(seed + 100);
  Buffer<Vector3> points;
  for (const Vector3& place : Cloud(holes, seed))
  {
    const Vector3 down{ lean * (2 * draws.Uniform() - 1), lean * (2 * draws.Uniform() - 1), 1 };
    for (int k = 0; k < samples; ++k)
    {
      points.push_back(
        Vector3{ place[0], place[1], 0 } + (k + 0.6 * draws.Uniform()) / samples * down);
    }
  }
  return points;
}

SpatialRows StrataAt(const Buffer<Vector3>& positions, double noise, unsigned seed)
{
  Draws draws(seed + 200);
  SpatialRows rows{ positions, {} };
  for (const Vector3& p : positions)
  {
    rows.Values.push_back(Strata(p) + noise * draws.Normal());
  }
  return rows;
}

Buffer<Vector3> InUnits(Buffer<Vector3> points, const Vector3& units)
{
  for (Vector3& p : points)
  {
    p = { 7 + units[0] * p[0], units[1] * p[1], units[2] * (p[2] - 3) };
  }
  return points;
}

SpatialKriging Kriged3D(SpatialRows rows, const SpatialOptions& options = {})
{
  Executor serial;
  FieldCache<3> fields;
  return KrigeInSpace(std::move(rows), options, fields, serial);
}

Buffer<double> ValuesOf(const SpatialKriging& found, const Buffer<Vector3>& points)
{
  Executor serial;
  Buffer<double> values;
  for (const Sample3& sample : found.Field->Kriged->At(points, serial))
  {
    values.push_back(found.Field->Limited(sample).Value);
  }
  return values;
}

SpatialOptions TypedInSpace(double smoothness, double noise)
{
  SpatialOptions options;
  options.Settings = { smoothness, 0.6, noise, Anisotropy3{ { 1, 3 }, {} }, 1 };
  return options;
}

/// For each position, in the order given.
std::vector<Index> HolesOf(const Buffer<Vector3>& positions)
{
  Survey<3> survey;
  for (const Vector3& p : positions)
  {
    survey.Sites.push_back({ p, p[0], 1 });
  }
  Executor serial;
  const Buffer<Index> holes = FindHoles(survey, serial);
  return { holes.begin(), holes.end() };
}

TEST(KrigingInSpace, TheLimitIsSmoothAndRisesWithinItsBounds)
{
  const SmoothLimit limit({ 1, 2 }, 0.1);
  const double step = 1e-4;
  for (int k = 0; k < 14'000; ++k)
  {
    const double x = 0.8 + k * step;
    const Sample3 here = limit({ x, { 1, 0, 0 } });
    const double rise = limit({ x + step, {} }).Value - here.Value;
    ASSERT_TRUE(here.Value >= 1 && here.Value <= 2 && rise >= 0) << x;
    ASSERT_NEAR(rise / step, here.Gradient[0], 30 * step) << x;
    ASSERT_TRUE(here.Value == x || x < 1.1 || x > 1.9) << x;
  }
}

TEST(KrigingInSpace, MeetsExactDataAndKeepsItsBounds)
{
  SpatialRows rows = StrataAt(Cloud(80, 1), 0, 1);
  for (double& value : rows.Values)
  {
    value = std::clamp(value, 0.0, 1.0);
  }
  *std::find(rows.Values.begin(), rows.Values.end(), 0.0) = 1e-3;
  SpatialOptions options = TypedInSpace(2.5, 0);
  const auto rangeWith = [&](BoundMode mode)
  {
    options.Lower.Mode = options.Upper.Mode = mode;
    const SpatialKriging found = Kriged3D(rows, options);
    EXPECT_LT(LargestDifference(ValuesOf(found, rows.Positions), rows.Values), 1e-8);
    return Readings{ {}, ValuesOf(found, Cloud(500, 2)), {} }.Range();
  };
  EXPECT_GT(rangeWith(BoundMode::None).Width(), 1.2);
  const Interval kept = rangeWith(BoundMode::DataRange);
  EXPECT_EQ(std::pair(kept.Low, kept.High), std::pair(0.0, 1.0));
}

TEST(KrigingInSpace, FindsWholeHolesInAnyUnits)
{
  for (const auto& [samples, lean] : { std::pair(2, 0.0), { 5, 0.0 }, { 60, 0.0 }, { 150, 0.1 } })
  {
    const Buffer<Vector3> positions = Boreholes(12, samples, lean, samples);
    const std::vector<Index> holes = HolesOf(positions);
    ASSERT_EQ(holes.size(), positions.size()) << samples;
    for (std::size_t site = 0; site < holes.size(); ++site)
    {
      ASSERT_EQ(holes[site], site / samples * samples) << samples;
    }
    EXPECT_EQ(HolesOf(InUnits(positions, { 1e3, 0.3, 1e-2 })), holes);
  }
  for (unsigned seed = 0; seed < 3; ++seed)
  {
    EXPECT_TRUE(HolesOf(Cloud(100, seed)).empty());
    EXPECT_TRUE(HolesOf(InUnits(Cloud(100, seed), { 1, 1, 0 })).empty());
  }
}

TEST(KrigingInSpace, CrossValidationEqualsLeavingAHoleOut)
{
  const std::ptrdiff_t samples = 8;
  SpatialRows rows = StrataAt(Boreholes(10, samples, 0, 3), 0.1, 3);
  SpatialOptions options = TypedInSpace(1.5, 0.1);
  options.CrossValidate = true;
  const SpatialKriging whole = Kriged3D(rows, options);
  EXPECT_EQ(whole.Holes, 10);

  const Buffer<Vector3> hole(rows.Positions.begin(), rows.Positions.begin() + samples);
  rows.Positions.erase(rows.Positions.begin(), rows.Positions.begin() + samples);
  rows.Values.erase(rows.Values.begin(), rows.Values.begin() + samples);
  const Buffer<double> predictions = ValuesOf(Kriged3D(rows, options), hole);
  const Buffer<double> residuals = whole.Residuals.value_or(Buffer<double>());
  ASSERT_EQ(residuals.size(), whole.Sites.size());
  for (std::size_t k = 0; k < hole.size(); ++k)
  {
    const auto site =
      std::find(whole.Sites.begin(), whole.Sites.end(), hole[k]) - whole.Sites.begin();
    EXPECT_NEAR(residuals[site], whole.Values[site] - predictions[k], 1e-9);
  }
}

TEST(KrigingInSpace, FindsThreeRangesInAnyUnits)
{
  SpatialRows rows = StrataAt(Cloud(60, 4), 0.02, 4);
  SpatialOptions options;
  options.Settings.Smoothness = 2.5;
  const SpatialKriging plain = Kriged3D(rows, options);
  const Vector3 units{ 1e3, 0.3, 1e-2 };
  rows.Positions = InUnits(rows.Positions, units);
  const SpatialKriging scaled = Kriged3D(rows, options);
  EXPECT_GT(plain.Field->Ranges()[1], 2 * plain.Field->Ranges()[2]);
  for (int axis = 0; axis < 3; ++axis)
  {
    EXPECT_NEAR(scaled.Field->Ranges()[axis] / plain.Field->Ranges()[axis] / units[axis], 1, 1e-5);
  }
  const Buffer<Vector3> points = Cloud(100, 5);
  EXPECT_LT(
    LargestDifference(ValuesOf(plain, points), ValuesOf(scaled, InUnits(points, units))), 1e-5);
}

TEST(KrigingInSpace, NamesAMistakenValue)
{
  SpatialRows rows = StrataAt(Cloud(200, 6), 0.02, 6);
  const auto adviceWith = [&](double value)
  {
    rows.Values[7] = value;
    return Worded(Kriged3D(rows, TypedInSpace(1.5, 0.02)).Warnings);
  };
  EXPECT_EQ(adviceWith(rows.Values[7]), "");
  EXPECT_NE(adviceWith(-9999).find("code for missing data"), std::string::npos);
  EXPECT_NE(adviceWith(40).find("40 at " + DescribePoint(rows.Positions[7])), std::string::npos);
}

TEST(KrigingInSpace, NamesAStraySiteAndATiltedPlane)
{
  SpatialRows rows = StrataAt(Cloud(100, 9), 0.02, 9);
  const SpatialOptions options = TypedInSpace(1.5, 0.02);
  EXPECT_TRUE(AdviseOnTiltedPlane(*Kriged3D(rows, options).Field).empty());
  for (Vector3& p : rows.Positions)
  {
    p[1] = 3 * p[0] + 0.01 * p[1];
  }
  EXPECT_EQ(AdviseOnTiltedPlane(*Kriged3D(rows, options).Field).size(), 1U);
  rows.Positions[3] = { 0, 0, -500 };
  EXPECT_NE(
    Worded(Kriged3D(rows, options).Warnings).find("(0, 0, -500) lies very far"), std::string::npos);
}

TEST(KrigingStatistics, APlumeInFewHolesIsNoWall)
{
  for (unsigned seed = 0; seed < 4; ++seed)
  {
    SpatialRows rows{ Boreholes(8, 15, 0, seed), {} };
    Draws draws(seed);
    for (const Vector3& p : rows.Positions)
    {
      const Vector3 offset = p - Vector3{ 0.5, 0.5, 0.5 };
      rows.Values.push_back(std::exp(-20 * Dot(offset, offset)) * (1 + 0.1 * draws.Normal()));
    }
    const Vector3 ranges = Kriged3D(rows).Field->Ranges();
    EXPECT_LT(std::abs(std::log(ranges[0] / ranges[1])), std::log(4)) << seed;
  }
}

TEST(KrigingStatistics, TwinHolesThatDifferLeaveTheRiseWithDepth)
{
  const int samples = 15;
  SpatialRows rows{ Boreholes(10, samples, 0, 5), {} };
  for (int k = 0; k < samples; ++k)
  {
    rows.Positions[k] = rows.Positions[k + samples] + Vector3{ 0.003, 0, 0 };
  }
  for (const Vector3& p : rows.Positions)
  {
    rows.Values.push_back(std::sin(3 * p[0]) + 4 * p[2] + (rows.Values.size() < samples ? 1 : 0));
  }
  const Buffer<double> ends = ValuesOf(Kriged3D(rows), { { 0.5, 0.5, 0.1 }, { 0.5, 0.5, 0.9 } });
  EXPECT_NEAR(ends[1] - ends[0], 3.2, 0.3);
}

TEST(KrigingStatistics, PatchesInSpaceAgreeWithOneSystem)
{
  for (const Buffer<Vector3>& positions : { Cloud(1500, 7), Boreholes(50, 30, 0.2, 7) })
  {
    const SpatialKriging whole = Kriged3D(StrataAt(positions, 0.05, 7), TypedInSpace(1.5, 0.05));
    const KrigedField<3>& field = *whole.Field->Kriged;
    Executor serial;
    const KrigingPatches<3> patches(
      field.Fit.Tree, field.Fit.Components, { 1000, 400, 400 }, serial);
    Buffer<Vector3> points = Cloud(300, 8);
    const Buffer<double> exact = ValuesOf(whole, points);
    const double step = 1e-6;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      const Frame<3>& frame = field.Fit.Coordinates;
      const Vector3 p = frame.ToLocal(points[i]);
      const Buffer<Sample3> at = patches.At({ p, p + Vector3{ step, step, step } }, serial);
      ASSERT_NEAR(
        frame.ValueCentre + frame.ValueUnit * at[0].Value, exact[i], 0.05 * frame.Deviation);
      ASSERT_NEAR((at[1].Value - at[0].Value) / step, Dot(at[0].Gradient, { 1, 1, 1 }), 1e-3);
    }
  }
}

TEST(KrigingStatistics, PredictsAHeldOutHoleWithinItsErrors)
{
  for (unsigned seed = 0; seed < 2; ++seed)
  {
    // Kilometres across, and a few centimetres deep.
    const Vector3 units{ 5e3, 5e3, 0.05 };
    SpatialRows rows = StrataAt(Boreholes(25, 12, 0, seed), 0.1, seed);
    SpatialRows held = StrataAt(Boreholes(15, 12, 0, seed + 10), 0.1, seed + 10);
    rows.Positions = InUnits(rows.Positions, units);
    held.Positions = InUnits(held.Positions, units);
    const SpatialKriging found = Kriged3D(rows);
    const Buffer<double> values = ValuesOf(found, held.Positions);
    Executor serial;
    const Buffer<StandardError> errors =
      found.Field->Kriged->StandardErrors(held.Positions, {}, serial);
    const auto count = static_cast<double>(values.size());
    double squares = 0;
    double covered = 0;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
      squares += Square(values[i] - held.Values[i]);
      covered += std::abs(values[i] - held.Values[i]) < 1.96 * errors[i].OfReading ? 1 : 0;
    }
    // Twice the noise, where the values' deviation is 0.8.
    EXPECT_LT(std::sqrt(squares / count), 0.2);
    EXPECT_GT(covered / count, 0.88);
    EXPECT_GT(found.Field->Ranges()[0] / found.Field->Ranges()[2], 1e5);
  }
}

}
}
