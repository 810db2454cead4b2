#include "Driver/Scattered/Interpolant.h"

#include "Driver/Scattered/Reach.h"

namespace bounded
{
namespace
{

/// Whether there are lines, and the box around them is wholly beside the mesh.
bool Misses(const Box& lines, const TriangulatedSites& mesh)
{
  const Box map = BoxAround({ mesh.Axes.ToPlane({ mesh.Span.X.Low, mesh.Span.Y.Low }),
    mesh.Axes.ToPlane({ mesh.Span.X.High, mesh.Span.Y.High }) });
  return !lines.Empty() &&
    Box{ Intersection(map.X, lines.X), Intersection(map.Y, lines.Y) }.Empty();
}

}

Interpolant FitByKriging(const Means& means, const ScatteredRequest& request, Rows rows,
  const ScatteredOptions& fitting, kriging::Covariates covariates, const MeshCheck& check,
  TriangulationCache& triangulations, KrigedFieldCache& fields)
{
  const KrigingOptions options{ request.Kriging.value_or(KrigingSettings{}),
    request.Output.Kind == OutputKind::Sites, check, request.Logarithms, std::move(covariates) };
  auto [surface, findings] =
    Krige(std::move(rows), fitting, options, triangulations, fields, means.Threads, means.Ranks);
  if (const auto zero = findings.ZeroStandIn;
      zero && request.Output.Threshold.value_or(Infinity) < 2 * *zero)
  {
    surface.Findings.Advice.push_back(
      Text("Threshold is below the least positive value, ", 2 * *zero,
        ", so the probabilities depend on what 0 was taken for. Raise it, or map the share of "
        "positive sites: krige an array that is 1 for those and 0 for the others."));
  }
  return { std::move(surface), {}, {}, std::move(findings) };
}

Interpolant FitByCurvature(const Means& means, const ScatteredRequest& request, Rows rows,
  const ScatteredOptions& fitting, CurvatureOptions options, bool hasBoundary,
  const MeshCheck& check, TriangulationCache& triangulations)
{
  const std::int64_t rowCount = means.Ranks.Sum<std::int64_t>(rows.Values.size());
  options.TriangulateData = request.Output.Kind == OutputKind::Sites;
  options.RequireRoom = [&](std::int64_t vertices)
  {
    means.Memory.Require(
      CurvatureMemory(static_cast<double>(rowCount), static_cast<double>(vertices)),
      Text("Solving for ", rowCount, " sites on a mesh of ", vertices, " vertices or more"),
      "Raise MeshSize, use fewer sites or simpler lines");
  };
  options.RequireRoom(0);

  Box faults;
  Box breakLines;
  for (const Line& line : options.Faults)
  {
    faults = Union(faults, BoxAround({ line[0], line[1] }));
  }
  for (const BreakSegment& segment : options.BreakLines)
  {
    breakLines = Union(breakLines, BoxAround({ segment.Ends[0], segment.Ends[1] }));
  }

  const bool boundaryUnused = hasBoundary && rows.Layout.Domain != DomainKind::Boundary;
  auto [surface, findings] = MinimizeCurvature(
    std::move(rows), fitting, std::move(options), triangulations, means.Threads, means.Ranks);
  for (const auto& [property, box] :
    { std::pair("Faults", faults), std::pair("BreakLines", breakLines) })
  {
    if (const Box whole = means.Ranks.Reduce(box, Union);
        Misses(whole, surface.Triangulated->Sites))
    {
      surface.Findings.Advice.push_back(
        Text("The ", property, " input misses the map, and has no effect: ",
          CompareExtents(findings.Data->Sites.Extent, whole),
          "Check that both have the same coordinates."));
    }
  }
  if (boundaryUnused)
  {
    surface.Findings.Advice.emplace_back("A Boundary is connected, but has no effect. Set Domain "
                                         "to Boundary, or disconnect it.");
  }
  check(surface.Triangulated->Sites.SiteCount);
  return { std::move(surface), {}, {}, std::nullopt, std::nullopt, std::move(findings) };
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

}
