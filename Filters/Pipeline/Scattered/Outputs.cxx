#include "Pipeline/Scattered/Outputs.h"

#include "Core/Scattered/Sampling/RemoteRaster.h"
#include "Pipeline/Output/ProbeOutput.h"
#include "Pipeline/Scattered/ImageLayout.h"
#include "Pipeline/Scattered/Layers.h"
#include "Pipeline/Scattered/MeshOutputs.h"
#include "Pipeline/Scattered/Pieces.h"
#include "Pipeline/Scattered/TableOutputs.h"

#include <vtkStreamingDemandDrivenPipeline.h>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

void WriteProbe(const Job& job, const OutputRequest& request, const Interpolants& interpolants,
  std::vector<Report>& reports)
{
  OutputArrays arrays = ArraysFor(interpolants, job.Probe->GetNumberOfPoints());
  for (const Interpolant& interpolant : interpolants)
  {
    ReadAtPoints(
      job, interpolant, job.ProbePoints, AddColumns(arrays, request, interpolants, interpolant));
  }
  AddStandardErrors(job, request, interpolants, job.ProbePoints, arrays);
  SumLayers(interpolants, arrays, job.Threads);
  WriteProbeOutput(job, arrays.Added(), reports);
}

void WriteImage(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const PixelBlock window = LayOutImage(job, request, interpolants.front().Space.Frame);

  OutputArrays arrays = ArraysFor(interpolants, window.Count());
  for (const Interpolant& interpolant : interpolants)
  {
    RasterizeAcross(interpolant.Certified, interpolant.Triangulated->Finder(job.Threads), window,
      interpolant.Triangulated->Sites.Rounding,
      AddColumns(arrays, request, interpolants, interpolant), job.Threads, job.Ranks);
  }
  AddStandardErrors(
    job, request, interpolants, window.Count(),
    [&window](std::size_t i) { return window.PositionOf(i); }, arrays);
  SumLayers(interpolants, arrays, job.Threads);
  arrays.AttachTo(job.Output);
  arrays.AttachMask(job.Output, job.Threads);
}

class ScatteredWriter : public OutputWriter
{
public:
  ScatteredWriter(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
    : Task(job)
    , Request(request)
    , Surfaces(interpolants)
  {
  }

private:
  void WriteSurface() const override
  {
    WriteTriangles(this->Task, this->Request, this->Surfaces);
    this->KeepOwnPiece();
  }

  void WriteSites() const override
  {
    (this->Surfaces.front().OnDataTriangles() ? WriteTriangles : WriteKrigedSites)(
      this->Task, this->Request, this->Surfaces);
    this->KeepOwnPiece();
  }

  void WriteBezierCells() const override
  {
    bounded::WriteBezierCells(this->Task, this->Request, this->Surfaces);
    this->KeepOwnPiece();
  }

  void WriteImage() const override
  {
    bounded::WriteImage(this->Task, this->Request, this->Surfaces);
  }

  void WriteProbe(std::vector<Report>& reports) const override
  {
    bounded::WriteProbe(this->Task, this->Request, this->Surfaces, reports);
  }

  std::vector<std::string> WriteVolumes() const override
  {
    return bounded::WriteVolumes(this->Task, this->Request, this->Surfaces);
  }

  void WriteVariogram() const override
  {
    const std::optional<KrigingFindings>& kriged = this->Surfaces.front().Kriged;
    kriged ? bounded::WriteVariogram(this->Task, *kriged) : this->OutputWriter::WriteVariogram();
  }

  /// Of a mesh. An Image has the extent asked for, and a Probe is the piece that its source gave.
  void KeepOwnPiece() const
  {
    const Job& job = this->Task;
    const int pieces = Pipeline::GetUpdateNumberOfPieces(job.OutputInformation);
    // For minimum curvature, each rank has the whole surface.
    if (pieces > 1 && (!job.Ranks.Distributed() || this->Surfaces.front().Curvature))
    {
      KeepPiece(job.Output, Pipeline::GetUpdatePiece(job.OutputInformation), pieces);
    }
  }

  const Job& Task;
  const OutputRequest& Request;
  const Interpolants& Surfaces;
};

}

void WriteOutput(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  std::vector<Report> reports(interpolants.size());
  std::transform(
    interpolants.begin(), interpolants.end(), reports.begin(), std::mem_fn(&Interpolant::Reported));
  ScatteredWriter(job, request, interpolants).Write(job, request.Kind, std::move(reports));
}

}
