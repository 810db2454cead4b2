#include "Core/Grid/Bounds/ValueStatistics.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"

namespace bounded::grid
{
namespace
{

constexpr std::array<Direction, 4> NamedDiagonals{ Direction::PlusXPlusY, Direction::PlusXMinusY,
  Direction::MinusXPlusY, Direction::MinusXMinusY };

Diagonal InNodeNumbers(Direction direction, const Axes& grid)
{
  const bool minusX = direction == Direction::MinusXPlusY || direction == Direction::MinusXMinusY;
  const bool minusY = direction == Direction::PlusXMinusY || direction == Direction::MinusXMinusY;
  return { (minusX ? -1 : 1) * grid.X.Sign(), (minusY ? -1 : 1) * grid.Y.Sign() };
}

/// The diagonal with the largest least rise, which leaves the gradients most room.
Diagonal Steepest(const ValueStatistics& statistics, const Axes& grid)
{
  const auto merit = [&](Direction direction)
  {
    const Interval rise = statistics.Rise(InNodeNumbers(direction, grid));
    return std::pair(rise.Low, rise.High);
  };
  return InNodeNumbers(*std::max_element(NamedDiagonals.begin(), NamedDiagonals.end(),
                         [&](Direction a, Direction b) { return merit(a) < merit(b); }),
    grid);
}

ValueStatistics StatisticsOfRow(const Surface& surface, std::size_t first, int columns)
{
  ValueStatistics row;
  Hulls range;
  std::array<Hulls, 2> rises;
  for (int i = 0; i < columns; i += Strip::Length)
  {
    const int count = std::min(Strip::Length, columns - i);
    const double* below = &surface.Values[first + i];
    const double* above = below + surface.Window.Columns();
    Strip::Lanes gaps;
    surface.FillGaps(gaps.data(), first + i, count);
    std::int64_t sites = 0;
    std::int64_t cells = 0;
#pragma GCC ivdep
    for (int k = 0; k < count; ++k)
    {
      const double a = below[k] + gaps[k];
      const double b = below[k + 1] + gaps[k];
      const double c = above[k] + gaps[k];
      const double d = above[k + 1] + gaps[k];
      sites += 0 * below[k] == 0 ? 1 : 0;
      cells += gaps[k] == 0 ? 1 : 0;
      range.Add(
        k, { std::min(std::min(a, b), std::min(c, d)), std::max(std::max(a, b), std::max(c, d)) });
      rises[0].Add(k, { d - a, d - a });
      rises[1].Add(k, { c - b, c - b });
    }
    row.Sites += sites;
    row.Cells += cells;
  }
  row.Range = range.Whole();
  row.Rises = { rises[0].Whole(), rises[1].Whole() };
  return row;
}

/// "3 cells, the first of them ...": those that fall along the diagonal or, if `level`, are level.
std::string CellsAtFault(
  const Surface& surface, Diagonal along, bool level, const Division& division)
{
  const auto cells = TallyRows<Offenders>(division,
    [&](int j, Offenders& found)
    {
      for (int i = division.Own().I0; i < division.Own().I1; ++i)
      {
        const auto corners = surface.Corners(surface.Window.Place(i, j));
        const double rise =
          surface.Values[corners[along.End()]] - surface.Values[corners[along.Start()]];
        if (surface.Exists(corners[0]) && (level ? rise == 0 : rise < 0))
        {
          found.Add({ 1, i, j, 0, rise });
        }
      }
    });
  return Text(cells.Count, cells.Count == 1 ? " cell" : " cells", ", the first of them cell ",
    cells.Where(*surface.Grid), level ? "" : Text(", by ", -cells.Value));
}

}

void ValueStatistics::Add(const ValueStatistics& other)
{
  this->Sites += other.Sites;
  this->Cells += other.Cells;
  this->Range.Add(other.Range);
  this->Rises[0].Add(other.Rises[0]);
  this->Rises[1].Add(other.Rises[1]);
}

Interval ValueStatistics::Rise(Diagonal along) const
{
  const Interval upward = this->Rises[along.X == along.Y ? 0 : 1];
  return along.Y > 0 ? upward : Interval{ -upward.High, -upward.Low };
}

std::int64_t ClampOrReject(Surface& surface, const Options& options, const Division& division)
{
  const Interval bounds = options.Bounds;
  if (std::isinf(bounds.Low) && std::isinf(bounds.High))
  {
    return 0;
  }
  const auto beyond = TallyRows<Offenders>(division,
    [&](int j, Offenders& found)
    {
      for (int i = division.Own().I0; i < division.Own().I1; ++i)
      {
        const double value = surface.Values[surface.Window.Place(i, j)];
        if (!bounds.Contains(value) && std::isfinite(value))
        {
          found.Add({ 1, i, j, std::abs(value - bounds.Nearest(value)), value });
        }
      }
    });
  if (beyond.Count > 0 && !options.ClampData)
  {
    throw InputError(Text(beyond.Count, beyond.Count == 1 ? " value is" : " values are",
      " beyond the bounds. The worst is ", beyond.Value, " at node ", beyond.Where(*surface.Grid),
      beyond.Value < bounds.Low ? ", below the lower bound " : ", above the upper bound ",
      bounds.Nearest(beyond.Value), ". Change the bound, or set OutOfRange to Clamp Data."));
  }
  division.Threads.ForEach(beyond.Count > 0 ? surface.Values.size() : 0,
    [&](std::size_t node)
    {
      double& value = surface.Values[node];
      value = std::isfinite(value) ? bounds.Nearest(value) : value;
    });
  return beyond.Count;
}

ValueStatistics FindCells(
  Surface& surface, const Buffer<std::uint8_t>& hidden, const Division& division)
{
  const Extent window = surface.Window;
  surface.Marks.assign(window.Size(), 0);
  ForRows(division.Threads, { window.I0, window.I1, window.J0, window.J1 - 1 },
    [&](int j)
    {
      const std::size_t first = window.Place(window.I0, j);
      const std::size_t columns = window.Columns();
      std::uint8_t* marks = surface.Marks.data() + first;
      Vectorized(
        [below = &surface.Values[first], columns, marks]
        {
          const double* above = below + columns;
#pragma GCC ivdep
          for (std::size_t i = 0; i < columns - 1; ++i)
          {
            // Zero times anything that is not finite is NaN.
            marks[i] = 0 * below[i] + 0 * below[i + 1] + 0 * above[i] + 0 * above[i + 1] == 0;
          }
        });
      for (std::size_t i = 0; !hidden.empty() && i < columns; ++i)
      {
        marks[i] = hidden[first + i] ? 0 : marks[i];
      }
    });

  const Extent& own = division.Own();
  return TallyRows<ValueStatistics>(division,
    [&](int j, ValueStatistics& statistics)
    {
      Vectorized([&]
        { statistics.Add(StatisticsOfRow(surface, window.Place(own.I0, j), own.I1 - own.I0)); });
    });
}

Promise ChoosePromise(const Surface& surface, const ValueStatistics& statistics,
  const Options& options, const Division& division)
{
  const Axes& grid = *surface.Grid;
  const bool automatic = options.Monotone == Direction::Automatic;
  Promise promise{ Monotonicity::Monotone,
    automatic ? Steepest(statistics, grid) : InNodeNumbers(options.Monotone, grid), options.Strict,
    { options.LowerIsDataRange ? statistics.Range.Low : options.Bounds.Low,
      options.UpperIsDataRange ? statistics.Range.High : options.Bounds.High } };

  const bool mustRise = options.Strict || options.Admissible;
  const std::string needs = options.Strict ? "Strict" : "GradientMethod Admissible";
  const std::string wayOut = options.Strict ? "Turn Strict off" : "Choose another GradientMethod";
  const double leastRise = statistics.Rise(promise.Along).Low;
  const std::string name = Name(promise.Along, grid);
  if (options.Monotone == Direction::PerCell || options.Monotone == Direction::None)
  {
    if (mustRise)
    {
      throw InputError(Text(needs, " needs one diagonal for the whole grid, which Direction ",
        options.Monotone == Direction::None ? "None" : "Per Cell", " does not have. ", wayOut,
        ", or choose another Direction."));
    }
    promise.Kind = options.Monotone == Direction::None ? Monotonicity::Free : Monotonicity::PerCell;
  }
  else if (leastRise < 0 && automatic && !mustRise)
  {
    promise.Kind = Monotonicity::PerCell;
  }
  else if (leastRise < 0)
  {
    const std::string cells = CellsAtFault(surface, promise.Along, false, division);
    throw InputError(automatic
        ? Text(needs, " needs data that are monotone along a diagonal, but even along ", name,
            " they fall in ", cells, ". ", wayOut, ".")
        : Text("The data are not monotone along ", name, ": they fall in ", cells,
            ". Set Direction to Automatic or Per Cell."));
  }
  else if (leastRise == 0 && mustRise)
  {
    throw InputError(Text(needs, " needs data that rise along ", name, " in every cell, but they ",
      options.ClampData ? "(clamped to the bounds) " : "", "are equal in ",
      CellsAtFault(surface, promise.Along, true, division), ". ", wayOut, "."));
  }
  return promise;
}

std::string Name(Diagonal along, const Axes& grid)
{
  return Text(along.X * grid.X.Sign() > 0 ? "+X" : "-X", along.Y * grid.Y.Sign() > 0 ? "+Y" : "-Y");
}

}
