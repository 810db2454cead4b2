// Rows that could mislead the estimate of the noise.

#include "CurvatureCase.h"

namespace bounded
{
namespace
{

TEST(CurvatureInput, RoundedCopiesOfRowsDoNotHideTheNoise)
{
  std::mt19937 random(5);
  CurvatureCase c(SitesInSquare(random, 80), GentleHills);
  c.AddNoise(random, 0.1);
  c.Run();
  const double noise = c.Found.Noise;
  for (std::size_t row = 0; row < 30; ++row)
  {
    c.Data.Layout.Rows.push_back(c.Data.Layout.Rows[row]);
    c.Data.Values.push_back(static_cast<float>(c.Data.Values[row]));
  }
  c.Run();
  EXPECT_GT(noise, 0.05);
  EXPECT_NEAR(c.Found.Noise, noise, 1e-4);
}

TEST(CurvatureInput, OutliersAreNamedWhetherOrNotTheSurfaceFollowsThem)
{
  for (const double noise : { 0.0, 0.1 })
  {
    std::mt19937 random(7);
    Buffer<Vector2> sites = SitesInSquare(random, 80);
    sites[0] = { 0.25, 0.5 };
    // A reading close by that agrees makes the peak look like no noise.
    sites[1] = { noise == 0 ? 0.2501 : 0.75, 0.5 };
    CurvatureCase c(sites, GentleHills);
    c.AddNoise(random, noise);
    c.Data.Values[0] = c.Data.Values[1] = 25;
    c.Run();
    EXPECT_EQ(c.At(sites[0]) > 24, noise == 0);
    EXPECT_TRUE(Mentions(Worded(c.Result->Findings.Advice), "at (0.25, 0.5)"));
  }
}

TEST(CurvatureInput, TwoOutliersAreNamedUnlessFaultsSetThemApart)
{
  std::mt19937 random(6);
  Buffer<Vector2> sites = SitesInSquare(random, 80);
  sites[0] = { 0.25, 0.5 };
  sites[1] = { 0.75, 0.5 };
  CurvatureCase c(sites, GentleHills);
  c.AddNoise(random, 0.1);
  c.Data.Values[0] = c.Data.Values[1] = 25;
  c.Run();
  EXPECT_TRUE(Mentions(Worded(c.Result->Findings.Advice), "at (0.25, 0.5)"));
  EXPECT_TRUE(Mentions(Worded(c.Result->Findings.Advice), "at (0.75, 0.5)"));

  for (const Vector2 site : { sites[0], sites[1] })
  {
    c.AddFault(RingAround(
      site, [](double /*angle*/) { return 0.015; }, 4));
  }
  c.Run();
  EXPECT_EQ(Worded(c.Result->Findings.Advice), "");
}

}
}
