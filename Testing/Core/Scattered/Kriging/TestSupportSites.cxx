#include "KrigingCase.h"
#include "Scattered/ScatteredCase.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

namespace bounded
{
namespace
{

/// The certified Clough-Tocher surface on support sites.
struct Carried : ScatteredCase
{
  Carried(const SupportSites& support, std::optional<double> lower)
    : ScatteredCase(Stretched(support))
    , Factors(support.AxisFactors)
  {
    Buffer<double> rows;
    for (std::size_t row = 0; row < support.Values.size(); ++row)
    {
      rows.push_back(static_cast<double>(row));
    }
    for (const double number :
      this->Sites.AtSites(rows, MergeRule::Minimum, this->Serial, this->Alone))
    {
      const auto row = static_cast<std::size_t>(number);
      const bool below = lower && support.Values[row] < *lower;
      const Vector2 g = below ? Vector2{ 0, 0 } : support.Gradients[row];
      this->Observed.Values.push_back(below ? *lower : support.Values[row]);
      this->Observed.Gradients.push_back(
        this->Sites.Axes.Shrunk({ g.X / this->Factors.X, g.Y / this->Factors.Y }));
    }
    if (lower)
    {
      this->Settings.Lower = ConstantBound(*lower);
    }
    this->Build();
  }

  static Buffer<Vector2> Stretched(const SupportSites& support)
  {
    Buffer<Vector2> rows;
    for (const Vector2 p : support.Positions)
    {
      rows.push_back({ p.X * support.AxisFactors.X, p.Y * support.AxisFactors.Y });
    }
    return rows;
  }

  /// The largest, at ten points of each triangle.
  double DistanceFrom(KrigingCase& field, double lower = -Infinity) const
  {
    Buffer<Vector2> points;
    Buffer<double> values;
    this->ForEachSample(3,
      [&](Index, Vector2 site, const auto& reading)
      {
        const Vector2 p = this->Sites.Axes.ToPlane(site);
        points.push_back({ p.X / this->Factors.X, p.Y / this->Factors.Y });
        values.push_back(reading.Value);
      });
    const Buffer<Sample> samples = field.At(points);
    double distance = 0;
    for (std::size_t i = 0; i < points.size(); ++i)
    {
      distance = std::max(distance, std::abs(values[i] - std::max(lower, samples[i].Value)));
    }
    return distance;
  }

  Vector2 Factors;
};

TEST(SupportSites, CarryTheFieldWithinABound)
{
  KrigingCase field(NoisyPeaks(100, 0.02), FixedModel(2.5, 0.4, 0.05));
  EXPECT_LT(Carried(field.Support(UnitSquare), {}).DistanceFrom(field), 1e-3);
  const Carried bounded(field.Support(UnitSquare, { 0.3, Infinity }), 0.3);
  EXPECT_LT(bounded.DistanceFrom(field, 0.3), 0.01);
  EXPECT_NEAR(bounded.SampledRange(3).Low, 0.3, 1e-12);
}

TEST(SupportSites, FollowAStretchedAxis)
{
  KrigingData data = NoisyPeaks(100, 0.02);
  for (Vector2& p : data.Positions)
  {
    p.Y *= 400;
  }
  KrigingModel model = FixedModel(2.5, 160, 0.05);
  model.Stretch = { 400, 90 };
  KrigingCase field(data, model);
  const SupportSites support = field.Support({ { 0, 1 }, { 0, 400 } });
  EXPECT_LT(support.Values.size(), 10000U);
  EXPECT_LT(Carried(support, {}).DistanceFrom(field), 1e-3);
}

TEST(SupportSites, HoldExactDataAndSpanTheBox)
{
  const KrigingData data = NoisyPeaks(150, 0.05);
  KrigingCase field(data, FixedModel(0.5, 0.5, 0));
  const Box box = field.Field.Sites().Extent;
  const SupportSites support = field.Support(box);
  std::map<Vector2, double> values;
  for (std::size_t i = 0; i < support.Values.size(); ++i)
  {
    ASSERT_TRUE(box.Contains(support.Positions[i]));
    ASSERT_TRUE(values.emplace(support.Positions[i], support.Values[i]).second);
  }
  for (std::size_t row = 0; row < data.Values.size(); ++row)
  {
    EXPECT_EQ(values.at(data.Positions[row]), data.Values[row]);
  }
  for (const double x : { box.X.Low, box.X.High })
  {
    EXPECT_EQ(values.count({ x, box.Y.Low }) + values.count({ x, box.Y.High }), 2U);
  }
  EXPECT_LT(Carried(support, {}).DistanceFrom(field), 0.05);
}

TEST(SupportSites, InsideDoNotDependOnTheBox)
{
  KrigingCase field(NoisyPeaks(100, 0.02), FixedModel(1.5, 0.4, 0.05));
  const auto inside = [&](const Box& box)
  {
    std::set<Vector2> sites;
    for (const Vector2 p : field.Support(box).Positions)
    {
      if (UnitSquare.Widened(-0.1).Contains(p))
      {
        sites.insert(p);
      }
    }
    return sites;
  };
  const std::set<Vector2> expected = inside(UnitSquare);
  EXPECT_GT(expected.size(), 200U);
  EXPECT_TRUE(inside({ { -0.37, 1.01 }, { -55, 1e4 } }) == expected);
}

}
}
