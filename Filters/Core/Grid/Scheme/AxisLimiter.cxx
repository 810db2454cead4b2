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

/// The nodes of a row are screened in runs of this length, and the columns of a run are swept side
/// by side, a few cache lines at a time.
constexpr int RunLength = 64;

/// `a || b` without the branch, which would keep a loop from being vectorised.
bool Either(bool a, bool b)
{
  return a | b;
}

double& Component(Vector2& gradient, int axis)
{
  return axis == 0 ? gradient.X : gradient.Y;
}
double Component(const Vector2& gradient, int axis)
{
  return axis == 0 ? gradient.X : gradient.Y;
}

/// An edge is identified by its lower node and its axis.
///
/// A smooth table needs limiting in few places. So each step first screens the nodes by a test that
/// vectorises, because it takes every edge to have a cell, and then visits only the suspect runs.
class AxisLimiter
{
public:
  AxisLimiter(Surface& surface, const Division& division)
    : Subject(surface)
    , Work(division)
    , Senses(surface.Promised.Senses)
    , Steepest{ this->Senses[0] != 0 ? SteepestIfKept : SteepestIfFree,
      this->Senses[1] != 0 ? SteepestIfKept : SteepestIfFree }
    , Strides{ 1, surface.Window.Columns() }
    , Previous(surface.Gradients.size())
    , Shrunk(surface.Gradients.size(), 0)
  {
  }

  void Run()
  {
    this->Update([this](std::size_t node, int axis) { return this->ExceedsRises(node, axis); },
      [this](std::size_t node, int axis) { return this->WithinRises(node, axis); });
    this->Remember();
    this->Update([this](std::size_t node, int axis) { return this->ExceedsSums(node, axis); },
      [this](std::size_t node, int axis) { return this->WithinSums(node, axis); });
    this->Remember();
    if (this->Subject.Promised.AlongOneAxis())
    {
      this->Update([](std::size_t /*node*/, int /*axis*/) { return true; },
        [this](std::size_t node, int axis)
        { return this->WithinTwistsOfOppositeSigns(node, axis); });
    }
    // A grid line needs one pass for each rank that it crosses. The passes converge to the largest
    // slopes that meet the conditions, in whatever order they run.
    for (bool again = true; again;)
    {
      this->Changed = false;
      this->SweepAlong<0>();
      this->SweepAlong<1>();
      RefreshHalo(this->Subject, this->Work);
      again = this->Work.Ranks.Distributed() && this->Work.Ranks.Any(this->Changed);
    }
    std::transform(this->Shrunk.begin(), this->Shrunk.end(), this->Subject.Marks.begin(),
      this->Subject.Marks.begin(), std::bit_or<std::uint8_t>());
    RefreshHalo(this->Subject, this->Work);
  }

private:
  /// Calls `visit(run)` with the extent of each run of own nodes in which `suspect(node)` holds for
  /// any node.
  template <typename Suspect, typename Visit>
  void ForSuspectRuns(const Suspect& suspect, const Visit& visit) const
  {
    const Extent& own = this->Work.Own();
    ForRows(this->Work.Threads, own,
      [&](int j)
      {
        Vectorized(
          [&]
          {
            for (int i = own.I0; i < own.I1; i += RunLength)
            {
              const int count = std::min(RunLength, own.I1 - i);
              const std::size_t first = this->Subject.Window.Place(i, j);
              std::int64_t suspects = 0;
              for (int k = 0; k < count; ++k)
              {
                suspects += suspect(first + k) ? 1 : 0;
              }
              if (suspects > 0)
              {
                visit(Extent{ i, i + count, j, j + 1 });
              }
            }
          });
      });
  }

  /// Moves each component into `allowed(node, axis)`, which holds 0. It is there already unless
  /// `suspect(node, axis)`.
  template <typename Suspect, typename Allowed>
  void Update(const Suspect& suspect, const Allowed& allowed)
  {
    this->ForSuspectRuns([&](std::size_t node)
      { return Either(suspect(node, 0), suspect(node, 1)); },
      [&](const Extent& run)
      {
        const std::size_t first = this->Subject.Window.Place(run.I0, run.J0);
        for (std::size_t node = first; node < first + run.Columns(); ++node)
        {
          const Vector2 from = this->Subject.Gradients[node];
          const Vector2 to{ allowed(node, 0).Nearest(from.X), allowed(node, 1).Nearest(from.Y) };
          this->Subject.Gradients[node] = to;
          this->Shrunk[node] |= to != from ? LimitedOnce : 0;
        }
      });
    RefreshHalo(this->Subject, this->Work);
  }

  void Remember()
  {
    const Extent& window = this->Subject.Window;
    CopyPart(window, this->Subject.Gradients.data(), window, this->Previous.data(), window,
      this->Work.Threads);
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

  /// The slopes along an edge that its rise allows.
  Interval SlopesAllowedBy(std::size_t edge, int axis) const
  {
    const double most = this->Steepest[axis] * this->Rise(edge, axis);
    return { std::min(most, 0.0), std::max(most, 0.0) };
  }

  bool ExceedsRises(std::size_t node, int axis) const
  {
    const double slope = Component(this->Subject.Gradients[node], axis);
    const auto exceeds = [&](std::size_t edge)
    {
      const Interval allowed = this->SlopesAllowedBy(edge, axis);
      return Either(slope<allowed.Low, slope> allowed.High);
    };
    return Either(exceeds(node - this->Strides[axis]), exceeds(node));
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
        allowed = Intersection(allowed, this->SlopesAllowedBy(edge, axis));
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

  bool ExceedsSums(std::size_t node, int axis) const
  {
    const auto exceeds = [&](std::size_t edge)
    {
      const auto [p0, p1] = this->Slopes(edge, axis, axis);
      return p0 + p1 > 3 * std::abs(this->Rise(edge, axis));
    };
    return Either(exceeds(node - this->Strides[axis]), exceeds(node));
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

  /// False in the common case, in which the change t is within d, and so well within any s.
  bool MayTwistTooMuch(std::size_t edge, int axis) const
  {
    const Buffer<Vector2>& gradients = this->Subject.Gradients;
    const double change = Component(gradients[edge + this->Strides[axis]], 1 - axis) -
      Component(gradients[edge], 1 - axis);
    return std::abs(change) > std::abs(this->Rise(edge, axis));
  }

  /// Shrinks a node's slope across the axis until it is near enough to that of the node before it,
  /// or after it.
  bool Follow(std::size_t node, int axis, bool forward)
  {
    const std::size_t other = forward ? node - this->Strides[axis] : node + this->Strides[axis];
    const double neighbour = Component(this->Subject.Gradients[other], 1 - axis);
    double& slope = Component(this->Subject.Gradients[node], 1 - axis);
    const std::size_t edge = forward ? other : node;
    if (!this->MayTwistTooMuch(edge, axis))
    {
      return false;
    }
    const Interval twists = this->Twists(edge, axis);
    const Interval changes = forward ? twists : Interval{ -twists.High, -twists.Low };
    const double shrunk =
      Interval{ std::min(neighbour, 0.0) + changes.Low, std::max(neighbour, 0.0) + changes.High }
        .Nearest(slope);
    const bool changed = std::exchange(slope, shrunk) != shrunk;
    this->Shrunk[node] |= changed ? LimitedOnce : 0;
    return changed;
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

  /// Sweeps the own lines along an axis on which an edge may twist too much. A band is one row, or
  /// the columns of one run.
  template <int Axis>
  void SweepAlong()
  {
    if (this->Senses[Axis] == 0)
    {
      return;
    }
    const Extent& own = this->Work.Own();
    std::vector<std::atomic<bool>> suspect(
      Axis == 0 ? own.Rows() : (own.Columns() + RunLength - 1) / RunLength);
    this->ForSuspectRuns(
      [this](std::size_t node)
      {
        return Either(this->MayTwistTooMuch(node - this->Strides[Axis], Axis),
          this->MayTwistTooMuch(node, Axis));
      },
      [&](const Extent& run)
      {
        const int band = Axis == 0 ? run.J0 - own.J0 : (run.I0 - own.I0) / RunLength;
        suspect[band].store(true, std::memory_order_relaxed);
      });
    this->Work.Threads.For(suspect.size(), Axis == 0 ? RowGrain(own) : 1,
      [&](std::size_t begin, std::size_t end)
      {
        for (auto band = static_cast<int>(begin); band < static_cast<int>(end); ++band)
        {
          if (suspect[band])
          {
            const int first = Axis == 0 ? own.J0 + band : own.I0 + band * RunLength;
            this->Sweep(Axis == 0
                ? Extent{ own.I0, own.I1, first, first + 1 }
                : Extent{ first, std::min(first + RunLength, own.I1), own.J0, own.J1 },
              Axis);
          }
        }
      });
  }

  Surface& Subject;
  const Division& Work;
  const std::array<int, 2> Senses;
  const std::array<double, 2> Steepest;
  const std::array<std::size_t, 2> Strides;
  /// The gradients before a step that reads its neighbours'.
  Buffer<Vector2> Previous;
  /// LimitedOnce for each node that a step has changed. No step undoes another, since all shrink.
  /// It is apart from the marks, which other threads read meanwhile.
  Buffer<std::uint8_t> Shrunk;
  std::atomic<bool> Changed{ false };
};

}

std::int64_t LimitAlongAxes(Surface& surface, const Division& division)
{
  AxisLimiter(surface, division).Run();
  return CountLimited(surface, division);
}

}
