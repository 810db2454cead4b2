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
/// would cost them three digits, for the last digit of its own.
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
  Fitter(const TriangulatedSites& triangulated, const FitSettings& settings, Executor& executor,
    Team& team)
    : Sites(triangulated)
    , Triangulation(triangulated.Domain().Triangulation)
    , Settings(settings)
    , Threads(executor)
    , Ranks(team)
  {
  }

  Fit Run(Observations observed, Interval dataRange)
  {
    const Bound& lower = this->Settings.Lower;
    const Bound& upper = this->Settings.Upper;
    const Limits limits{ { LevelOf(lower, dataRange.Low, -Infinity),
                           LevelOf(upper, dataRange.High, Infinity) },
      lower.Mode == BoundMode::LocalRange, upper.Mode == BoundMode::LocalRange };

    this->Threads.BeginStage("Estimating gradients", 0.6);
    HermiteData data =
      this->Completed(std::move(observed.Values), std::move(observed.Gradients), limits);

    this->Threads.BeginStage("Keeping the bounds", 0.75);
    Fit fit;
    Surface& surface = fit.Result;
    surface.Domain = &this->Triangulation;
    surface.ShapeLimits = limits;
    Scheme scheme = this->Settings.Method;
    if (lower.Curved() || upper.Curved())
    {
      BoundAtSites below = this->AtSites(lower, limits.Range.Low, std::move(observed.Lower));
      BoundAtSites above = this->AtSites(upper, limits.Range.High, std::move(observed.Upper));
      this->ConfineSupport(data, below, above);
      fit.Attained = this->AttainedBy(data.Values);
      this->Flatten(data, std::move(below), std::move(above), surface);
      scheme.Rule.Addend =
        Present(surface.Width) ? nullptr : std::get_if<Polynomial>(&surface.Base);
    }
    else
    {
      fit.Attained = this->AttainedBy(data.Values);
    }

    LimitedSpline shape = BuildSpline(this->Sites.Domain(), std::move(data), surface.ShapeLimits,
      scheme, this->Threads, this->Ranks);
    surface.Shape = std::move(shape.Result);
    fit.Limited = std::move(shape.Limited);
    return fit;
  }

private:
  static double LevelOf(const Bound& bound, double dataEnd, double otherwise)
  {
    return bound.Mode == BoundMode::Constant
      ? bound.Formula.CentreValue()
      : (bound.Mode == BoundMode::DataRange ? dataEnd : otherwise);
  }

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

  /// With gradients, and with the support sites.
  HermiteData Completed(Buffer<double> values, Buffer<Vector2> gradients, const Limits& limits)
  {
    if (!this->Ranks.Any(!gradients.empty()))
    {
      gradients =
        this->Sites.Gradients(values, this->Settings.Gradients, this->Threads, this->Ranks);
    }
    HermiteData data{ std::move(values), std::move(gradients) };
    ExtendToSupport(data, this->Sites.Data().Triangulation, this->Triangulation, limits);
    return data;
  }

  BoundAtSites AtSites(const Bound& bound, double level, Buffer<double> array)
  {
    if (bound.Mode == BoundMode::None)
    {
      return {};
    }
    if (bound.Mode == BoundMode::Array)
    {
      return { true, std::nullopt, this->Completed(std::move(array), {}, {}) };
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

  /// Extrapolated bounds must not cross, and extrapolated values must keep them.
  void ConfineSupport(HermiteData& data, BoundAtSites& below, BoundAtSites& above) const
  {
    for (Index site = this->Sites.Data().Triangulation.SiteCount();
         site < this->Triangulation.SiteCount(); ++site)
    {
      Interval allowed{ below.Present ? below.Sites.Values[site] : -Infinity,
        above.Present ? above.Sites.Values[site] : Infinity };
      if (allowed.Empty() && !above.Formula)
      {
        allowed.High = above.Sites.Values[site] = allowed.Low;
      }
      else if (allowed.Empty() && !below.Formula)
      {
        allowed.Low = below.Sites.Values[site] = allowed.High;
      }
      data.Values[site] = allowed.Nearest(data.Values[site]);
    }
  }

  Spline Interpolant(HermiteData data, const Limits& limits)
  {
    return BuildSpline(this->Sites.Domain(), std::move(data), limits, this->Settings.Method,
      this->Threads, this->Ranks)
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
      if (values[site] != 0 && this->Sites.Domain().OwnsSite(site))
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
      throw InputError(Text("The ", fromBelow ? "lower" : "upper",
        " bound is over a million times the size of the data, which would lose their digits "
        "beside it. Bring it nearer, or set its mode to None."));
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

  const TriangulatedSites& Sites;
  const Mesh& Triangulation;
  const FitSettings& Settings;
  Executor& Threads;
  Team& Ranks;
};

}

Fit FitSurface(const TriangulatedSites& triangulated, Observations observed, Interval dataRange,
  const FitSettings& settings, Executor& executor, Team& team)
{
  return Fitter(triangulated, settings, executor, team).Run(std::move(observed), dataRange);
}

}
