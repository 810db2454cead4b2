#include "Core/Scattered/Bounds/Bounds.h"

#include "Core/Common/Admission.h"

#include <numeric>

namespace bounded
{
namespace
{

struct Violations
{
  Offenders<Vector2> Crossed;
  Offenders<Vector2> Outside;

  Violations operator+(Violations other) const
  {
    other.Crossed.Add(this->Crossed);
    other.Outside.Add(this->Outside);
    return other;
  }
};

double LevelOf(const Bound& bound, double dataEnd, double otherwise)
{
  return bound.Mode == BoundMode::Constant
    ? bound.Formula.CentreValue()
    : (bound.Mode == BoundMode::DataRange ? dataEnd : otherwise);
}

double BoundAt(
  const Bound& bound, const Buffer<double>& array, Index number, Vector2 position, double otherwise)
{
  switch (bound.Mode)
  {
    case BoundMode::Constant:
      return bound.Formula.CentreValue();
    case BoundMode::Expression:
      return bound.Formula.At(position).Value;
    case BoundMode::Array:
      return array[number];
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

/// Puts each value within the bounds at the site `siteOf(its number)`, unless that is NoIndex.
/// Returns those that moved by more than rounding, or throws InputError for bounds that cross.
template <typename SiteOf>
Offenders<Vector2> MoveOntoBounds(Observations& observed, const SiteOf& siteOf,
  const TriangulatedSites& triangulated, const Bound& lower, const Bound& upper, Executor& executor,
  Team& team)
{
  const DataMesh& data = triangulated.Data();
  const auto check = [&](std::size_t begin, std::size_t end)
  {
    Violations found;
    for (auto i = static_cast<Index>(begin); i < static_cast<Index>(end); ++i)
    {
      const Index site = siteOf(i);
      if (site == NoIndex)
      {
        continue;
      }
      const Vector2 p = data.Position(site);
      const Interval allowed{ BoundAt(lower, observed.Lower, i, p, -Infinity),
        BoundAt(upper, observed.Upper, i, p, Infinity) };
      const double value = observed.Values[i];
      if (allowed.Contains(value))
      {
        continue;
      }
      const double rounding =
        RoundingOf(lower, triangulated.Axes, p) + RoundingOf(upper, triangulated.Axes, p);
      const double limit = observed.Values[i] = allowed.Nearest(value);
      if (data.OwnsSite(site) && -allowed.Width() > rounding)
      {
        found.Crossed.Add({ 1, p, -allowed.Width(), allowed.Low, allowed.High });
      }
      if (data.OwnsSite(site) && std::abs(value - limit) > rounding)
      {
        found.Outside.Add({ 1, p, std::abs(value - limit), value, limit });
      }
    }
    return found;
  };
  const auto [crossed, outside] =
    team.Reduce(executor.Reduce(
                  observed.Values.size(), 4 * Executor::Grain, Violations{}, check, std::plus<>()),
      std::plus<>());
  if (crossed.Count > 0)
  {
    throw InputError(Message("The bounds cross at ", crossed.Count, " of the sites; most at ",
      triangulated.Axes.Describe(crossed.Worst), ", where the lower bound ", crossed.Value,
      " is above the upper bound ", crossed.Limit, ".")
                       .Remedy("change one of them"));
  }
  return outside;
}

}

Limits LimitsOf(const Bound& lower, const Bound& upper, Interval dataRange)
{
  return { { LevelOf(lower, dataRange.Low, -Infinity), LevelOf(upper, dataRange.High, Infinity) },
    lower.Mode == BoundMode::LocalRange, upper.Mode == BoundMode::LocalRange };
}

void ResolveDataSign(Bound& lower, Bound& upper, Interval dataRange)
{
  const auto resolve = [](Bound& bound, bool applies)
  {
    if (bound.Mode == BoundMode::DataSign)
    {
      bound = { applies ? BoundMode::Constant : BoundMode::None, Polynomial(0) };
    }
  };
  resolve(lower, dataRange.Low >= 0);
  resolve(upper, dataRange.High <= 0 && dataRange.Low < 0);
}

void RequireCompatible(const Bound& lower, const Bound& upper)
{
  if ((lower.Mode == BoundMode::LocalRange && upper.Curved()) ||
    (upper.Mode == BoundMode::LocalRange && lower.Curved()))
  {
    const char* side = lower.Mode == BoundMode::LocalRange ? "LowerBoundMode" : "UpperBoundMode";
    throw InputError(
      Message("Local Range cannot be guaranteed together with an Expression or Array bound: "
              "it jumps from triangle to triangle, so no smooth surface can take its place.")
        .Remedy(SetTo(side, "Data Range")));
  }
  const auto constant = [](const Bound& bound)
  {
    return bound.Mode == BoundMode::Constant ? std::optional(bound.Formula.CentreValue())
                                             : std::nullopt;
  };
  RequireConstantBounds(constant(lower), constant(upper));
}

std::int64_t ClampRows(Observations& rows, const TriangulatedSites& triangulated,
  const Bound& lower, const Bound& upper, Executor& executor, Team& team)
{
  const DataMesh& data = triangulated.Data();
  Buffer<Index> sites(data.SiteCount());
  std::iota(sites.begin(), sites.end(), 0);
  sites = data.WithoutCopies(std::move(sites));
  const Buffer<Index> ownSites = triangulated.RowsOfSites().SiteOfRow(rows.Values.size());
  const auto siteOf = [&](Index row)
  { return ownSites[row] == NoIndex ? NoIndex : sites[ownSites[row]]; };
  return MoveOntoBounds(rows, siteOf, triangulated, lower, upper, executor, team).Count;
}

void RequireWithinBounds(Observations& observed, const TriangulatedSites& triangulated,
  const Bound& lower, const Bound& upper, Executor& executor, Team& team, const Message& advice)
{
  const Offenders<Vector2> outside = MoveOntoBounds(
    observed, [](Index site) { return site; }, triangulated, lower, upper, executor, team);
  if (outside.Count > 0)
  {
    throw OutOfRangeError(outside, triangulated.Axes.Describe(outside.Worst), advice);
  }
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
