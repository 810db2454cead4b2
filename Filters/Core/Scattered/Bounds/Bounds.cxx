#include "Core/Scattered/Bounds/Bounds.h"

#include "Core/Common/Errors.h"

namespace bounded
{
namespace
{

/// How many sites have a fault, and which has it worst.
struct Offence
{
  std::int64_t Count = 0;
  double Excess = 0;
  Vector2 Position{ 0, 0 };
  double Value = 0;
  double Limit = 0;

  Offence operator+(const Offence& other) const
  {
    const bool worse = other.Excess > this->Excess ||
      (other.Excess == this->Excess && other.Position < this->Position);
    Offence sum = worse ? other : *this;
    sum.Count = this->Count + other.Count;
    return sum;
  }
};

struct Offences
{
  Offence Crossed;
  Offence Outside;

  Offences operator+(const Offences& other) const
  {
    return { this->Crossed + other.Crossed, this->Outside + other.Outside };
  }
};

double BoundAt(
  const Bound& bound, const Buffer<double>& array, Index site, Vector2 position, double otherwise)
{
  switch (bound.Mode)
  {
    case BoundMode::Constant:
      return bound.Formula.CentreValue();
    case BoundMode::Expression:
      return bound.Formula.At(position).Value;
    case BoundMode::Array:
      return array[site];
    default:
      return otherwise;
  }
}

/// Data that were computed to lie on an expression miss it by their rounding and by ours.
double RoundingOf(const Bound& bound, const Scaling& axes, Vector2 site)
{
  const Vector2 scaling = Epsilon * axes.Shrunk({ std::abs(site.X), std::abs(site.Y) });
  return bound.Mode == BoundMode::Expression ? bound.Typed.RoundingAt(axes.ToPlane(site), scaling)
                                             : 0;
}

}

void RequireCompatible(const Bound& lower, const Bound& upper)
{
  if ((lower.Mode == BoundMode::LocalRange && upper.Curved()) ||
    (upper.Mode == BoundMode::LocalRange && lower.Curved()))
  {
    throw InputError("Local Range cannot be guaranteed together with an Expression or Array bound: "
                     "it jumps from triangle to triangle, so no smooth surface can take its place. "
                     "Use Data Range for that side instead.");
  }
  for (const Bound* bound : { &lower, &upper })
  {
    if (bound->Mode == BoundMode::Constant && !std::isfinite(bound->Formula.CentreValue()))
    {
      throw InputError(Text(bound == &lower ? "LowerBound" : "UpperBound",
        " is not a finite number. For no bound, set its mode to None."));
    }
  }
  if (lower.Mode == BoundMode::Constant && upper.Mode == BoundMode::Constant &&
    lower.Formula.CentreValue() > upper.Formula.CentreValue())
  {
    throw InputError(
      Text("The lower bound ", lower.Formula.CentreValue(), " is above the upper bound ",
        upper.Formula.CentreValue(), ". Change LowerBound or UpperBound."));
  }
}

std::int64_t ClampOrReject(Observations& observed, const TriangulatedSites& triangulated,
  const Bound& lower, const Bound& upper, bool clamp, Executor& executor, Team& team)
{
  const Region& region = triangulated.Data();

  const auto check = [&](std::size_t begin, std::size_t end)
  {
    Offences found;
    for (auto site = static_cast<Index>(begin); site < static_cast<Index>(end); ++site)
    {
      const Vector2 p = region.Triangulation.Sites[site];
      const Interval allowed{ BoundAt(lower, observed.Lower, site, p, -Infinity),
        BoundAt(upper, observed.Upper, site, p, Infinity) };
      const double value = observed.Values[site];
      if (allowed.Contains(value))
      {
        continue;
      }
      const double rounding =
        RoundingOf(lower, triangulated.Axes, p) + RoundingOf(upper, triangulated.Axes, p);
      const double limit = observed.Values[site] = allowed.Nearest(value);
      if (region.OwnsSite(site) && -allowed.Width() > rounding)
      {
        found.Crossed =
          found.Crossed + Offence{ 1, -allowed.Width(), p, allowed.Low, allowed.High };
      }
      if (region.OwnsSite(site) && std::abs(value - limit) > rounding)
      {
        found.Outside = found.Outside + Offence{ 1, std::abs(value - limit), p, value, limit };
      }
    }
    return found;
  };
  const auto [crossed, outside] = team.Reduce(
    executor.Reduce(observed.Values.size(), 4 * Executor::Grain, Offences{}, check, std::plus<>()),
    std::plus<>());

  if (crossed.Count > 0)
  {
    throw InputError(Text("The bounds cross at ", crossed.Count, " of the sites; most at ",
      triangulated.Axes.Describe(crossed.Position), ", where the lower bound ", crossed.Value,
      " is above the upper bound ", crossed.Limit, ". Change one of them."));
  }
  if (outside.Count > 0 && !clamp)
  {
    throw InputError(Text(outside.Count, outside.Count == 1 ? " value is" : " values are",
      " out of range; the worst is ", outside.Value, " at ",
      triangulated.Axes.Describe(outside.Position),
      outside.Value < outside.Limit ? ", below the lower bound " : ", above the upper bound ",
      outside.Limit, ". Change the bound, or set OutOfRange to Clamp Data."));
  }
  return outside.Count;
}

Interval RangeOf(const Buffer<double>& values, Executor& executor)
{
  return executor.Reduce(
    values.size(), 64 * Executor::Grain, Interval{},
    [&](std::size_t begin, std::size_t end)
    {
      Interval range;
      std::for_each(&values[begin], values.data() + end, [&](double v) { range.Add(v); });
      return range;
    },
    Hull);
}

}
