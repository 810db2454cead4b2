#include "Core/Grid/Scheme/AxisLimiter.h"

#include "Core/Grid/Scheme/Limiter.h"

#include <atomic>
#include <utility>

namespace bounded::grid
{
namespace
{

/// The most that a slope may be of an edge's rise. Along a kept axis it leaves s at least 1.5 d,
/// and just admits a parabola from its vertex. Along a free one it keeps the edge's ordinates
/// between its ends.
constexpr double SteepestIfKept = 2;
constexpr double SteepestIfFree = 3;

/// Columns are swept side by side, a few cache lines at a time.
constexpr std::size_t ColumnsPerChunk = 64;

double& Component(Vector2& gradient, int axis)
{
  return axis == 0 ? gradient.X : gradient.Y;
}
double Component(const Vector2& gradient, int axis)
{
  return axis == 0 ? gradient.X : gradient.Y;
}

/// An edge goes by its lower node and its axis.
class AxisLimiter
{
public:
  AxisLimiter(Surface& surface, const Division& division)
    : Subject(surface)
    , Work(division)
    , Senses(surface.Promised.Senses)
    , Strides{ 1, surface.Window.Columns() }
    , Original(surface.Gradients)
  {
  }

  void Run()
  {
    this->Update(
      this->Original, [this](std::size_t node, int axis) { return this->WithinRises(node, axis); });
    this->Previous = this->Subject.Gradients;
    this->Update(
      this->Previous, [this](std::size_t node, int axis) { return this->WithinSums(node, axis); });
    this->Previous = this->Subject.Gradients;
    if (this->Subject.Promised.AlongOneAxis())
    {
      this->Update(this->Previous,
        [this](std::size_t node, int axis)
        { return this->WithinTwistsOfOppositeSigns(node, axis); });
    }
    // A line that crosses ranks takes a turn for each. Every order comes to the largest slopes that
    // comply.
    for (bool again = true; again;)
    {
      this->Changed = false;
      this->SweepRows();
      this->SweepColumns();
      RefreshHalo(this->Subject, this->Work);
      again = this->Work.Ranks.Distributed() && this->Work.Ranks.Any(this->Changed);
    }
    this->ForOwnNodes(
      [this](std::size_t node)
      {
        const bool limited = this->Subject.Gradients[node] != this->Original[node];
        this->Subject.Marks[node] |= limited ? LimitedOnce : 0;
      });
    RefreshHalo(this->Subject, this->Work);
  }

private:
  template <typename Visit>
  void ForOwnNodes(const Visit& visit) const
  {
    const Extent& own = this->Work.Own();
    ForRows(this->Work.Threads, own,
      [&](int j)
      {
        const std::size_t first = this->Subject.Window.Place(own.I0, j);
        Vectorized(
          [&, end = first + own.Columns()]
          {
            for (std::size_t node = first; node < end; ++node)
            {
              visit(node);
            }
          });
      });
  }

  /// Moves each component of `from` into `allowed(node, axis)`, which holds 0.
  template <typename Allowed>
  void Update(const Buffer<Vector2>& from, const Allowed& allowed)
  {
    this->ForOwnNodes(
      [&](std::size_t node)
      {
        this->Subject.Gradients[node] = { allowed(node, 0).Nearest(from[node].X),
          allowed(node, 1).Nearest(from[node].Y) };
      });
    RefreshHalo(this->Subject, this->Work);
  }

  bool CellAfter(std::size_t edge) const { return this->Subject.Exists(edge); }
  bool CellBefore(std::size_t edge, int axis) const
  {
    return this->Subject.Exists(edge - this->Strides[1 - axis]);
  }
  bool HasCell(std::size_t edge, int axis) const
  {
    return this->CellAfter(edge) || this->CellBefore(edge, axis);
  }

  double Rise(std::size_t edge, int axis) const
  {
    return this->Subject.Values[edge + this->Strides[axis]] - this->Subject.Values[edge];
  }

  /// The sizes of the Previous slopes' `component` at the ends of an edge.
  std::array<double, 2> Slopes(std::size_t edge, int axis, int component) const
  {
    return { std::abs(Component(this->Previous[edge], component)),
      std::abs(Component(this->Previous[edge + this->Strides[axis]], component)) };
  }

  /// 0 <= p <= 2 d.
  Interval WithinRises(std::size_t node, int axis) const
  {
    Interval allowed = Interval::Everything();
#pragma GCC unroll 2
    for (const std::size_t back : { 1, 0 })
    {
      const std::size_t edge = node - back * this->Strides[axis];
      if (this->HasCell(edge, axis))
      {
        const double most =
          (this->Senses[axis] != 0 ? SteepestIfKept : SteepestIfFree) * this->Rise(edge, axis);
        allowed = Intersection(allowed, { std::min(most, 0.0), std::max(most, 0.0) });
      }
    }
    return allowed;
  }

  /// What is left of a node's slope when it and the slope at the edge's other end, which add up to
  /// `sum`, must add up to `most`.
  Interval ShareOf(std::size_t node, int component, double sum, double most) const
  {
    const double own = std::abs(Component(this->Previous[node], component));
    return sum > most ? Interval{ 0, 0 }.Widened(own / sum * most) : Interval::Everything();
  }

  /// p0 + p1 <= 3 d.
  Interval WithinSums(std::size_t node, int axis) const
  {
    Interval allowed = Interval::Everything();
#pragma GCC unroll 2
    for (const std::size_t back : { 1, 0 })
    {
      const std::size_t edge = node - back * this->Strides[axis];
      if (this->Senses[axis] != 0 && this->HasCell(edge, axis))
      {
        const auto [p0, p1] = this->Slopes(edge, axis, axis);
        allowed = Intersection(
          allowed, this->ShareOf(node, axis, p0 + p1, 3 * std::abs(this->Rise(edge, axis))));
      }
    }
    return allowed;
  }

  /// The changes t that an edge allows, from its lower node to its upper.
  Interval Twists(std::size_t edge, int axis) const
  {
    const double d = std::abs(this->Rise(edge, axis));
    const auto [p0, p1] = this->Slopes(edge, axis, axis);
    const double s = std::max(0.0, std::min(6 * d - 2 * std::max(p0, p1), 3 * d - (p0 + p1) / 2));
    const double after = this->CellAfter(edge) ? s : Infinity;
    const double before = this->CellBefore(edge, axis) ? s : Infinity;
    return this->Senses[axis] > 0 ? Interval{ -after, before } : Interval{ -before, after };
  }

  /// Where the slope across an edge changes its sign, neither end can meet the condition on t
  /// alone.
  Interval WithinTwistsOfOppositeSigns(std::size_t node, int across) const
  {
    const int axis = 1 - across;
    Interval allowed = Interval::Everything();
#pragma GCC unroll 2
    for (const std::size_t back : { 1, 0 })
    {
      const std::size_t edge = node - back * this->Strides[axis];
      const double start = Component(this->Previous[edge], across);
      const double end = Component(this->Previous[edge + this->Strides[axis]], across);
      if (this->Senses[axis] != 0 && std::min(start, end) < 0 && std::max(start, end) > 0)
      {
        const Interval twists = this->Twists(edge, axis);
        allowed = Intersection(allowed,
          this->ShareOf(node, across, std::abs(end - start), end > 0 ? twists.High : -twists.Low));
      }
    }
    return allowed;
  }

  /// Shrinks a node's slope across the axis until it is near enough to that of the node before it,
  /// or after it.
  bool Follow(std::size_t node, int axis, bool forward)
  {
    const std::size_t other = forward ? node - this->Strides[axis] : node + this->Strides[axis];
    const double neighbour = Component(this->Subject.Gradients[other], 1 - axis);
    double& slope = Component(this->Subject.Gradients[node], 1 - axis);
    const std::size_t edge = forward ? other : node;
    if (std::abs(slope - neighbour) <= std::abs(this->Rise(edge, axis)))
    {
      return false; // the common case, well within any s
    }
    const Interval twists = this->Twists(edge, axis);
    const Interval changes = forward ? twists : Interval{ -twists.High, -twists.Low };
    const double shrunk =
      Interval{ std::min(neighbour, 0.0) + changes.Low, std::max(neighbour, 0.0) + changes.High }
        .Nearest(slope);
    return std::exchange(slope, shrunk) != shrunk;
  }

  /// Once forward and once back along the axis, on the lines of `part`.
  void Sweep(const Extent& part, int axis)
  {
    bool changed = false;
    for (const bool forward : { true, false })
    {
      for (int j = part.J0; j < part.J1; ++j)
      {
        for (int i = part.I0; i < part.I1; ++i)
        {
          const std::size_t node = forward
            ? this->Subject.Window.Place(i, j)
            : this->Subject.Window.Place(part.I0 + part.I1 - 1 - i, part.J0 + part.J1 - 1 - j);
          changed |= this->Follow(node, axis, forward);
        }
      }
    }
    if (changed)
    {
      this->Changed = true;
    }
  }

  void SweepRows()
  {
    const Extent& own = this->Work.Own();
    ForRows(this->Work.Threads, this->Senses[0] != 0 ? own : Extent{},
      [&](int j) {
        this->Sweep({ own.I0, own.I1, j, j + 1 }, 0);
      });
  }

  void SweepColumns()
  {
    const Extent& own = this->Work.Own();
    this->Work.Threads.For(this->Senses[1] != 0 ? own.Columns() : 0, ColumnsPerChunk,
      [&](std::size_t begin, std::size_t end)
      {
        this->Sweep(
          { own.I0 + static_cast<int>(begin), own.I0 + static_cast<int>(end), own.J0, own.J1 }, 1);
      });
  }

  Surface& Subject;
  const Division& Work;
  const std::array<int, 2> Senses;
  const std::array<std::size_t, 2> Strides;
  const Buffer<Vector2> Original;
  /// The gradients before a step that reads its neighbours'.
  Buffer<Vector2> Previous;
  std::atomic<bool> Changed{ false };
};

}

std::int64_t LimitAlongAxes(Surface& surface, const Division& division)
{
  AxisLimiter(surface, division).Run();
  return CountLimited(surface, division);
}

}
