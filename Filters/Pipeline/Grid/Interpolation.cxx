#include "Pipeline/Grid/Interpolation.h"

#include "Core/Grid/Interpolate.h"
#include "Core/Grid/Sampling/Integrand.h"
#include "Driver/Grid/Fit.h"
#include "Driver/Grid/Workload.h"

#include "Pipeline/Grid/NodeReader.h"
#include "Pipeline/Grid/Outputs.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Output/Tables.h"

#include <vtkStreamingDemandDrivenPipeline.h>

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
    throw InputError(Message("The input has no array with one component.")
                       .Remedy(UseFilter("Calculator"), " to make one"));
  }
  return DistinctNames(name, request.ExtraArrays);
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
    throw IndicesTooLarge(refinement);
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
  Advice WriteVolumes() const override
  {
    std::vector<VolumeColumns> arrays;
    for (const NamedSurface& each : this->Whole.Surfaces)
    {
      arrays.push_back({ arrays.empty() ? "" : each.Name + "_",
        IntegrandOf(each.Certified, this->Part.Cells), this->Level });
    }
    Box nodes;
    const Axes& grid = this->Whole.Space.Grid;
    nodes.Add({ grid.X.Coordinate(0), grid.Y.Coordinate(0) });
    nodes.Add({ grid.X.Coordinate(grid.X.Count() - 1), grid.Y.Coordinate(grid.Y.Count() - 1) });
    return bounded::WriteVolumes(this->Whole.Task, arrays, nodes,
      [this](const Vector3& p) { return this->Whole.Space.Foot(p); });
  }

  const Scene& Whole;
  const Target& Part;
  double Level;
};

}

void AnnounceGrid(const Job& job, const OutputSettings& output)
{
  const Frame frame(job);
  const int refinement = ChooseRefinement(output, frame.Flat.Nodes());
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
    throw InputError(Message(
      "On an unevenly spaced grid the gradient is no polynomial, so Bezier Cells cannot hold it.")
                       .Remedy(TurnOff("ComputeGradient"))
                       .Or(Change("OutputType")));
  }
  Scene scene{ job, frame, {}, ChooseRefinement(request.Output, frame.Flat.Nodes()), {},
    request.Output.WithGradients() };
  const Target target = ChooseTarget(job, frame, request.Output.Kind, scene.Refinement);
  const auto arrays = static_cast<double>(names.size());
  const std::size_t points = job.Probe ? job.Probe->GetNumberOfPoints() : target.Pixels.Size();
  RequireMemoryFor({ arrays, target.Cells.Size(), points, scene.Refinement }, request.Output,
    division, job.Memory);

  std::vector<Report> reports;
  for (std::size_t which = 0; which < names.size(); ++which)
  {
    const auto read = [&]
    { return reader.Read(names[which], which == 0 ? request.Gradients : std::nullopt); };
    FittedArray fitted =
      FitArray(names, which, read, frame.Grid, request.Scheme, division, job.Threads);
    reports.push_back(std::move(fitted.Reported));
    const Extent window = CornersOf(target.Cells).Grown(Halo);
    scene.Surfaces.push_back({ names[which],
      job.Ranks.Distributed() ? fitted.Certified.Over(window, division)
                              : std::move(fitted.Certified) });
  }
  scene.Height = LiftOf(request.Output, reports.front(), frame.Grid);
  GridWriter(scene, target, request.Output.Level)
    .Write(job, request.Output.Kind, std::move(reports));
}

}
