#include "Pipeline/Grid/Interpolation.h"

#include "Core/Grid/Interpolate.h"
#include "Core/Grid/Sampling/Integrand.h"
#include "Pipeline/Grid/NodeReader.h"
#include "Pipeline/Grid/Outputs.h"
#include "Pipeline/OutputSize.h"
#include "Pipeline/Selection.h"
#include "Pipeline/Tables.h"

#include <vtkStreamingDemandDrivenPipeline.h>

#include <iomanip>

namespace bounded::grid
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// The part of the result that this rank is to give.
struct Target
{
  Extent Cells;
  /// For an Image: its whole extent, and the part.
  FlatExtent Image;
  Extent Pixels;
};

/// Each rank owns the lowest nodes of a piece's cells, and the grid's last nodes beside them.
std::vector<Extent> Shares(const FlatExtent& grid, int ranks)
{
  const Extent nodes = grid.Nodes();
  std::vector<Extent> shares;
  for (int rank = 0; rank < ranks; ++rank)
  {
    Extent share = grid.Piece(rank, ranks);
    share.I1 += share.I1 == nodes.I1 - 1;
    share.J1 += share.J1 == nodes.J1 - 1;
    shares.push_back(share);
  }
  return shares;
}

/// The arrays to interpolate. Collective.
std::vector<std::string> ArrayNames(const Job& job, const Request& request)
{
  const std::string name = request.Scalars.empty() ? DefaultArrayName(job) : request.Scalars;
  if (name.empty())
  {
    throw InputError("The input has no array with one component. Make one with the Calculator.");
  }
  return DistinctNames(name, request.ExtraArrays);
}

/// The segments per edge that the property Refinement stands for on this grid.
int ChooseRefinement(const OutputSettings& output, const FlatExtent& grid)
{
  const bool image = IsStructured(output.Kind);
  if (!image && output.Kind != OutputKind::Surface)
  {
    return 1;
  }
  // About four million pixels, or a million triangles. With 32 segments, a small table still fills
  // a view.
  return output.SegmentsFor(
    image ? 4e6 : 5e5, static_cast<double>(CellsBetween(grid.Nodes()).Size()), 32);
}

Target ChooseTarget(const Job& job, const Frame& frame, OutputKind kind, int refinement)
{
  vtkInformation* asked = job.OutputInformation;
  const int piece = Pipeline::GetUpdatePiece(asked);
  const int pieces = std::max(Pipeline::GetUpdateNumberOfPieces(asked), 1);
  if (kind == OutputKind::Probe || IsTable(kind))
  {
    return { frame.Flat.Piece(job.Ranks.Rank(), job.Ranks.Size()), {}, {} };
  }
  const std::optional<FlatExtent> refined = frame.Flat.Refined(refinement);
  if (!refined)
  {
    throw MemoryRefusal(Text("With Refinement ", refinement, ", the output's indices would be too ",
      "large for VTK and for any MemoryLimit. Lower Refinement."));
  }
  if (!IsStructured(kind))
  {
    return { frame.Flat.Piece(piece, pieces), {}, {} };
  }

  // The executive has divided the update extent, but it is void where the whole extent was not
  // known in advance: for blocks, and for an input that has changed its size since it was
  // announced.
  VtkExtent announced = NoExtent;
  VtkExtent update = NoExtent;
  Pipeline::GetWholeExtent(asked, announced.data());
  Pipeline::GetUpdateExtent(asked, update.data());
  const bool unknown = job.Ranks.Any(job.IsBlock || announced != refined->Whole);
  const Extent pixels = unknown ? CornersOf(refined->Piece(piece, pieces))
                                : Overlap(refined->Nodes(update), refined->Nodes());
  return { CellsUnder(frame, kind, refinement, pixels), *refined, pixels };
}

OutputSize SizeOf(const Job& job, OutputKind kind, const Target& target, double refinement)
{
  const auto size = [](const char* output, double points, double bytesPerPoint, const char* remedy)
  {
    return OutputSize{ Text(output, " of ", std::fixed, std::setprecision(0), points, " points"),
      remedy, points, bytesPerPoint };
  };
  // A Lattice has a number for each of its places.
  const auto cells = static_cast<double>(target.Cells.Size());
  switch (kind)
  {
    case OutputKind::Image:
    case OutputKind::RectilinearGrid:
      return size(
        "An image", static_cast<double>(target.Pixels.Size()), bytes::Mask, "Lower Refinement");
    case OutputKind::Probe: // each point's number, its place in the plane, and a sample that may
                            // travel
      return size("A probe", static_cast<double>(job.Probe->GetNumberOfPoints()),
        bytes::Id + 6 * bytes::Number + bytes::Mask, "Probe fewer points");
    case OutputKind::BezierCells: // four pieces to a cell, with control points on 18 of its 36
                                  // places
      return size("A Bezier mesh", 18 * cells,
        bytes::Position + 2 * bytes::Id + 4 * bytes::BezierTriangle / 18,
        "Choose the OutputType Image");
    case OutputKind::Sites:
      return size("A mesh", cells, bytes::Position + bytes::Id + 2 * bytes::Triangle + bytes::Mask,
        "Choose the OutputType Image");
    case OutputKind::Volumes:
    case OutputKind::Variogram:
      return size("A table", 0, 0, "");
    case OutputKind::Surface:
      break;
  }
  return size("A surface", cells * refinement * refinement, bytes::SurfacePoint + bytes::Id,
    "Lower Refinement");
}

void RequireMemory(const Job& job, const Request& request, const Division& division,
  const Target& target, double arrays, double refinement)
{
  // A surface has 25 bytes a node. Reading takes up to 40 more for a while, and so does limiting.
  const double surfaces = (25 * arrays + 40) * static_cast<double>(division.Window().Size());
  job.Memory.Require(surfaces, Text("A grid of ", division.Own().Size(), " nodes"),
    "Reduce it with Extract Subset, or take fewer ExtraArrays");

  RequireOutputMemory(
    job, surfaces, request.Output, arrays, 0, SizeOf(job, request.Output.Kind, target, refinement));
}

Report Describe(const std::string& name, const Interpolation& result)
{
  const Certificate& certificate = result.Certified.Proof();
  const Promise& promise = result.Certified->Promised;
  const Axes& grid = *result.Certified->Grid;
  Report report;
  report.ArrayName = name;
  report.Scheme = "Sibson split";
  if (promise.Kind == Monotonicity::AlongDiagonal)
  {
    report.Promise =
      Text(promise.Strict ? "strictly " : "", "monotone along ", Name(promise.Along, grid));
    report.Remarks.push_back(Text(std::setprecision(6), "slope at least ", certificate.Slope));
  }
  else if (promise.Kind == Monotonicity::AlongAxes)
  {
    const auto [x, y] = promise.Senses;
    const std::string axes = promise.AlongOneAxis()
      ? Name(x != 0 ? 0 : 1, x + y, grid)
      : Text(Name(0, x, grid), " and ", Name(1, y, grid), " (both axes), so monotone along ",
          Name(promise.Along, grid));
    report.Promise = Text("monotone along ", axes, ", with each cell within its corner values");
    report.Remarks.push_back(Text(std::setprecision(6), "slope at least ", certificate.Slope));
  }
  else if (promise.Kind == Monotonicity::PerCell)
  {
    report.Promise =
      Text("Per Cell (all ", result.Data.Cells, " cells within their corner values, ",
        "and monotone in the ", certificate.SlopedCells, " whose extremes are opposite)");
  }
  else
  {
    report.Remarks.emplace_back("Direction None, so not proven monotone");
  }
  const auto named = [](double bound) { return std::isfinite(bound) ? Text(bound) : ""; };
  const std::string bounds = DescribeBounds(named(promise.Bounds.Low), named(promise.Bounds.High));
  report.Promise += report.Promise.empty() || bounds.empty() ? bounds : " and " + bounds;

  report.CertifiedRange = certificate.Range;
  report.NominalRange = certificate.Nominal;
  report.Monotone = Report::Monotonicity{ promise.Kind != Monotonicity::Free,
    certificate.SlopedCells > 0 ? certificate.Slope : NotANumber };
  report.SiteCount = result.Data.Sites;
  report.SkippedSites = std::int64_t{ grid.X.Count() } * grid.Y.Count() - result.Data.Sites;
  report.ClampedSites = result.ClampedSites;
  report.LimitedSites = result.LimitedSites;
  return report;
}

class GridWriter : public OutputWriter
{
public:
  GridWriter(const Scene& scene, const Target& target, double level)
    : Whole(scene)
    , Part(target)
    , Level(level)
  {
  }

private:
  void WriteSurface() const override { grid::WriteSurface(this->Whole, this->Part.Cells); }
  void WriteSites() const override { grid::WriteSites(this->Whole, this->Part.Cells); }
  void WriteBezierCells() const override { grid::WriteBezierCells(this->Whole, this->Part.Cells); }
  void WriteImage() const override
  {
    grid::WriteImage(this->Whole, this->Part.Image, this->Part.Pixels);
  }
  void WriteRectilinearGrid() const override
  {
    grid::WriteRectilinearGrid(this->Whole, this->Part.Image, this->Part.Pixels);
  }
  void WriteProbe(std::vector<Report>& reports) const override
  {
    grid::WriteProbe(this->Whole, this->Part.Cells, reports);
  }
  std::vector<std::string> WriteVolumes() const override
  {
    std::vector<VolumeColumns> arrays;
    for (const NamedSurface& each : this->Whole.Surfaces)
    {
      arrays.push_back({ arrays.empty() ? "" : each.Name + "_",
        IntegrandOf(each.Certified, this->Part.Cells), this->Level });
    }
    return bounded::WriteVolumes(
      this->Whole.Task, arrays, [this](const Vector3& p) { return this->Whole.Space.Foot(p); });
  }

  const Scene& Whole;
  const Target& Part;
  double Level;
};

}

void AnnounceGrid(const Job& job, const OutputSettings& output)
{
  const Frame frame(job);
  const int refinement = ChooseRefinement(output, frame.Flat);
  const std::optional<FlatExtent> refined = frame.Flat.Refined(refinement);
  if (!refined)
  {
    return;
  }
  vtkInformation* announced = job.OutputInformation;
  announced->Set(Pipeline::WHOLE_EXTENT(), refined->Whole.data(), 6);
  if (output.Kind == OutputKind::Image)
  {
    const Placement placed = frame.Refined(refinement);
    announced->Set(vtkDataObject::ORIGIN(), placed.Origin.data(), 3);
    announced->Set(vtkDataObject::SPACING(), placed.Spacing.data(), 3);
    announced->Set(vtkDataObject::DIRECTION(), placed.Matrix.data(), 9);
  }
}

void Interpolate(const Job& job, const Request& request)
{
  const Frame frame(job);
  const Division division{ job.Threads, job.Ranks, Shares(frame.Flat, job.Ranks.Size()) };
  const NodeReader reader(frame, division);
  const std::vector<std::string> names = ArrayNames(job, request);
  for (const std::string& name : names)
  {
    reader.Require(name, name == names.front() ? "Scalars" : "ExtraArrays");
  }
  if (request.Output.Kind == OutputKind::BezierCells && request.Output.ComputeGradient &&
    !frame.Grid.Even())
  {
    throw InputError("On an unevenly spaced grid the gradient is no polynomial, so Bezier Cells "
                     "cannot hold it. Turn ComputeGradient off, or choose another OutputType.");
  }
  Scene scene{ job, frame, {}, ChooseRefinement(request.Output, frame.Flat),
    request.Output.HeightScale, request.Output.WithGradients() };
  const Target target = ChooseTarget(job, frame, request.Output.Kind, scene.Refinement);
  const auto arrays = static_cast<double>(names.size());
  RequireMemory(job, request, division, target, arrays, scene.Refinement);

  std::vector<Report> reports;
  for (const std::string& name : names)
  {
    const auto progress = [&](double share)
    { return 0.5 * (static_cast<double>(reports.size()) + share) / arrays; };
    job.Threads.BeginStage("Reading", progress(0.1));
    NodeData data = reader.Read(name, reports.empty() ? request.Gradients : std::nullopt);
    NameArrayInErrors(name, names.size(),
      [&]
      {
        Interpolation result = Interpolate(
          frame.Grid, std::move(data), request.Scheme, division, { progress(0.1), progress(1) });
        reports.push_back(Describe(name, result));
        const Extent window = CornersOf(target.Cells).Grown(Halo);
        scene.Surfaces.push_back({ name,
          job.Ranks.Distributed() ? result.Certified.Over(window, division)
                                  : std::move(result.Certified) });
      });
  }
  GridWriter(scene, target, request.Output.Level)
    .Write(job, request.Output.Kind, std::move(reports));
}

}
