#include "Core/Grid/Bounds/Promise.h"

#include "Core/Common/Errors.h"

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

/// How many cells have an edge along each axis that rises, and one that falls.
struct EdgeRises
{
  void Add(const EdgeRises& other)
  {
    for (int axis = 0; axis < 2; ++axis)
    {
      this->Rising[axis] += other.Rising[axis];
      this->Falling[axis] += other.Falling[axis];
    }
  }

  /// See Promise::Senses. Level data take the sense `ifLevel`.
  int Sense(int axis, int ifLevel) const
  {
    const bool rises = this->Rising[axis] > 0;
    const bool falls = this->Falling[axis] > 0;
    return rises || falls ? static_cast<int>(rises) - static_cast<int>(falls) : ifLevel;
  }

  std::array<std::int64_t, 2> Rising{};
  std::array<std::int64_t, 2> Falling{};
};

/// Of `count` cells of a row, from `first` on.
EdgeRises RisesOfStrip(const Surface& surface, std::size_t first, int count)
{
  Strip::Lanes gaps;
  surface.FillGaps(gaps.data(), first, count);
  const double* below = &surface.Values[first];
  const double* above = below + surface.Window.Columns();
  EdgeRises found;
  for (int k = 0; k < count; ++k)
  {
    const auto add = [&](int axis, double one, double other)
    {
      found.Rising[axis] += std::max(one, other) + gaps[k] > 0 ? 1 : 0;
      found.Falling[axis] += std::min(one, other) + gaps[k] < 0 ? 1 : 0;
    };
    add(0, below[k + 1] - below[k], above[k + 1] - above[k]);
    add(1, above[k] - below[k], above[k + 1] - below[k + 1]);
  }
  return found;
}

/// The senses in which the data are monotone along the axes. Collective.
std::array<int, 2> SensesOf(const Surface& surface, const Division& division)
{
  const Extent& own = division.Own();
  const auto rises = TallyRows<EdgeRises>(division,
    [&](int j, EdgeRises& found)
    {
      // Most data that zigzag show it in their first cells.
      for (int i = own.I0; i < own.I1 && (found.Sense(0, 1) != 0 || found.Sense(1, 1) != 0);
           i += Strip::Length)
      {
        const int count = std::min(Strip::Length, own.I1 - i);
        Vectorized([&] { found.Add(RisesOfStrip(surface, surface.Window.Place(i, j), count)); });
      }
    });
  return { rises.Sense(0, surface.Grid->X.Sign()), rises.Sense(1, surface.Grid->Y.Sign()) };
}

/// "3 cells, the first of them ...": those that fall along the diagonal or, if `level`, are level.
std::string CellsAtFault(
  const Surface& surface, Diagonal along, bool level, const Division& division)
{
  const auto cells = TallyRows<Offenders<Node>>(division,
    [&](int j, Offenders<Node>& found)
    {
      for (int i = division.Own().I0; i < division.Own().I1; ++i)
      {
        const auto corners = surface.Corners(surface.Window.Place(i, j));
        const double rise =
          surface.Values[corners[along.End()]] - surface.Values[corners[along.Start()]];
        if (surface.Exists(corners[0]) && (level ? rise == 0 : rise < 0))
        {
          found.Add({ 1, { i, j }, 0, rise });
        }
      }
    });
  return Text(cells.Count, cells.Count == 1 ? " cell" : " cells", ", the first of them cell ",
    cells.Worst.Describe(*surface.Grid), level ? "" : Text(", by ", -cells.Value));
}

}

Promise ChoosePromise(const Surface& surface, const ValueStatistics& statistics,
  const Options& options, const Division& division)
{
  const Axes& grid = *surface.Grid;
  const bool automatic = options.Monotone == Direction::Automatic;
  Promise promise{ Monotonicity::AlongDiagonal,
    automatic ? Steepest(statistics, grid) : InNodeNumbers(options.Monotone, grid), options.Strict,
    { options.LowerIsDataRange ? statistics.Range.Low : options.Bounds.Low,
      options.UpperIsDataRange ? statistics.Range.High : options.Bounds.High } };

  const bool mustRise = options.Strict || options.Admissible;
  const Message needs = options.Strict ? Message(Property("Strict"))
                                       : Message(Property("GradientMethod"), " Admissible");
  const Term remedy = options.Strict ? TurnOff("Strict") : Change("GradientMethod");
  const double leastRise = statistics.Rise(promise.Along).Low;
  const std::string name = Name(promise.Along, grid);
  if (options.Monotone == Direction::PerCell || options.Monotone == Direction::None)
  {
    if (mustRise)
    {
      throw InputError(
        Message(needs, " needs one diagonal for the whole grid, which ", Property("Direction"),
          options.Monotone == Direction::None ? " None" : " Per Cell", " does not have.")
          .Remedy(remedy)
          .Or(Change("Direction")));
    }
    promise.Kind = options.Monotone == Direction::None ? Monotonicity::Free : Monotonicity::PerCell;
  }
  else if (automatic && !mustRise)
  {
    const std::array<int, 2> senses = SensesOf(surface, division);
    const int axes = std::abs(senses[0]) + std::abs(senses[1]);
    if (axes == 2 || (axes == 1 && leastRise < 0))
    {
      promise.Kind = Monotonicity::AlongAxes;
      promise.Senses = senses;
      promise.Along = axes == 2 ? Diagonal{ senses[0], senses[1] } : promise.Along;
    }
    else if (leastRise < 0)
    {
      promise.Kind = Monotonicity::PerCell;
    }
  }
  else if (leastRise < 0)
  {
    const std::string cells = CellsAtFault(surface, promise.Along, false, division);
    throw InputError(automatic
        ? Message(needs, " needs data that are monotone along a diagonal, but even along ", name,
            " they fall in ", cells, ".")
            .Remedy(remedy)
        : Message("The data are not monotone along ", name, ": they fall in ", cells, ".")
            .Remedy(SetTo("Direction", "Automatic"))
            .Or(SetTo("Direction", "Per Cell")));
  }
  else if (leastRise == 0 && mustRise)
  {
    throw InputError(Message(needs, " needs data that rise along ", name,
      " in every cell, but they ", options.ClampData ? "(clamped to the bounds) " : "",
      "are equal in ", CellsAtFault(surface, promise.Along, true, division), ".")
                       .Remedy(remedy));
  }
  return promise;
}

std::string Name(int axis, int sense, const Axes& grid)
{
  return Text(sense * (axis == 0 ? grid.X : grid.Y).Sign() > 0 ? '+' : '-', axis == 0 ? 'X' : 'Y');
}

std::string Name(Diagonal along, const Axes& grid)
{
  return Name(0, along.X, grid) + Name(1, along.Y, grid);
}

}
