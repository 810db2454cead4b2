#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Validation/Outliers.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

TEST(Outliers, UpToThreeAreNamedAmongFewSitesOrMany)
{
  Executor serial;
  for (unsigned seed = 0; seed < 30; ++seed)
  {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    SiteValues sites;
    sites.Positions = SitesInSquare(random, seed % 10 == 0 ? 3000 : 60);
    for (const Vector2 p : sites.Positions)
    {
      sites.Values.push_back(std::sin(6 * p.X) + Uniform(random, -0.2, 0.2));
    }
    const auto advice = [&](bool explained)
    {
      return Worded(AdviseOnOutliers(sites, SitesAlongCurve(sites.Positions, serial),
        [explained](Index /*site*/, double /*difference*/) { return explained; }));
    };
    EXPECT_EQ(advice(false), "");
    for (Index site = 0; site < 4; ++site)
    {
      sites.Positions[site] = { 0.2 * (site + 1), 0.5 };
      sites.Values[site] = site % 2 == 0 ? 40 : -40;
      for (Index wild = 0; wild <= site; ++wild)
      {
        const std::string place = sites.Axes.Describe(sites.Positions[wild]);
        EXPECT_EQ(advice(false).find(place) != std::string::npos, site < 3) << advice(false);
      }
      EXPECT_EQ(advice(true), "");
    }
  }
}

}
}
