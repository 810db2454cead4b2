#include "Pipeline/Grid/Interpolation.h"

#include "Core/Grid/Interpolate.h"
#include "Core/Grid/Sampling/Integrand.h"
#include "Driver/Grid/Description.h"
#include "Driver/Grid/Workload.h"
#include "Driver/Outcome.h"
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
    throw InputError("The input has no array with one component. Make one with the Calculator.");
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
    throw InputError("On an unevenly spaced grid the gradient is no polynomial, so Bezier Cells "
                     "cannot hold it. Turn ComputeGradient off, or choose another OutputType.");
  }
  Scene scene{ job, frame, {}, ChooseRefinement(request.Output, frame.Flat.Nodes()),
    request.Output.HeightScale, request.Output.WithGradients() };
  const Target target = ChooseTarget(job, frame, request.Output.Kind, scene.Refinement);
  const auto arrays = static_cast<double>(names.size());
  const std::size_t points = job.Probe ? job.Probe->GetNumberOfPoints() : target.Pixels.Size();
  RequireMemoryFor({ arrays, target.Cells.Size(), points, scene.Refinement }, request.Output,
    division, job.Memory);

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
