#include "CInterface/ScatteredSurfaces.h"

#include "Core/Scattered/Sampling/Raster.h"
#include "Core/Scattered/Sampling/Tessellation.h"
#include "Driver/Scattered/Reach.h"
#include "Driver/Scattered/Workload.h"

namespace bounded::cinterface
{
namespace
{

/// What the standard errors need to know of an output.
struct Sampled
{
  const double* Values;
  std::size_t Count;
  /// In the plane.
  std::function<Vector2(std::size_t)> PositionOf;
};

Columns ColumnsFor(
  const Interpolant& surface, const OutputRequest& output, std::size_t count, Results& results)
{
  const bool curved = surface.Certified->Curved();
  const Interval range = surface.Certified->ShapeLimits.Range;
  return { surface.Space, results.AddReals("Values", count),
    output.ComputeGradient ? results.AddReals("Gradient", count, 3) : nullptr,
    curved && range.Low > -Infinity ? results.AddReals("LowerBound", count) : nullptr,
    curved && range.High < Infinity ? results.AddReals("UpperBound", count) : nullptr };
}

Sampled SampleMesh(
  const Interpolant& surface, const OutputRequest& output, const Means& means, Results& results)
{
  const TriangulatedSites& sites = surface.Triangulated->Sites;
  const Plane& plane = surface.Space.Frame;
  const Tessellation mesh(sites.Domain(), output.Segments(sites.SiteCount), false, means.Threads);
  mesh.Connect(
    results.AddIntegers("Triangles", mesh.TriangleCount(), 3), !plane.RightHanded(), means.Threads);
  const std::size_t count = mesh.Points().PointCount();
  const MeshColumns columns{ ColumnsFor(surface, output, count, results),
    results.AddReals("Points", count, 3), results.AddReals("Normals", count, 3),
    output.HeightScale };
  mesh.Sample(surface.Certified, columns, means.Threads);
  return { columns.Arrays.Values, count, [&plane, p = columns.Points](std::size_t i) {
            return plane.Project({ p[3 * i], p[3 * i + 1], p[3 * i + 2] });
          } };
}

/// The Image's first two indices run along the plane, whichever way that is turned.
Sampled SampleImage(
  const Interpolant& surface, const OutputRequest& output, const Means& means, Results& results)
{
  if (!output.ImageBounds || std::min(output.ImageDimensions[0], output.ImageDimensions[1]) < 2)
  {
    throw InputError("The surface was not fitted for an Image.");
  }
  const ImagePlace place = PlaceOfImage(output, surface.Space.Frame, 2);
  results.AddRow("Dimensions", output.ImageDimensions);
  results.AddRow("Origin", place.Origin);
  results.AddRow("Spacing", place.Spacing);
  results.AddRow("Direction", place.Direction);
  const PixelBlock pixels{ { output.ImageBounds->X.Low, place.Spacing[0], 0,
                             output.ImageDimensions[0] },
    { output.ImageBounds->Y.Low, place.Spacing[1], 0, output.ImageDimensions[1] } };
  const Columns columns = ColumnsFor(surface, output, pixels.Count(), results);
  Rasterize(surface.Certified, surface.Triangulated->Finder(means.Threads), pixels,
    surface.Triangulated->Sites.Rounding, columns, means.Threads);
  return { columns.Values, pixels.Count(),
    [pixels](std::size_t i) { return pixels.PositionOf(i); } };
}

Sampled SamplePoints(const Interpolant& surface, const OutputRequest& output,
  const PointSource& points, const Means& means, Results& results)
{
  const Columns columns = ColumnsFor(surface, output, points.Count, results);
  ReadAtPoints(means, surface, points, columns);
  return { columns.Values, points.Count,
    [&](std::size_t i) { return surface.Space.Frame.Project(points.At(i)); } };
}

void AddErrorsOfField(
  const KrigingFindings& kriged, const Sampled& sampled, Executor& executor, Results& results)
{
  Buffer<Vector2> points(sampled.Count);
  executor.ForEach(sampled.Count,
    [&](std::size_t i)
    {
      points[i] =
        std::isnan(sampled.Values[i]) ? Vector2{ NotANumber, NotANumber } : sampled.PositionOf(i);
    });
  const Buffer<StandardError> errors = kriged.StandardErrors(points, executor);
  std::transform(errors.begin(), errors.end(),
    results.AddReals(kriged.Logarithmic ? "LogStandardError" : "StandardError", sampled.Count),
    std::mem_fn(&StandardError::OfField));
}

}

void ScatteredSurfaces::SampleArray(
  std::size_t which, const Arguments& arguments, const Means& means, Results& results) const
{
  const Interpolant& surface = this->Interpolants[which];
  const PointSource probe = arguments.Points("ProbePoints");
  ScatteredRequest request = this->Request;
  request.ExtraArrays.clear();
  OutputRequest& output = request.Output;
  static_cast<OutputSettings&>(output) = arguments.Output();
  output.StandardErrors = arguments.Flag("ComputeStandardError");
  Workload load{ this->RowCount, static_cast<std::int64_t>(probe.Count) };
  load.Fitted = true;
  RequireMemoryFor(
    load, means, request, surface.OnDataTriangles() ? 0 : surface.Triangulated->Sites.SiteCount);

  means.Threads.BeginStage("Sampling", 1);
  if (output.Kind != OutputKind::Surface)
  {
    const std::lock_guard<std::mutex> lock(this->MadeOnDemand);
    surface.Triangulated->Finder(means.Threads);
  }
  const Sampled sampled = output.Kind == OutputKind::Surface
    ? SampleMesh(surface, output, means, results)
    : (output.Kind == OutputKind::Image ? SampleImage(surface, output, means, results)
                                        : SamplePoints(surface, output, probe, means, results));
  if (output.StandardErrors && surface.Kriged)
  {
    const std::lock_guard<std::mutex> lock(this->MadeOnDemand);
    AddErrorsOfField(*surface.Kriged, sampled, means.Threads, results);
  }
}

}
