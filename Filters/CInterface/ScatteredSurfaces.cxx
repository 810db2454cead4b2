#include "CInterface/ScatteredSurfaces.h"

#include "CInterface/Locks.h"
#include "CInterface/Request.h"
#include "Core/Scattered/Sampling/Raster.h"
#include "Core/Scattered/Sampling/Tessellation.h"
#include "Driver/Scattered/Reach.h"
#include "Driver/Scattered/Sampling.h"
#include "Driver/Scattered/Workload.h"

namespace bounded::cinterface
{
namespace
{

/// What the standard errors need to know of an output.
struct Sampled
{
  Columns Arrays;
  std::size_t Count;
  /// In the plane.
  std::function<Vector2(std::size_t)> PositionOf;
};

Sampled SampleMesh(
  const Interpolant& surface, const OutputRequest& output, const Means& means, Results& results)
{
  const TriangulatedSites& sites = surface.Triangulated->Sites;
  const Plane& plane = surface.Space.Frame;
  const Tessellation mesh(sites.Domain(), output.Segments(sites.SiteCount), false, means.Threads);
  mesh.Connect(
    results.AddIntegers("Triangles", mesh.TriangleCount(), 3), !plane.RightHanded(), means.Threads);
  const std::size_t count = mesh.Points().PointCount();
  const Lift lift = LiftOf(surface, output, means.Ranks);
  const MeshColumns columns{ ColumnsOf(surface, output, results.ColumnMaker(count)),
    results.AddReals("Points", count, 3), results.AddReals("Normals", count, 3), lift.Scale,
    lift.Base };
  mesh.Sample(surface.Certified, columns, means.Threads);
  return { columns.Arrays, count, [&plane, p = columns.Points](std::size_t i) {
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
  const Columns columns = ColumnsOf(surface, output, results.ColumnMaker(pixels.Count()));
  Rasterize(surface.Certified, surface.Triangulated->Finder(means.Threads), pixels,
    surface.Triangulated->Sites.Rounding, columns, means.Threads);
  return { columns, pixels.Count(), [pixels](std::size_t i) { return pixels.PositionOf(i); } };
}

Sampled SamplePoints(const Interpolant& surface, const OutputRequest& output,
  const PointSource& points, const Means& means, Results& results)
{
  const Columns columns = ColumnsOf(surface, output, results.ColumnMaker(points.Count));
  ReadAtPoints(means, surface, points, columns);
  return { columns, points.Count,
    [&](std::size_t i) { return surface.Space.Frame.Project(points.At(i)); } };
}

}

void ScatteredSurfaces::SampleArray(
  std::size_t which, const Arguments& arguments, const Means& means, Results& results) const
{
  const Interpolant& surface = this->Interpolants[which];
  const PointSource probe = arguments.Points("ProbePoints");
  OutputRequest output = this->Request.Output;
  static_cast<OutputSettings&>(output) = arguments.Output();
  ReadUncertainty(arguments, output);
  Workload load{ this->RowCount, static_cast<std::int64_t>(probe.Count) };
  load.Fitted = true;
  RequireMemoryFor(load, means, this->Request, output,
    surface.OnDataTriangles() ? 0 : surface.Triangulated->Sites.SiteCount);

  means.Threads.BeginStage("Sampling", 1);
  if (output.Kind != OutputKind::Surface)
  {
    const std::lock_guard<std::mutex> lock(MakingLocator);
    surface.Triangulated->Finder(means.Threads);
  }
  const Sampled sampled = output.Kind == OutputKind::Surface
    ? SampleMesh(surface, output, means, results)
    : (output.Kind == OutputKind::Image ? SampleImage(surface, output, means, results)
                                        : SamplePoints(surface, output, probe, means, results));
  if (output.WithErrors() && surface.Kriged)
  {
    const std::lock_guard<std::mutex> lock(MakingErrors);
    AddUncertainty(surface, output, sampled.Arrays, sampled.Count, sampled.PositionOf,
      results.ColumnMaker(sampled.Count), means.Threads);
  }
  if (const std::optional<LayerFooting>& footing = surface.RestsOn)
  {
    if (output.Kind == OutputKind::Surface)
    {
      throw InputError("Stacked layers have no mesh here.");
    }
    Results neighbour;
    this->SampleArray(footing->Neighbour, arguments, means, neighbour);
    SumLayer(
      *footing, neighbour.ColumnFinder(), results.ColumnFinder(), sampled.Count, means.Threads);
  }
}

}
