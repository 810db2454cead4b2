#include "Common/ThreadedExecutor.h"
#include "Core/Common/Errors.h"
#include "Core/Tricubic/Interpolate.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace bounded::tricubic
{
namespace
{

using Place = std::array<double, MostAxes>;

/// A table on random axes, which are uneven by up to `decades`, and of which the second falls.
struct TableCase
{
  TableCase(const std::vector<int>& counts, double decades, unsigned seed)
    : Random(seed)
  {
    for (const int count : counts)
    {
      std::vector<double> lines{ 1 };
      while (static_cast<int>(lines.size()) < count)
      {
        lines.push_back(lines.back() + std::pow(10, -decades * this->Uniform()));
      }
      if (this->Lattice.Axes() == 1)
      {
        std::reverse(lines.begin(), lines.end());
      }
      this->Lattice.Lines.emplace_back(grid::Axis(0, lines), Text(this->Lattice.Axes()));
    }
    this->Lattice.Describe = [](const Node& node) { return Text(node[0], "/", node[1]); };
    this->Data = { this->Lattice.Nodes(), Buffer<double>(this->Lattice.Nodes().Size(), 0.0) };
  }

  double Uniform() { return std::uniform_real_distribution<double>()(this->Random); }

  Place PlaceOf(const Node& point, int refinement) const
  {
    Place at{};
    for (int axis = 0; axis < this->Lattice.Axes(); ++axis)
    {
      const grid::Axis& line = this->Lattice.Lines[axis].Coordinates;
      const int node = point[axis] / refinement;
      const int rest = point[axis] % refinement;
      at[axis] = line.Coordinate(node) + (rest > 0 ? line.Width(node) * rest / refinement : 0);
    }
    return at;
  }

  void Fill(const std::function<double(const Place&)>& function)
  {
    for (std::size_t k = 0; k < this->Data.Values.size(); ++k)
    {
      this->Data.Values[k] = function(this->PlaceOf(this->Data.Nodes.At(k), 1));
    }
  }

  /// Zeros, spikes over many decades, and steps; then summed up along the `monotone` axes.
  void FillRoughly(AxisSet monotone, double holes)
  {
    const double zeros = this->Uniform();
    const double decades = 6 * this->Uniform();
    this->Fill([&](const Place&)
      { return this->Uniform() < zeros ? 0 : std::pow(10, -decades * this->Uniform()); });
    for (int axis = 0; axis < this->Lattice.Axes(); ++axis)
    {
      for (std::size_t k = 0; k < this->Data.Values.size() && (monotone >> axis & 1); ++k)
      {
        if (this->Data.Nodes.At(k)[axis] > 0)
        {
          this->Data.Values[k] += this->Data.Values[k - this->Data.Nodes.Stride(axis)];
        }
      }
    }
    for (std::size_t k = 1; k < this->Data.Values.size(); ++k)
    {
      this->Data.Values[k] += this->Uniform() < holes ? NotANumber : 0;
    }
  }

  Promise Promised()
  {
    Team alone;
    return Admit(this->Lattice, this->Data, this->Data.Nodes, this->Asked, this->Serial, alone)
      .Promised;
  }

  CertifiedSpline Fit()
  {
    return Interpolate(this->Lattice, this->Data, this->Promised(), this->Data.Nodes, this->Serial);
  }

  std::vector<double> Refined(int refinement, const Block& points, Executor& threads)
  {
    std::vector<double> samples(points.Size());
    FitAndRefine(this->Lattice, this->Data, this->Promised(), refinement, points,
      { { samples.data() } }, threads);
    return samples;
  }

  /// The range of the corners of the least edge, face or cell around a point; empty at a hole.
  Interval CornersOf(const Node& point, int refinement) const
  {
    Interval corners;
    for (AxisSet far = 0; far < MostAxisSets; ++far)
    {
      Node corner{};
      for (int axis = 0; axis < MostAxes; ++axis)
      {
        corner[axis] = (point[axis] + (far >> axis & 1) * (refinement - 1)) / refinement;
      }
      const double value = this->Data.Values[this->Data.Nodes.Place(corner)];
      if (std::isnan(value))
      {
        return {};
      }
      corners.Add(value);
    }
    return corners;
  }

  std::mt19937 Random;
  Grid Lattice;
  Table Data;
  Options Asked;
  Executor Serial;
};

/// The value, and then the derivatives.
std::array<double, 1 + MostAxes> SampleAt(const CertifiedSpline& spline, const Place& at)
{
  std::array<double, 1 + MostAxes> found{};
  Executor serial;
  SamplePoints(
    spline, 1, [&](std::size_t) { return Position{ at }; },
    { { found.data() }, { { { &found[1] }, { &found[2] }, { &found[3] }, { &found[4] } } } },
    serial);
  return found;
}

const std::vector<std::vector<int>> TableShapes{ { 37 }, { 19, 7 }, { 7, 2, 6 }, { 6, 5, 7 },
  { 4, 5, 3, 4 } };

TEST(Tricubic, KeepsItsPromisesOnRoughData)
{
  for (unsigned seed = 0; seed < 240; ++seed)
  {
    SCOPED_TRACE(seed);
    TableCase table(TableShapes[seed % 5], seed % 3 * 2, seed);
    const AxisSet monotone = seed % 4 == 0 ? 0 : static_cast<AxisSet>(table.Random() % 16);
    table.FillRoughly(monotone, seed % 7 < 2 ? 0.05 : 0);
    table.Asked.KeepCellRange = seed % 11 < 7;
    table.Asked.Bounds.Low = 0;
    constexpr int refinement = 3;
    const Block points = table.Lattice.Refined(refinement);
    const std::vector<double> samples = table.Refined(refinement, points, table.Serial);
    for (std::size_t k = 0; k < samples.size(); ++k)
    {
      const Node point = points.At(k);
      const Interval corners = table.CornersOf(point, refinement);
      ASSERT_EQ(std::isnan(samples[k]), corners.Empty());
      const bool onNode =
        std::all_of(point.begin(), point.end(), [](int n) { return n % refinement == 0; });
      const Interval allowed = table.Asked.KeepCellRange || onNode ? corners : table.Asked.Bounds;
      ASSERT_TRUE(corners.Empty() || allowed.Contains(samples[k]));
      for (int axis = 0; axis < MostAxes; ++axis)
      {
        ASSERT_FALSE((monotone >> axis & 1) && point[axis] > 0 &&
          samples[k] < samples[k - points.Stride(axis)] - 1e-12 * (1 + samples[k]));
      }
    }
  }
}

TEST(Tricubic, ReproducesProductsAndCubics)
{
  for (const std::vector<int>& shape : TableShapes)
  {
    TableCase table(shape, 1, 5);
    const auto product = [](const Place& p)
    { return 2 + p[0] - 3 * p[1] + (p[0] - 2) * (p[1] + 1) * (p[2] + 1) * (p[3] + 1); };
    table.Fill(product);
    const Block points = table.Lattice.Refined(4);
    const std::vector<double> samples = table.Refined(4, points, table.Serial);
    for (std::size_t k = 0; k < samples.size(); ++k)
    {
      ASSERT_NEAR(samples[k], product(table.PlaceOf(points.At(k), 4)), 1e-11);
    }
  }
  TableCase table({ 6, 5, 7 }, 0.1, 6);
  table.Asked = { Interval::Everything(), false, false, false, false };
  table.Asked.Monotone.fill(Monotonicity::None);
  table.Fill([](const Place& p) { return std::pow((p[0] - 3) * p[1] * (p[2] - 4), 3); });
  const auto found = SampleAt(table.Fit(), { 2.5, 1.5, 5 });
  EXPECT_NEAR(found[0], std::pow(-0.75, 3), 1e-9);
  EXPECT_NEAR(found[2], 3 * 0.75 * 0.75 * -0.5, 1e-9);
}

TEST(Tricubic, SlicesStayIdenticalAndRidgesStraight)
{
  TableCase table({ 9, 6, 5 }, 1, 7);
  const auto ridge = [](const Place& p) { return std::exp(-4 * (p[0] - 2.5) * (p[0] - 2.5)); };
  table.Fill([&](const Place& p) { return ridge(p) + 0.1 * p[1]; });
  const Block points = table.Lattice.Refined(4);
  const std::vector<double> samples = table.Refined(4, points, table.Serial);
  for (std::size_t k = 0; k < samples.size(); ++k)
  {
    ASSERT_EQ(samples[k], samples[k % points.Stride(2)]);
    const Node point = points.At(k);
    const double along = table.PlaceOf(point, 4)[1] - table.PlaceOf({}, 4)[1];
    ASSERT_NEAR(samples[k] - samples[point[0]], 0.1 * along, 1e-3);
  }
}

TEST(Tricubic, MonotoneAxesCostLittleWhereSteepSlopesCancel)
{
  // Along the last axis, the values barely rise. One is raised to just below the next.
  const auto function = [](const Place& p)
  { return 50 * p[0] - 50 * p[1] + 0.3 * p[2] + p[0] * std::sin(p[1] + p[2]) / 30; };
  TableCase table({ 6, 6, 6 }, 0, 11);
  table.Fill(function);
  ASSERT_EQ(table.Promised().Senses[2], 1);
  table.Data.Values[table.Data.Nodes.Place({ 2, 2, 2, 0 })] += 0.15;
  ASSERT_EQ(table.Promised().Senses[2], 1);
  const Block points = table.Lattice.Refined(4);
  const std::vector<double> samples = table.Refined(4, points, table.Serial);
  for (std::size_t k = 0; k < samples.size(); ++k)
  {
    ASSERT_NEAR(samples[k], function(table.PlaceOf(points.At(k), 4)), 0.2);
  }
}

TEST(Tricubic, IsC1AndHasItsOwnGradient)
{
  TableCase table({ 6, 5, 7 }, 0.5, 8);
  table.FillRoughly(1, 0);
  const CertifiedSpline spline = table.Fit();
  for (int trial = 0; trial < 300; ++trial)
  {
    // On the face between two cells.
    const int axis = trial % 3;
    Node point{};
    for (int each = 0; each < 3; ++each)
    {
      point[each] = 10 + static_cast<int>(table.Random() % 20);
    }
    point[axis] -= point[axis] % 10;
    Place before = table.PlaceOf(point, 10);
    Place after = before;
    before[axis] -= 1e-7;
    after[axis] += 1e-7;
    const auto left = SampleAt(spline, before);
    const auto right = SampleAt(spline, after);
    for (int k = 0; k < 4; ++k)
    {
      ASSERT_NEAR(left[k], right[k], 1e-4);
    }
    ASSERT_NEAR((right[0] - left[0]) / 2e-7, left[1 + axis], 1e-4);
  }
}

TEST(Tricubic, NoSampleDependsOnTheExtentOrTheThreads)
{
  for (const AxisSet monotone : { 0, 2 })
  {
    TableCase table({ 140, monotone != 0 ? 4 : 20, 18 }, 0, 9);
    table.FillRoughly(monotone, 0.01);
    const Block all = table.Lattice.Refined(2);
    const std::vector<double> whole = table.Refined(2, all, table.Serial);
    ThreadedExecutor threads(3);
    for (const Block& asked : { all, Block{ { 7, 3, 11, 0 }, { 270, 38, 12, 1 } },
           Block{ { 278, 0, 0, 0 }, { 279, 39, 35, 1 } } })
    {
      const Block part = Overlap(asked, all);
      std::vector<double> expected(part.Size());
      CopyPart(part, whole.data(), all, expected.data(), part);
      const std::vector<double> found = table.Refined(2, part, threads);
      ASSERT_TRUE(std::equal(found.begin(), found.end(), expected.begin(),
        [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); }));
    }
  }
}

TEST(Tricubic, TheCertificateRefusesEachBrokenPromise)
{
  TableCase table({ 5, 4, 4 }, 0, 10);
  table.Fill([](const Place& p) { return p[0] + p[1] + p[2]; });
  const Node node{ 2, 1, 2, 0 };
  const auto certify = [&](const Promise& promise, AxisSet along, double derivative)
  {
    Spline spline = *table.Fit();
    spline.Derivatives(along)[spline.Nodes.Place(node)] = derivative;
    return CertifiedSpline(spline, promise, table.Serial).Range();
  };
  const Promise nothing{ Interval::Everything(), false };
  const Promise cells{ Interval::Everything(), true };
  const Promise bounds{ { 3, 13 }, false };
  const Promise rising{ Interval::Everything(), false, { 1, 0, 0, 0 } };
  for (const Promise& promise : { cells, bounds, rising })
  {
    EXPECT_EQ(certify(promise, 7, 0).High, 13);
    EXPECT_THROW(certify(promise, 7, 300), CertificateError);
  }
  EXPECT_THROW(certify(cells, 1, 3 + 1e-9), CertificateError);
  EXPECT_THROW(certify(rising, 1, -1e-9), CertificateError);
  // The two slopes of an edge together.
  EXPECT_THROW(certify(rising, 1, 2 + 1e-9), CertificateError);
  EXPECT_THROW(certify(nothing, 3, NotANumber), CertificateError);
  EXPECT_GT(certify(nothing, 7, 300).High, 13);
}

}
}
