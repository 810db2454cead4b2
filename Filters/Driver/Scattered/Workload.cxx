#include "Driver/Scattered/Workload.h"

#include "Driver/OutputSize.h"

namespace bounded
{
namespace
{

/// At the peak, for the triangulation and one array: the speed benchmark measures about 370.
constexpr double BytesPerSite = 420;
/// For each further spline that is kept: 24 for a value and a gradient, 25 for each of two
/// triangles, and flags.
constexpr double BytesPerSiteAndSpline = 80;
/// A probe point's position, its key and place on the curve, and its Reading, which is held twice.
constexpr double BytesPerProbePoint = 140;
/// For each further triangulation that is kept, with its neighbourhoods and its locator.
constexpr double BytesPerSiteAndTriangulation = 240;
/// For a Boundary's segments, and the sets in which its loops are checked.
constexpr double BytesPerBoundaryPoint = 200;

/// With Stacking: a layer's rows, their copies while it is ordered and fitted, and its merged
/// sites.
constexpr double BytesPerRowAndLayer = 120;

/// Both kinds twice, the prediction, the point in two kinds of coordinates, and its place on a
/// curve.
constexpr int NumbersPerStandardError = 14;

/// `sites` are this rank's share of all `rows`, which `input` describes.
OutputSize SizeOf(const Means& means, const OutputRequest& output, std::int64_t probePoints,
  std::int64_t rows, double sites, const std::string& input)
{
  if (output.Kind == OutputKind::Image)
  {
    const auto [columns, lines] = output.ImageDimensions;
    // Distributed, a rank's triangles may all lie in other ranks' pixels.
    return { Text("An image of ", columns, " x ", lines),
      Message().Remedy(
        output.ImageSpacing > 0 ? Increase("ImageSpacing") : Decrease("ImageDimensions")),
      1.0 * columns * lines, bytes::Mask,
      means.Ranks.Distributed() ? 4.0 / means.Ranks.Size() : 1 };
  }
  if (output.Kind == OutputKind::Probe)
  {
    return { Text("Probing ", probePoints, " points"),
      Message().Remedy("use a ", Property("Probe"), " with fewer points"),
      static_cast<double>(probePoints), BytesPerProbePoint };
  }
  if (IsTable(output.Kind))
  {
    return { "A table", {}, 0, 0 };
  }
  if (output.Kind == OutputKind::BezierCells)
  {
    // A site has two triangles, so six pieces with 27 control points between them.
    return { "Making Bezier Cells for " + input, Message().Remedy(Change("OutputType")), 27 * sites,
      bytes::Position + 6 * bytes::BezierTriangle / 27 };
  }
  const int segments = output.Segments(rows);
  return { Message("A surface of ", input, " with ", Property("Refinement"), " ", segments),
    Message().Remedy(Decrease("Refinement")), sites * segments * segments, bytes::SurfacePoint };
}

}

double RequireMemoryFor(const Workload& load, const Means& means, const ScatteredRequest& request,
  const OutputRequest& output, std::int64_t supportSites)
{
  const std::int64_t rows = load.Rows;

  const auto boundary = static_cast<double>(output.BoundaryPoints);
  const bool onData = request.OnDataTriangles() || output.Kind == OutputKind::Sites;
  const std::int64_t vertices = supportSites + (onData ? rows : 0);
  const double sites =
    static_cast<double>(vertices) / (request.Curvature ? 1 : means.Ranks.Size()) + boundary;
  const auto arrays = load.Arrays;
  const double triangulations = request.OnDataTriangles() ? load.Triangulations : arrays;
  const bool curved =
    request.Options.Fitting.Lower.Curved() || request.Options.Fitting.Upper.Curved();
  const double fields = request.Kriging
    ? (arrays + (curved ? 2 : 0)) * KrigingMemory(static_cast<double>(rows), means.Ranks.Size())
    : 0;
  const double layers = request.Stacking
    ? arrays * BytesPerRowAndLayer * static_cast<double>(rows) / means.Ranks.Size()
    : 0;
  const double fitting = load.Fitted
    ? 0
    : load.CopiedBytes + fields + layers + boundary * BytesPerBoundaryPoint +
      sites *
        (BytesPerSite + BytesPerSiteAndSpline * (arrays * (curved ? 3 : 1) - 1) +
          BytesPerSiteAndTriangulation * (triangulations - 1));
  const std::string input = Text(rows, " sites",
    boundary > 0 ? Text(" and a Boundary of ", output.BoundaryPoints, " points") : "");
  means.Memory.Require(fitting, "Interpolating " + input,
    Message().Remedy("use fewer points").Or("take fewer ", Property("ExtraArrays")));

  RequireOutputMemory(means.Memory, fitting, output, arrays,
    (curved ? 2 : 0) + (output.WithErrors() ? NumbersPerStandardError : 0),
    SizeOf(means, output, load.ProbePoints, vertices, sites, input));
  return sites * triangulations * BytesPerSiteAndTriangulation;
}

}
