// From rows to the numbers at the sites.

#include "Scattered/ScatteredCase.h"

#include "Core/Scattered/Admission.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

/// Forty sites with values between 1 and 3, of which the first ten have a second row.
Rows RowsWithRepeats(unsigned seed)
{
  std::mt19937 random(seed);
  Rows rows;
  Buffer<Vector2>& positions = rows.Layout.Rows = SitesInSquare(random, 40);
  positions.resize(50);
  std::copy_n(positions.begin(), 10, positions.begin() + 40);
  rows.Values.resize(positions.size());
  std::generate(rows.Values.begin(), rows.Values.end(), [&] { return Uniform(random, 1, 3); });
  return rows;
}

struct AdmittedRows
{
  AdmittedRows(const Rows& rows, const ScatteredOptions& options, const NoiseModel& model = {})
  {
    Executor serial;
    Team alone;
    const TriangulatedSites sites(rows.Layout, serial, alone);
    std::tie(this->Observed, this->Noisy) =
      AdmitNoisy(rows, model, options, sites, this->Findings, serial, alone);
  }

  ScatteredFindings Findings;
  Observations Observed;
  NoisyValues Noisy;
};

TEST(Admission, ClampingIsMovingTheRowsBeforehand)
{
  for (unsigned seed = 0; seed < 24; ++seed)
  {
    SCOPED_TRACE(seed);
    Rows rows = RowsWithRepeats(seed);
    rows.Values[0] = 1e6;
    rows.Values[1] = -5;
    rows.Layout.Rows[20] = { NotANumber, NotANumber };
    rows.Upper.assign(rows.Values.size(), 2.5);
    rows.Upper[0] = 2;
    ScatteredOptions options;
    options.Fitting.Lower = ConstantBound(1.5);
    options.Fitting.Upper.Mode = BoundMode::Array;
    options.Duplicates = static_cast<MergeRule>(seed % 3);
    const NoiseModel model{ seed % 8 < 4 ? std::optional(0.1) : std::nullopt, seed % 2 == 1 };

    Rows moved = rows;
    std::int64_t count = 0;
    for (std::size_t row = 0; row < rows.Values.size(); ++row)
    {
      moved.Values[row] = std::clamp(rows.Values[row], 1.5, rows.Upper[row]);
      count += moved.Values[row] != rows.Values[row] && row != 20 ? 1 : 0;
    }
    const AdmittedRows expected(moved, options, model);
    EXPECT_THROW(AdmittedRows(rows, options, model), InputError);
    options.ClampData = true;
    const AdmittedRows clamped(rows, options, model);
    EXPECT_EQ(clamped.Findings.ClampedSites, count);
    EXPECT_TRUE(clamped.Observed.Values == expected.Observed.Values);
    EXPECT_TRUE(clamped.Noisy.Values == expected.Noisy.Values);
    EXPECT_TRUE(clamped.Noisy.Variances == expected.Noisy.Variances);
    EXPECT_EQ(clamped.Noisy.Scatter, expected.Noisy.Scatter);
  }
}

TEST(Admission, WithoutClampingOnlyTheMeanOfRepeatsMustKeepTheBound)
{
  Rows rows = RowsWithRepeats(1);
  rows.Values[0] = -0.5;
  rows.Values[40] = 1.5;
  ScatteredOptions options;
  options.Fitting.Lower = ConstantBound(0);
  EXPECT_EQ(AdmittedRows(rows, options).Findings.DataRange.Low, 0.5);
  options.ClampData = true;
  EXPECT_EQ(AdmittedRows(rows, options).Findings.DataRange.Low, 0.75);
}

TEST(Admission, RepeatsTellTheNoiseButRoundedCopiesDoNot)
{
  for (const bool logarithms : { false, true })
  {
    Rows rows = RowsWithRepeats(2);
    const auto taken = [&](int row)
    { return logarithms ? std::log(rows.Values[row]) : rows.Values[row]; };
    double scatter = 0;
    for (int row = 0; row < 4; ++row)
    {
      scatter += std::pow(taken(row) - taken(40 + row), 2) / 2;
    }
    for (int row = 4; row < 10; ++row)
    {
      rows.Values[40 + row] = static_cast<float>(rows.Values[row]);
    }
    const ScatteredOptions options;
    const NoisyValues noisy = AdmittedRows(rows, options, { std::nullopt, logarithms }).Noisy;
    EXPECT_EQ(noisy.Repeats, 4);
    EXPECT_NEAR(noisy.Scatter, scatter, 1e-14);
    EXPECT_EQ(std::count(noisy.Variances.begin(), noisy.Variances.end(), 0.5), 4);
    EXPECT_EQ(std::count(noisy.Variances.begin(), noisy.Variances.end(), 1.0), 36);
  }
}

}
}
