#include "Core/Scattered/Scheme/Fit.h"

#include "Core/Common/Errors.h"

namespace bounded
{
namespace
{

/// A bound further than this many times the data's magnitude from 0 cannot be the base of a
/// surface: the data would lose their digits in the difference.
constexpr double FarthestBase = 1e6;

/// A side that is typically more than 2^10 times the data and the other side is not the base: it
/// would cost the data three digits, only to meet that side to its last digit.
constexpr double MostBitsLostToBase = 10;

/// Bounds that were computed to be a constant apart miss that by a few roundings of each.
constexpr double ParallelRounding = 16 * Epsilon;

/// One side of the range, where a side is curved.
struct BoundAtSites
{
  bool Present = false;
  /// Unless the bound is an array.
  std::optional<Polynomial> Formula;
  HermiteData Sites;
};

class Fitter
{
public:
  Fitter(const Region& region, const FitSettings& settings, Executor& executor, Team& team)
    : Part(region)
    , Triangulation(region.Triangulation)
    , Settings(settings)
    , Threads(executor)
    , Ranks(team)
  {
  }

  Fit Run(SiteField field, Interval dataRange)
  {
    const Bound& lower = this->Settings.Lower;
    const Bound& upper = this->Settings.Upper;
    const Limits limits = LimitsOf(lower, upper, dataRange);
    HermiteData& data = field.Data;

    this->Threads.BeginStage("Keeping the bounds", 0.75);
    Fit fit;
    Surface& surface = fit.Result;
    surface.Domain = &this->Triangulation;
    surface.ShapeLimits = limits;
    Scheme scheme = this->Settings.Method;
    if (lower.Curved() || upper.Curved())
    {
      BoundAtSites below = this->AtSites(lower, limits.Range.Low, std::move(field.Lower));
      BoundAtSites above = this->AtSites(upper, limits.Range.High, std::move(field.Upper));
      this->Confine(field, below, above);
      fit.Attained = this->AttainedBy(data.Values);
      this->Flatten(data, std::move(below), std::move(above), surface);
      scheme.Rule.Addend =
        Present(surface.Width) ? nullptr : std::get_if<Polynomial>(&surface.Base);
    }
    else
    {
      for (Index site = field.AdmittedCount; site < this->Triangulation.SiteCount(); ++site)
      {
        Confine(field, site, { limits.Range.Low, { 0, 0 } }, { limits.Range.High, { 0, 0 } });
      }
      fit.Attained = this->AttainedBy(data.Values);
    }

    LimitedSpline shape = BuildSpline(
      this->Part, std::move(data), surface.ShapeLimits, scheme, this->Threads, this->Ranks);
    surface.Shape = std::move(shape.Result);
    fit.Limited = std::move(shape.Limited);
    return fit;
  }

private:
  Interval RangeOverRanks(const Buffer<double>& values)
  {
    return this->Ranks.Reduce(RangeOf(values, this->Threads), Hull);
  }

  Interval AttainedBy(const Buffer<double>& values)
  {
    const auto chunk = [&](std::size_t begin, std::size_t end)
    {
      Interval range;
      for (std::size_t site = begin; site < end; ++site)
      {
        range.Add(
          this->Triangulation.Star(static_cast<Index>(site)).empty() ? NotANumber : values[site]);
      }
      return range;
    };
    return this->Ranks.Reduce(
      this->Threads.Reduce(values.size(), 64 * Executor::Grain, Interval{}, chunk, Hull), Hull);
  }

  BoundAtSites AtSites(const Bound& bound, double level, HermiteData array)
  {
    if (bound.Mode == BoundMode::None)
    {
      return {};
    }
    if (bound.Mode == BoundMode::Array)
    {
      return { true, std::nullopt, std::move(array) };
    }
    const Polynomial formula = bound.Curved() ? bound.Formula : Polynomial(level);
    const Index count = this->Triangulation.SiteCount();
    HermiteData data{ Buffer<double>(count), Buffer<Vector2>(count) };
    this->Threads.ForEach(count,
      [&](Index site)
      {
        const Sample sample = formula.At(this->Triangulation.Sites[site]);
        data.Values[site] = sample.Value;
        data.Gradients[site] = sample.Gradient;
      });
    return { true, formula, std::move(data) };
  }

  /// Moves a site's value onto the bound that it is beyond, if any.
  static void Confine(SiteField& field, Index site, Sample lower, Sample upper)
  {
    double& value = field.Data.Values[site];
    if (field.FollowsBounds && (value < lower.Value || value > upper.Value))
    {
      field.Data.Gradients[site] = (value < lower.Value ? lower : upper).Gradient;
    }
    value = Interval{ lower.Value, upper.Value }.Nearest(value);
  }

  /// At the sites that have no admitted datum, moves an array bound that crosses the other bound
  /// onto it, and then the value between the two.
  void Confine(SiteField& field, BoundAtSites& below, BoundAtSites& above) const
  {
    for (Index site = field.AdmittedCount; site < this->Triangulation.SiteCount(); ++site)
    {
      const auto at = [site](const BoundAtSites& bound, double ifAbsent)
      {
        return bound.Present ? Sample{ bound.Sites.Values[site], bound.Sites.Gradients[site] }
                             : Sample{ ifAbsent, { 0, 0 } };
      };
      const bool crossed = at(below, -Infinity).Value > at(above, Infinity).Value;
      if (crossed && !above.Formula)
      {
        above.Sites.Values[site] = below.Sites.Values[site];
      }
      else if (crossed && !below.Formula)
      {
        below.Sites.Values[site] = above.Sites.Values[site];
      }
      Confine(field, site, at(below, -Infinity), at(above, Infinity));
    }
  }

  Spline Interpolant(HermiteData data, const Limits& limits)
  {
    return BuildSpline(
      this->Part, std::move(data), limits, this->Settings.Method, this->Threads, this->Ranks)
      .Result;
  }

  /// The mean binary exponent of all ranks' values that are not 0, which one huge value hardly
  /// moves.
  double TypicalExponent(const Buffer<double>& values)
  {
    std::int64_t sum = 0;
    std::int64_t count = 0;
    for (Index site = 0; site < this->Triangulation.SiteCount(); ++site)
    {
      if (values[site] != 0 && this->Part.OwnsSite(site))
      {
        sum += std::ilogb(values[site]);
        ++count;
      }
    }
    sum = this->Ranks.Sum(sum);
    count = this->Ranks.Sum(count);
    return count > 0 ? static_cast<double>(sum) / static_cast<double>(count) : -Infinity;
  }

  /// The base is met exactly, and the other side only as Base + Width. So the base is a constant
  /// before an expression, and an expression before an array, unless that one is far from the data.
  bool BaseIsBelow(const HermiteData& data, const BoundAtSites& below, const BoundAtSites& above)
  {
    if (!below.Present || !above.Present)
    {
      return below.Present;
    }
    const auto rank = [](const BoundAtSites& side)
    { return side.Formula ? int(side.Formula->Variation() > 0) : 2; };
    const bool preferBelow = rank(below) <= rank(above);
    const double preferred = this->TypicalExponent((preferBelow ? below : above).Sites.Values);
    const double other = this->TypicalExponent((preferBelow ? above : below).Sites.Values);
    const bool far =
      preferred > std::max(other, this->TypicalExponent(data.Values)) + MostBitsLostToBase;
    return preferBelow != far;
  }

  /// Turns `data` into that of the surface's Shape, whose limits are numbers, and sets the Base and
  /// Width that carry it back (Surface.h).
  void Flatten(HermiteData& data, BoundAtSites below, BoundAtSites above, Surface& surface)
  {
    const bool fromBelow = this->BaseIsBelow(data, below, above);
    BoundAtSites& base = fromBelow ? below : above;

    const double magnitude = this->RangeOverRanks(data.Values).Magnitude();
    if (magnitude > 0 &&
      this->RangeOverRanks(base.Sites.Values).Magnitude() > FarthestBase * magnitude)
    {
      throw InputError(Message("The ", fromBelow ? "lower" : "upper",
        " bound is over a million times the size of the data, which would lose their digits "
        "beside it.")
                         .Remedy("bring it nearer")
                         .Or(SetTo(fromBelow ? "LowerBoundMode" : "UpperBoundMode", "None")));
    }

    double room = Infinity;
    HermiteData width;
    if (below.Present && above.Present)
    {
      room = this->SetWidth(below, above, width, surface);
    }
    const Interval range = fromBelow ? Interval{ 0, room } : Interval{ -room, 0 };
    surface.ShapeLimits = { range };

    this->Threads.ForEach(this->Triangulation.SiteCount(),
      [&](Index site)
      {
        double value = data.Values[site] - base.Sites.Values[site];
        Vector2 gradient = data.Gradients[site] - base.Sites.Gradients[site];
        if (Present(surface.Width))
        {
          // Where the bounds meet, any shape gives the datum.
          const double w = width.Values[site];
          const bool open = w > Epsilon * std::abs(data.Values[site]);
          value = open ? value / w : (range.Low + range.High) / 2;
          gradient = gradient - value * width.Gradients[site];
          // Where they all but meet, the shape's slope would be beyond what any triangle can use.
          const bool usable = open && w > Epsilon * (std::abs(gradient.X) + std::abs(gradient.Y));
          gradient = usable ? Vector2{ gradient.X / w, gradient.Y / w } : Vector2{ 0, 0 };
        }
        data.Values[site] = range.Nearest(value); // undoes rounding
        data.Gradients[site] = gradient;
      });
    surface.Base = base.Formula ? MeshFunction(*base.Formula)
                                : MeshFunction(this->Interpolant(std::move(base.Sites), {}));
  }

  /// The width that every site has, each to within its own rounding, if there is one.
  std::optional<double> CommonWidth(const BoundAtSites& below, const Buffer<double>& widths)
  {
    Interval common = Interval::Everything();
    for (std::size_t site = 0; site < widths.size(); ++site)
    {
      const double w = widths[site];
      const double rounding = ParallelRounding * (std::abs(below.Sites.Values[site]) + w);
      common = Intersection(common, Interval{ w, w }.Widened(rounding));
    }
    common = this->Ranks.Reduce(common, Intersection);
    const double least = this->RangeOverRanks(widths).Low;
    return common.Empty() ? std::nullopt : std::optional(common.Nearest(least));
  }

  /// Returns the room that Shape has: 1, or the distance between bounds that are parallel.
  double SetWidth(
    const BoundAtSites& below, const BoundAtSites& above, HermiteData& width, Surface& surface)
  {
    width = above.Sites;
    this->Threads.ForEach(this->Triangulation.SiteCount(),
      [&](Index site)
      {
        width.Values[site] = std::max(0.0, width.Values[site] - below.Sites.Values[site]);
        width.Gradients[site] = width.Gradients[site] - below.Sites.Gradients[site];
      });
    if (below.Formula && above.Formula)
    {
      const Polynomial difference = *above.Formula - *below.Formula;
      if (difference.Variation() <= ParallelRounding * difference.CentreValue())
      {
        return difference.CentreValue();
      }
      surface.Width = difference;
    }
    else if (const std::optional<double> distance = this->CommonWidth(below, width.Values))
    {
      return *distance;
    }
    else
    {
      surface.Width = this->Interpolant(width, { { 0, Infinity } });
    }
    return 1;
  }

  const Region& Part;
  const Mesh& Triangulation;
  const FitSettings& Settings;
  Executor& Threads;
  Team& Ranks;
};

}

Fit FitSurface(const Region& region, SiteField field, Interval dataRange,
  const FitSettings& settings, Executor& executor, Team& team)
{
  return Fitter(region, settings, executor, team).Run(std::move(field), dataRange);
}

}
