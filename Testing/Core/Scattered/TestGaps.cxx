#include "Core/Scattered/Validation/Gaps.h"

#include <gtest/gtest.h>

#include <random>

namespace bounded
{
namespace
{

/// Rows of a lattice, at whole values of y.
Buffer<Vector2> SurveyLines(int rows, int perRow, double step)
{
  Buffer<Vector2> sites;
  for (int row = 0; row < rows; ++row)
  {
    for (int k = 0; k < perRow; ++k)
    {
      sites.push_back({ k * step, 1.0 * row });
    }
  }
  return sites;
}

TEST(Gaps, LeaveOutThreeWidthsOfTheSitesOwnLine)
{
  Executor executor;
  const Buffer<Vector2> sites = SurveyLines(9, 300, 0.04);
  const Gaps gaps(sites, executor);
  const std::vector<GapTrial> trials = gaps.Trials();
  ASSERT_EQ(trials.size(), 150U);
  for (const GapTrial& trial : trials)
  {
    EXPECT_NEAR(trial.Width, 1, 0.01);
    const std::vector<Index> left = gaps.LeftOutBy(trial);
    EXPECT_EQ(static_cast<Index>(left.size()), trial.Count);
    for (Index site = 0; site < static_cast<Index>(sites.size()); ++site)
    {
      const Vector2 offset = sites[site] - sites[trial.Site];
      if (std::abs(std::abs(offset.X) - 3) > 0.2)
      {
        ASSERT_EQ(std::count(left.begin(), left.end(), site),
          offset.Y == 0 && std::abs(offset.X) < 3 ? 1 : 0);
      }
    }
  }
}

TEST(Gaps, LeaveOutTheSiteAloneOnALattice)
{
  Executor executor;
  const std::vector<GapTrial> trials = Gaps(SurveyLines(20, 20, 1), executor).Trials();
  ASSERT_EQ(trials.size(), 150U);
  for (const GapTrial& trial : trials)
  {
    EXPECT_EQ(trial.Count, 1);
  }
}

TEST(Gaps, LeaveOutFewOfRandomSitesInAnyOrder)
{
  Executor executor;
  std::mt19937 random(5);
  std::uniform_real_distribution<double> unit;
  Buffer<Vector2> sites(3000);
  for (Vector2& site : sites)
  {
    const double x = unit(random);
    site = { x, x + 0.3 * unit(random) };
  }
  const std::vector<GapTrial> trials = Gaps(sites, executor).Trials();
  std::shuffle(sites.begin(), sites.end(), random);
  const std::vector<GapTrial> again = Gaps(sites, executor).Trials();
  ASSERT_EQ(trials.size(), 150U);
  ASSERT_EQ(again.size(), 150U);
  std::vector<Index> counts;
  for (std::size_t k = 0; k < trials.size(); ++k)
  {
    EXPECT_EQ(sites[again[k].Site], trials[k].Position);
    EXPECT_EQ(again[k].Cells, trials[k].Cells);
    counts.push_back(trials[k].Count);
  }
  std::sort(counts.begin(), counts.end());
  EXPECT_LE(counts[counts.size() / 2], 2);
}

TEST(Gaps, HaveNoTrialsWithoutEnoughToPredictFrom)
{
  Executor executor;
  for (const int rows : { 0, 1, 2 })
  {
    EXPECT_TRUE(Gaps(SurveyLines(rows, 50, 0.04), executor).Trials().empty()) << rows;
  }
}

}
}
