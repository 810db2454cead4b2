#include "Core/Scattered/Scheme/Limiter.h"

#include "Core/Common/Flags.h"
#include "Core/Common/Rounding.h"
#include "Core/Scattered/Scheme/Ladder.h"

#include <cassert>
#include <numeric>

namespace bounded
{
namespace
{

/// A blend's inner ordinate is extrapolated along an edge to the foot of the opposite corner.
/// Beyond this many edge lengths it would magnify rounding, and the triangle is split instead.
constexpr double LongestExtrapolation = 1000;

/// What a triangle above the Free rung allows on each edge.
struct InnerRanges
{
  std::array<Interval, 3> Inner;
  std::array<Interval, 3> CrossSlope;
};

/// The slack of a triangle whose gradients are still to shrink, and so cannot count.
double SlackAt(const std::array<double, 3>& corners)
{
  return LimiterSlack(
    std::max({ std::abs(corners[0]), std::abs(corners[1]), std::abs(corners[2]) }));
}

bool IsNeedle(const Corners& v)
{
  bool needle = false;
  for (int k = 0; k < 3; ++k)
  {
    const Vector2 edge = v[After(k)] - v[k];
    needle |= std::abs(Dot(edge, v[Before(k)] - v[k])) > LongestExtrapolation * Dot(edge, edge);
  }
  return needle;
}

/// Calls `visit(level, sign)` for each finite end of `range`; see Patch::Clearance.
template <typename Visit>
void ForEachBound(Interval range, const Visit& visit)
{
  if (range.Low > -Infinity)
  {
    visit(range.Low, 1.0);
  }
  if (range.High < Infinity)
  {
    visit(range.High, -1.0);
  }
}

class Limiter
{
public:
  Limiter(const Region& region, HermiteData data, const Limits& limits, const Scheme& scheme,
    Executor& executor)
    : Part(region)
    , Triangulation(region.Triangulation)
    , Bounds(limits)

    , Choice(scheme)
    , Threads(executor)
    , Rungs(this->Triangulation.TriangleCount(), Rung::Free)
    , Wanted(this->Rungs)
    , Slots(this->Rungs.size())
    , GradientScales(this->Triangulation.SiteCount())
    , Limited(this->Triangulation.SiteCount(), 0)
    , Scaled(this->Triangulation.SiteCount())
    , Reshaped(this->Triangulation.TriangleCount())
    , Stale(this->Triangulation.TriangleCount())
  {
    this->Built.Sites = std::move(data);
    this->Built.Kinds.resize(this->Rungs.size());
    this->Built.Inner.resize(this->Rungs.size());
  }

  LimitedSpline Run(Team& team)
  {
    this->Threads.ForEach(this->Triangulation.SiteCount(),
      [this](Index site)
      {
        assert(this->Bounds.Range.Contains(this->Built.Sites.Values[site]) &&
          "the values are within their limits");
        this->GradientScales[site].store(1, std::memory_order_relaxed);
        if (this->LeavesBound(site))
        {
          this->Built.Sites.Gradients[site] = { 0, 0 };
          this->Limited[site] = 1;
        }
      });
    this->TieFeet(
      [this](Index from, Index to)
      {
        if (this->Limited[from] != 0)
        {
          this->Built.Sites.Gradients[to] = { 0, 0 };
          this->Limited[to] = 1;
        }
      });
    this->Threads.ForEachVectorized(this->Triangulation.TriangleCount(),
      [this](Index triangle)
      {
        const bool split = ByFamily(
          this->Choice.Kind, [] { return false; },
          [&] { return IsNeedle(this->Triangulation.PositionsOf(triangle)); });
        this->Built.Kinds[triangle] = split ? PatchKind::Incenter : this->Choice.Kind;
        this->ChooseInnerOrdinates(triangle);
      });

    while (team.Any(this->Climb(team)))
    {
      this->TieFeet([this](Index from, Index to)
        { this->RequestScale(to, this->GradientScales[from].load(std::memory_order_relaxed)); });
      this->Scaled.Drain(this->Threads, [this](Index site) { this->Scale(site); });
      if (this->Ranges.empty())
      {
        this->Ranges.reserve(3 * (this->SlotCount / 2)); // with room for the later rounds
      }
      this->Ranges.resize(this->SlotCount);
      this->Reshaped.Drain(this->Threads, [this](Index triangle) { this->Reshape(triangle); });
      this->Stale.Drain(
        this->Threads, [this](Index triangle) { this->ChooseInnerOrdinates(triangle); });
    }
    return { std::move(this->Built), std::move(this->Limited) };
  }

private:
  /// Calls `pass(from, to)` from each foot to its site, and then back. The two are limited alike,
  /// or the thin strip between them would become a wall.
  template <typename Pass>
  void TieFeet(const Pass& pass) const
  {
    const auto count = static_cast<Index>(this->Part.Anchors.size());
    const Index first = this->Triangulation.SiteCount() - count;
    for (Index foot = 0; foot < count; ++foot)
    {
      pass(first + foot, this->Part.Anchors[foot]);
    }
    for (Index foot = 0; foot < count; ++foot)
    {
      pass(this->Part.Anchors[foot], first + foot);
    }
  }

  /// Whether a site lies on a bound and its gradient points through it, into a triangle. Every rung
  /// would flatten such a site; doing so at the start spares most triangles around it the ladder.
  bool LeavesBound(Index site) const
  {
    const auto& [z, gradients] = this->Built.Sites;
    const bool local = this->Bounds.LocalLower || this->Bounds.LocalUpper;
    if (!(local || z[site] == this->Bounds.Range.Low || z[site] == this->Bounds.Range.High) ||
      gradients[site] == Vector2{ 0, 0 })
    {
      return false;
    }
    for (const Index edge : this->Triangulation.Star(site))
    {
      const Index b = this->Triangulation.To(edge);
      const Index c = this->Triangulation.From(Mesh::Previous(edge));
      const Interval range = this->Bounds.On({ z[site], z[b], z[c] });
      Interval rise;
      for (const Index end : { b, c })
      {
        rise.Add(
          Dot(gradients[site], this->Triangulation.Sites[end] - this->Triangulation.Sites[site]) /
          3);
      }
      const double slack =
        std::max(SlackAt({ z[site], z[b], z[c] }), LimiterSlack(rise.Magnitude()));
      if ((z[site] == range.Low && rise.Low < -slack) ||
        (z[site] == range.High && rise.High > slack))
      {
        return true;
      }
    }
    return false;
  }

  /// Moves up the triangles that failed, here or on their own rank. False if there are none.
  bool Climb(Team& team)
  {
    this->Part.Triangles.Share(this->Wanted, team);
    return this->Threads.Reduce(
      this->Rungs.size(), 4 * Executor::Grain, false,
      [this](std::size_t begin, std::size_t end)
      {
        const auto climbers = std::inner_product(&this->Wanted[begin], this->Wanted.data() + end,
          &this->Rungs[begin], 0, std::plus<>(), std::not_equal_to<>());
        if (climbers == 0)
        {
          return false;
        }
        const auto first = std::inner_product(&this->Wanted[begin], this->Wanted.data() + end,
          &this->Rungs[begin], 0, std::plus<>(),
          [](Rung wanted, Rung rung) { return rung == Rung::Free && wanted != rung; });
        Index slot = this->SlotCount.fetch_add(first);
        for (std::size_t triangle = begin; triangle < end; ++triangle)
        {
          if (this->Wanted[triangle] != this->Rungs[triangle])
          {
            this->Slots[triangle] =
              this->Rungs[triangle] == Rung::Free ? slot++ : this->Slots[triangle];
            this->Constrain(static_cast<Index>(triangle));
          }
        }
        return true;
      },
      std::logical_or<>());
  }

  /// Puts a triangle on its new rung, and asks its sites for the gradients that it needs there.
  void Constrain(Index triangle)
  {
    const Rung rung = this->Rungs[triangle] = this->Wanted[triangle];
    if (rung == Rung::Last)
    {
      this->Built.Kinds[triangle] = PatchKind::Incenter;
    }
    this->Reshaped.Raise(triangle);

    const Patch patch = this->Built.OutlineOf(this->Triangulation, triangle);
    const Triangle sites = this->Triangulation.CornersOf(triangle);
    const double slack = SlackAt(patch.Corner);
    ForEachBound(this->Bounds.On(patch.Corner),
      [&](double level, double sign)
      {
        const Patch clearance = patch.Clearance(level, sign);
        for (int k = 0; k < 3; ++k)
        {
          for (const auto& [from, to] : { std::pair(k, After(k)), std::pair(After(k), k) })
          {
            const Vector2 g = this->Built.Sites.Gradients[sites[from]];
            const Vector2 e =
              this->Triangulation.Sites[sites[to]] - this->Triangulation.Sites[sites[from]];
            // With the most that rounding can add, for a steep gradient nearly across the edge.
            const double drop =
              -sign * Dot(g, e) / 3 + 2 * Epsilon * (std::abs(g.X * e.X) + std::abs(g.Y * e.Y));
            if (drop > clearance.Corner[from] + slack)
            {
              const double room = clearance.Corner[from] + EdgeDepth(clearance, rung, k);
              this->RequestScale(sites[from], std::max(room, 0.0) / drop);
            }
          }
        }
      });
  }

  void RequestScale(Index site, double factor)
  {
    std::atomic<double>& least = this->GradientScales[site];
    for (double observed = least.load(std::memory_order_relaxed); factor < observed;)
    {
      if (least.compare_exchange_weak(observed, factor, std::memory_order_relaxed))
      {
        this->Scaled.Raise(site);
        return;
      }
    }
  }

  /// A smaller gradient moves each edge ordinate towards its corner, so it keeps every depth that
  /// was kept before.
  void Scale(Index site)
  {
    Vector2& gradient = this->Built.Sites.Gradients[site];
    gradient = this->GradientScales[site].load(std::memory_order_relaxed) * gradient;
    this->GradientScales[site].store(1, std::memory_order_relaxed);
    this->Limited[site] = 1;
    for (const Index edge : this->Triangulation.Star(site))
    {
      this->Reshaped.Raise(Mesh::TriangleOf(edge));
    }
  }

  /// After a change to a triangle's rung or gradients.
  void Reshape(Index triangle)
  {
    const Rung rung = this->Rungs[triangle];
    this->Stale.Raise(triangle);
    if (rung != Rung::Free || this->Choice.Rule.CubicPrecision)
    {
      for (int k = 0; k < 3; ++k)
      {
        if (const Index other = this->Triangulation.Neighbour(triangle, k); other != NoIndex)
        {
          this->Stale.Raise(other);
        }
      }
    }
    if (rung != Rung::Free)
    {
      this->Ranges[this->Slots[triangle]] = this->RangesOf(triangle, rung);
    }
  }

  InnerRanges RangesOf(Index triangle, Rung rung) const
  {
    const Patch patch = this->Built.OutlineOf(this->Triangulation, triangle);
    const double slack = SlackAt(patch.Corner);
    InnerRanges ranges;
    ranges.Inner.fill(Interval::Everything());
    ForEachBound(this->Bounds.On(patch.Corner),
      [&](double level, double sign)
      {
        const Patch clearance = patch.Clearance(level, sign);
        const std::array<double, 3> depths = InnerDepths(clearance, rung, slack);
        for (int k = 0; k < 3; ++k)
        {
          (sign > 0 ? ranges.Inner[k].Low : ranges.Inner[k].High) = level - sign * depths[k];
        }
      });

    const Corners v = this->Triangulation.PositionsOf(triangle);
    const bool sure = patch.Kind == PatchKind::Incenter && rung != Rung::Relaxed;
    for (int k = 0; k < 3; ++k)
    {
      const InnerLine line = InnerLineOf(patch, v, k);
      const Interval inner = ranges.Inner[k];
      Interval& slopes = ranges.CrossSlope[k];
      slopes = { line.CrossSlope(inner.Low), line.CrossSlope(inner.High) };
      if (inner.Empty() || inner.Low == Infinity || inner.High == -Infinity)
      {
        slopes = Interval{};
      }
      else if (sure || inner.Widened(slack).Contains(line.Level))
      {
        slopes.Add(0); // in exact arithmetic it is there already
      }
    }
    return ranges;
  }

  const InnerRanges* RangesAt(Index triangle) const
  {
    return this->Rungs[triangle] == Rung::Free ? nullptr : &this->Ranges[this->Slots[triangle]];
  }

  /// Chooses a triangle's inner ordinates, and finds out whether it must climb. The neighbour on
  /// each edge comes to the same cross slope from the same numbers.
  void ChooseInnerOrdinates(Index triangle)
  {
    Patch patch = this->Built.OutlineOf(this->Triangulation, triangle);
    const Corners v = this->Triangulation.PositionsOf(triangle);
    const std::array<double, 3> preferred =
      this->Choice.Rule.CrossSlopes(this->Triangulation, this->Built.Sites, triangle);
    const InnerRanges* own = this->RangesAt(triangle);
    bool fails = false;
#pragma GCC unroll 3
    for (int k = 0; k < 3; ++k)
    {
      Interval allowed = own ? own->CrossSlope[k] : Interval::Everything();
      const Index twin = this->Ranges.empty() ? NoIndex : this->Triangulation.Twin(triangle, k);
      if (const InnerRanges* other =
            twin == NoIndex ? nullptr : this->RangesAt(Mesh::TriangleOf(twin)))
      {
        const Interval theirs = other->CrossSlope[Mesh::CornerOf(twin)];
        allowed = Intersection(allowed, { -theirs.High, -theirs.Low });
      }
      // If the two sides' intervals of cross slopes are disjoint, one of them excludes 0. That
      // triangle climbs.
      const bool agreed = !allowed.Empty();
      fails |= own && !agreed && !own->CrossSlope[k].Contains(0);
      const double inner =
        InnerLineOf(patch, v, k).Ordinate(agreed ? allowed.Nearest(preferred[k]) : 0);
      patch.Inner[k] = own && agreed ? own->Inner[k].Nearest(inner) : inner; // undoes rounding
    }
    this->Built.Inner[triangle] = patch.Inner;

    if ((own ? fails : !this->InRange(patch)) && this->Part.OwnsTriangle(triangle))
    {
      assert(this->Rungs[triangle] != Rung::Last && "the last rung never fails");
      this->Wanted[triangle] = static_cast<Rung>(static_cast<int>(this->Rungs[triangle]) + 1);
    }
  }

  bool InRange(const Patch& patch) const
  {
    const Interval range = this->Bounds.On(patch.Corner);
    const Interval reach = patch.Range();
    const double slack = LimiterSlack(reach.Magnitude());
    return (reach.Low >= range.Low - slack || StaysClear(patch.Clearance(range.Low, 1), slack)) &&
      (reach.High <= range.High + slack || StaysClear(patch.Clearance(range.High, -1), slack));
  }

  const Region& Part;
  const Mesh& Triangulation;
  const Limits Bounds;

  const Scheme Choice;
  Executor& Threads;

  Spline Built;
  Buffer<Rung> Rungs;
  Buffer<Rung> Wanted;
  /// Where in Ranges each triangle above the Free rung has its entry.
  Buffer<Index> Slots;
  std::atomic<Index> SlotCount{ 0 };
  Buffer<InnerRanges> Ranges;
  /// The least factor asked of each site's gradient in this round.
  Buffer<std::atomic<double>> GradientScales;
  Buffer<std::uint8_t> Limited;

  /// What each step of a round leaves for the next to do.
  Flags Scaled;
  Flags Reshaped;
  Flags Stale;
};

}

LimitedSpline BuildSpline(const Region& region, HermiteData data, const Limits& limits,
  const Scheme& scheme, Executor& executor, Team& team)
{
  return Limiter(region, std::move(data), limits, scheme, executor).Run(team);
}

}
