#include "Core/Grid/Scheme/CellConditions.h"

#include "Core/Common/Simd.h"

namespace bounded::grid
{
namespace
{

/// A condition may be missed by this share of its terms, which is far less than the certificate
/// allows. Without it, rounding would fail a limited cell again and again.
constexpr double Rounding = 16 * Epsilon;

/// See ReachedIterationLimit.
constexpr int IterationLimit = 24;

/// The share of a slack that gradients may use. The rest keeps a slope from touching zero, which
/// would be a critical point.
constexpr double UsableSlack = 0.95;

/// Under Strict, the share of a node's reserve that a cell's inner slopes must keep: any share well
/// above rounding lets the certificate prove them positive.
constexpr double LeastInnerReserve = 0.01;

/// Calls `visit(from, to)` for the 18 pairs of ordinates whose differences are a sixth of the
/// Bernstein coefficients of the slope: Allemand-Giorgis, figure 6.
template <typename Visit>
void ForSlopePairs(Diagonal along, const Visit& visit)
{
  const int step = Patch::Place(3 + along.X, 3 + along.Y) - Patch::Place(3, 3);
  for (int b = 0; b < 6; ++b)
  {
    for (int a = b % 2; a < 6; a += 2)
    {
      const int from = Patch::Place(along.X > 0 ? a : 6 - a, along.Y > 0 ? b : 6 - b);
      visit(from, from + step);
    }
  }
}

double Magnitude(const Cell& cell)
{
  double sum = 0;
  for (int corner = 0; corner < 4; ++corner)
  {
    sum += std::abs(cell.Values[corner] - cell.Values[0]) + std::abs(cell.Gradients[corner].X) +
      std::abs(cell.Gradients[corner].Y);
  }
  return sum;
}

/// Calls `visit(slack)` for each affine function of a patch that must not be negative. `limits`
/// are relative to the base. The NodeConditions keep the ordinates on the edges within them, and
/// those that are not tested here are means.
template <typename Visit>
void ForSlacks(const Patch& patch, Interval limits, bool perCell, const Visit& visit)
{
  for (const int place :
    { Patch::Place(3, 1), Patch::Place(3, 5), Patch::Place(1, 3), Patch::Place(5, 3) })
  {
    visit([=](const Patch& p) { return p.Ordinates[place] - limits.Low; });
    visit([=](const Patch& p) { return limits.High - p.Ordinates[place]; });
  }
  for (int corner = 0; perCell && corner < 4; ++corner)
  {
    if (patch.Ordinates[Patch::CornerPlace(corner)] == limits.Low &&
      patch.Ordinates[Patch::CornerPlace(3 - corner)] == limits.High)
    {
      ForSlopePairs(Diagonal::From(corner),
        [&](int from, int to)
        { visit([=](const Patch& p) { return p.Ordinates[to] - p.Ordinates[from]; }); });
    }
  }
}

/// The factor for the gradients of a cell that is not on a monotone surface.
double CheckOrdinates(const Surface& surface, std::size_t cell)
{
  const bool perCell = surface.Promised.Kind == Monotonicity::PerCell;
  const Cell data = surface.CellAt(cell);
  const Patch patch = MakePatch(data);
  const Interval absolute = surface.Limits(cell);
  const Interval limits{ absolute.Low - patch.Base, absolute.High - patch.Base };
  const double tolerance = 0.25 * Rounding * Magnitude(data);
  double worst = 0;
  ForSlacks(
    patch, limits, perCell, [&](const auto& slack) { worst = std::min(worst, slack(patch)); });
  if (worst >= -tolerance)
  {
    return 1;
  }

  // Only the gradients that reduce a slack are counted. The cell then still passes if any gradient
  // shrinks later.
  Cell bare = data;
  bare.Gradients.fill({ 0, 0 });
  const Patch flat = MakePatch(bare);
  std::array<Patch, 4> single;
  for (int corner = 0; corner < 4; ++corner)
  {
    Cell one = bare;
    one.Gradients[corner] = data.Gradients[corner];
    single[corner] = MakePatch(one);
  }
  double factor = 1;
  ForSlacks(patch, limits, perCell,
    [&](const auto& slack)
    {
      const double available = slack(flat);
      double used = 0;
      for (int corner = 0; corner < 4 && available < Infinity; ++corner)
      {
        used += std::max(available - slack(single[corner]), 0.0);
      }
      if (used > available + 0.5 * tolerance)
      {
        factor = std::min(factor, UsableSlack * std::max(available, 0.0) / used);
      }
    });
  return factor;
}

/// For each cell of a strip, the least of the slacks that ForSlacks visits; NaN for a hole.
void FindLeastSlacks(const Surface& surface, std::size_t first, int count, Strip::Lanes& slacks)
{
  Strip strip;
  Hulls limits;
  surface.Fill(strip, first, count);
  surface.FillLimits(limits, first, count);
  Vectorized(
    [&, unless = surface.Promised.Kind == Monotonicity::PerCell ? 0 : Infinity]
    {
#pragma GCC ivdep
      for (int lane = 0; lane < count; ++lane)
      {
        const auto at = [&](int a, int b) { return strip.Ordinates[Patch::Place(a, b)][lane]; };
        const double low = limits[lane].Low - strip.Bases[lane];
        const double high = limits[lane].High - strip.Bases[lane];
        double least =
          std::min(std::min(std::min(at(3, 1), at(3, 5)), std::min(at(1, 3), at(5, 3))) - low,
            high - std::max(std::max(at(3, 1), at(3, 5)), std::max(at(1, 3), at(5, 3))));
        const std::array<Interval, 2> steps = strip.DiagonalSteps(lane);
#pragma GCC unroll 4
        for (int corner = 0; corner < 4; ++corner)
        {
          const double slack = LeastStep(steps, Diagonal::From(corner)) + unless;
          least =
            std::min(least, strip.SpansExtremes(lane, corner, { low, high }) ? slack : Infinity);
        }
        slacks[lane] = least;
      }
    });
}

/// Theorem 1 is for the modified split only; any other is tested by its ordinates.
bool Climbs(const Surface& surface, Margin margin, std::size_t cell)
{
  const Cell data = surface.CellAt(cell);
  const Patch patch = MakePatch(data);
  const Diagonal along = surface.Promised.Along;
  const double rise = data.Values[along.End()] - data.Values[along.Start()];
  double least = Infinity;
  ForSlopePairs(along,
    [&](int from, int to)
    { least = std::min(least, 6 * (patch.Ordinates[to] - patch.Ordinates[from])); });
  return least >= (surface.Promised.Strict ? LeastInnerReserve * margin.Reserve * rise
                                           : -Rounding * Magnitude(data));
}

/// With the slope s = p + q and u = (p - q) / 2 at the diagonal's start 0, its end 3 and the other
/// corners 1 and 2, Allemand-Giorgis (10) and (11) read
///
///     3 (s0 + s3) + 2 s1 + 4 (u0 - u3) <= 12 rise
///     3 (s0 + s3) + 2 s2 - 4 (u0 - u3) <= 12 rise
///
/// Algorithm 1 scales the slopes and both u. Only their difference counts, though, and a smaller u
/// would fail the next cell, and so on across the grid: here the difference is scaled.
///
/// `absolute` takes |u0| + |u3| for the difference, as the paper does. No later shrinking can then
/// fail the cell.
void CheckDiagonals(const Surface& surface, Margin margin, std::size_t first, int count,
  bool absolute, GradientScales scales)
{
  const Diagonal along = surface.Promised.Along;
  const auto corners = surface.Corners(first);
  std::array<const Vector2*, 4> gradients{};
  for (int k = 0; k < 4; ++k)
  {
    gradients[k] = &surface.Gradients[corners[along.Start() ^ k]];
  }
  const double* low = &surface.Values[corners[along.Start()]];
  const double* high = &surface.Values[corners[along.End()]];
  const double rounding = surface.Promised.Strict ? 0 : Rounding;
  const double signs = absolute ? 0 : 1;
  Strip::Lanes gaps;
  surface.FillGaps(gaps.data(), first, count);
#pragma GCC ivdep
  for (int lane = 0; lane < count; ++lane)
  {
    std::array<double, 4> s{};
    std::array<double, 4> u{};
    const double rise = high[lane] - low[lane] + gaps[lane];
    double size = rise;
#pragma GCC unroll 4
    for (int k = 0; k < 4; ++k)
    {
      const Vector2 g = along.Mirrored({ gradients[k][lane].X, gradients[k][lane].Y });
      s[k] = g.X + g.Y;
      u[k] = 0.5 * (g.X - g.Y);
      size += std::abs(g.X) + std::abs(g.Y);
    }
    const double start = std::abs(u[0]);
    const double end = std::abs(u[3]);
    const double twist = 4 * (u[0] - u[3]);
    const double ends = 3 * (s[0] + s[3]);
    const double sum = ends + std::max(2 * s[1] + twist, 2 * s[2] - twist);
    const double worst = ends + 2 * std::max(s[1], s[2]) + 4 * (start + end);
    const double limit = 12 * margin.Budget * rise;
    // The slopes' weights add up to 8, and each may be raised to its reserve again.
    const double share = (limit - 8 * margin.Reserve * rise) / (signs > 0 ? sum : worst);
    const double factor = sum - limit > rounding * size ? share : 1;

    // Of two u with one sign, the larger moves towards the smaller.
    const double ratio = std::min(1.0, std::min(start, end) / std::max(start, end));
    const double pull = factor < 1 ? factor + (1 - factor) * ratio : 1;
    const bool alike = signs * std::copysign(1.0, u[0]) * std::copysign(1.0, u[3]) > 0;
    scales.Factors[lane] = factor;
    scales.Starts[lane] = alike ? (start > end ? pull : 1) : factor;
    scales.Ends[lane] = alike ? (start > end ? 1 : pull) : factor;
  }
}

/// Whether a node of the cells was limited so often that they are to be limited once and for all,
/// which makes the rounds end.
bool ReachedIterationLimit(const Surface& surface, std::size_t first, int count)
{
  const std::uint8_t* below = &surface.Marks[first];
  const std::uint8_t* above = below + surface.Window.Columns();
  std::uint8_t most = 0;
  for (int node = 0; node <= count; ++node)
  {
    most = std::max(most, std::max(below[node], above[node]));
  }
  return most >= IterationLimit * LimitedOnce;
}

/// Whether the cell's edges have the shear that they will keep.
bool Final(const Surface& surface, std::size_t cell)
{
  const auto [a, b, c, d] = surface.Corners(cell);
  return surface.ShearBetween(a, b) == surface.FallbackShear &&
    surface.ShearBetween(c, d) == surface.FallbackShear;
}

void Set(const GradientScales& scales, int lane, double factor)
{
  scales.Factors[lane] = scales.Starts[lane] = scales.Ends[lane] = factor;
}

/// Ordinates that never fall along the diagonal lie between those on the cell's edges, so a
/// monotone surface keeps its bounds by the NodeConditions alone.
void CheckMonotone(
  const Surface& surface, Margin margin, std::size_t first, int count, const GradientScales& scales)
{
  bool reachedLimit = false;
  Vectorized(
    [&]
    {
      CheckDiagonals(surface, margin, first, count, false, scales);
      reachedLimit = ReachedIterationLimit(surface, first, count);
    });
  for (int lane = 0; (reachedLimit || surface.Shear != surface.FallbackShear) && lane < count;
       ++lane)
  {
    const std::size_t cell = first + lane;
    if (surface.Exists(cell) && !Final(surface, cell))
    {
      Set(scales, lane, Climbs(surface, margin, cell) ? 1 : GradientScales::FallBack);
    }
    else if (scales.Factors[lane] < 1 && ReachedIterationLimit(surface, cell, 1))
    {
      CheckDiagonals(surface, margin, cell, 1, true, scales.From(lane));
    }
  }
}

}

std::uint64_t CheckCells(
  const Surface& surface, Margin margin, std::size_t first, int count, const GradientScales& scales)
{
  if (surface.Promised.Kind == Monotonicity::AlongDiagonal)
  {
    CheckMonotone(surface, margin, first, count, scales);
  }
  else
  {
    Strip::Lanes slacks;
    FindLeastSlacks(surface, first, count, slacks);
    for (int lane = 0; lane < count; ++lane)
    {
      const std::size_t cell = first + lane;
      const double factor =
        slacks[lane] < 0 && surface.Exists(cell) ? CheckOrdinates(surface, cell) : 1;
      Set(scales, lane, factor == 1 || Final(surface, cell) ? factor : GradientScales::FallBack);
    }
  }
  static_assert(Strip::Length <= 64);
  std::uint64_t failing = 0;
  Vectorized(
    [factors = scales.Factors, lanes = static_cast<std::uint64_t>(count), &failing]
    {
      std::uint64_t bits = 0;
      for (std::uint64_t lane = 0; lane < lanes; ++lane)
      {
        bits |= static_cast<std::uint64_t>(factors[lane] < 1) << lane;
      }
      failing = bits;
    });
  return failing;
}

}
