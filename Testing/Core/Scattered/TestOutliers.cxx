#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Validation/Outliers.h"
#include "Core/Scattered/Validation/SitesAlongCurve.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

TEST(Outliers, ThreeAreNamedAndMoreAreCountedAmongFewSitesOrMany)
{
  Executor serial;
  for (unsigned seed = 0; seed < 30; ++seed)
  {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    SiteValues sites;
    Buffer<Vector2> positions = SitesInSquare(random, seed % 10 == 0 ? 3000 : 60);
    for (const Vector2 p : positions)
    {
      sites.Values.push_back(std::sin(6 * p.X) + Uniform(random, -0.2, 0.2));
    }
    const auto advice = [&](bool explained)
    {
      return Worded(AdviseOnOutliers(sites, SitesAlongCurve(positions, {}, serial),
        [explained](Index /*site*/, double /*expected*/) { return explained; }));
    };
    EXPECT_EQ(advice(false), "");
    for (Index site = 0; site < 4; ++site)
    {
      positions[site] = { 0.2 * (site + 1), 0.5 };
      sites.Values[site] = site % 2 == 0 ? 40 : -40;
      int named = 0;
      for (Index wild = 0; wild <= site; ++wild)
      {
        named +=
          advice(false).find(Scaling().Describe(positions[wild])) != std::string::npos ? 1 : 0;
      }
      EXPECT_EQ(named, std::min(site + 1, 3)) << advice(false);
      EXPECT_EQ(advice(false).find("and 1 more") != std::string::npos, site == 3);
      EXPECT_EQ(advice(true), "");
    }
  }
}

TEST(Outliers, ATypingErrorStandsOutFromTheLongTailOfConcentrations)
{
  Executor serial;
  int falseAlarms = 0;
  for (unsigned seed = 0; seed < 40; ++seed)
  {
    std::mt19937 random(seed);
    Buffer<Vector2> positions = SitesInSquare(random, 150);
    positions[0] = { 0.5, 0.5 };
    SiteValues sites;
    for (const Vector2 p : positions)
    {
      sites.Values.push_back(
        std::exp(5 + p.X + Uniform(random, -1.5, 1.5) + Uniform(random, -1, 1)));
    }
    const auto advice = [&]
    {
      return Worded(AdviseOnOutliers(sites, SitesAlongCurve(positions, {}, serial),
        [](Index /*site*/, double /*expected*/) { return false; }));
    };
    falseAlarms += advice().empty() ? 0 : 1;
    sites.Values[0] = 15 * RangeOf(sites.Values, serial).High;
    EXPECT_NE(advice().find("at (0.5, 0.5)"), std::string::npos) << seed;
  }
  EXPECT_EQ(falseAlarms, 0);
}

TEST(SitesAlongCurve, FindsTheSameNeighboursAsSortingAllSites)
{
  Executor serial;
  std::mt19937 random(1);
  for (const int count : { 3, 65, 9000 })
  {
    const Buffer<Vector2> positions = SitesInSquare(random, count);
    const SitesAlongCurve curve(positions, {}, serial);
    for (const Vector2 point : SitesInSquare(random, 20))
    {
      std::vector<double> distances(positions.size());
      std::transform(positions.begin(), positions.end(), distances.begin(),
        [&](Vector2 p) { return Length(p - point); });
      std::sort(distances.begin(), distances.end());
      const auto found = curve.Nearest(point, 8);
      ASSERT_EQ(found.size(), std::min<std::size_t>(8, positions.size()));
      for (std::size_t k = 0; k < found.size(); ++k)
      {
        EXPECT_NEAR(Length(positions[found[k].Site] - point), distances[k], 1e-12);
      }
    }
  }
}

}
}
