#include "Driver/Scattered/Sampling.h"

namespace bounded
{
namespace
{

/// The truth keeps the bounds too, so it is certain to be above a threshold below them.
void StoreExceedances(const Interpolant& kriged, const Columns& columns,
  const Buffer<double>& chances, double threshold, double* result)
{
  const Interval constant =
    kriged.Certified->Curved() ? Interval::Everything() : kriged.Certified->ShapeLimits.Range;
  for (std::size_t i = 0; i < chances.size(); ++i)
  {
    const bool certain = threshold < (columns.Lower ? columns.Lower[i] : constant.Low);
    const bool impossible = threshold >= (columns.Upper ? columns.Upper[i] : constant.High);
    result[i] = std::isnan(chances[i]) || !(certain || impossible) ? chances[i]
                                                                   : static_cast<double>(certain);
  }
}

}

Columns ColumnsOf(const Interpolant& interpolant, const OutputRequest& output, const NewColumn& add)
{
  const bool curved = interpolant.Certified->Curved();
  const Interval range = interpolant.Certified->ShapeLimits.Range;
  return { interpolant.Space, add("", 1), output.WithGradients() ? add("Gradient", 3) : nullptr,
    curved && range.Low > -Infinity ? add("LowerBound", 1) : nullptr,
    curved && range.High < Infinity ? add("UpperBound", 1) : nullptr };
}

Lift LiftOf(const Interpolant& interpolant, const OutputSettings& output, Team& team)
{
  Box map;
  const Mesh& mesh = interpolant.Triangulated->Sites.Domain().Triangulation;
  for (Index site = 0; output.Heights == HeightMode::Relief && site < mesh.SiteCount(); ++site)
  {
    if (!mesh.Star(site).empty())
    {
      map.Add(interpolant.Space.Axes.ToPlane(mesh.Sites[site]));
    }
  }
  return output.LiftFor(interpolant.Reported.Range(), team.Reduce(map, Union).Size());
}

void ReadAtPoints(const Means& means, const Interpolant& interpolant, const PointSource& points,
  const Columns& columns)
{
  const Embedding& space = interpolant.Space;
  const TriangulatedSites& triangulated = interpolant.Triangulated->Sites;
  Buffer<Vector2> positions(points.Count);
  means.Threads.ForEach(points.Count,
    [&](std::size_t i) { positions[i] = space.Axes.ToSite(space.Frame.Project(points.At(i))); });

  // A single-precision point that is meant to be on the border misses it by its own rounding.
  const double precision = means.Ranks.Max(points.Precision);
  const auto roundingOf = [precision](Interval side)
  { return std::min(precision * side.Magnitude(), CoarsestRounding * side.Width()); };
  const Vector2 rounding = triangulated.Rounding +
    space.Axes.Stretched({ roundingOf(triangulated.Extent.X), roundingOf(triangulated.Extent.Y) });

  const Buffer<Reading> readings =
    ReadPositions(interpolant.Certified, interpolant.Triangulated->Finder(means.Threads), positions,
      rounding, means.Threads, means.Ranks);
  means.Threads.ForEach(readings.size(), [&](std::size_t i) { columns.Store(i, readings[i]); });
}

void AddUncertainty(const Interpolant& interpolant, const OutputRequest& output,
  const Columns& columns, std::size_t count, const std::function<Vector2(std::size_t)>& positionOf,
  const NewColumn& add, Executor& executor)
{
  if (!output.WithErrors() || !interpolant.Kriged)
  {
    return;
  }
  const KrigingFindings& kriged = *interpolant.Kriged;
  Buffer<Vector2> points(count);
  executor.ForEach(count,
    [&](std::size_t i) {
      points[i] = std::isnan(columns.Values[i]) ? Vector2{ NotANumber, NotANumber } : positionOf(i);
    });
  const Buffer<StandardError> errors = kriged.StandardErrors(points, executor);
  const std::string scale = kriged.Logarithmic ? "Log" : "";
  if (output.StandardErrors)
  {
    std::transform(errors.begin(), errors.end(), add(scale + "StandardError", 1),
      std::mem_fn(&StandardError::OfField));
  }
  if (output.ReadingErrors)
  {
    std::transform(errors.begin(), errors.end(), add(scale + "ReadingError", 1),
      std::mem_fn(&StandardError::OfReading));
  }
  if (const std::optional<double> threshold = output.Threshold)
  {
    StoreExceedances(interpolant, columns, kriged.Exceedances(points, errors, *threshold, executor),
      *threshold, add("Exceedance", 1));
  }
}

void SumLayer(const LayerFooting& footing, const FindColumn& neighbour, const FindColumn& own,
  std::size_t count, Executor& executor)
{
  const auto combine = [&](const char* suffix, std::size_t components, const auto& rule)
  {
    if (double* to = own(suffix))
    {
      const double* from = neighbour(suffix);
      executor.ForEach(components * count, [&](std::size_t i) { to[i] = rule(from[i], to[i]); });
    }
  };
  const auto sum = [&](double level, double thickness) { return level + footing.Sign * thickness; };
  combine("", 1, sum);
  combine("Gradient", 3, sum);
  // The errors are already those of the level.
  if (footing.ByLevel)
  {
    return;
  }
  // The errors of a layer and of the thickness on it are taken to be independent.
  for (const char* suffix : { "StandardError", "ReadingError" })
  {
    combine(suffix, 1, [](double level, double thickness) { return std::hypot(level, thickness); });
  }
}

}
