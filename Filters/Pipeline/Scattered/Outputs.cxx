#include "Pipeline/Scattered/Outputs.h"

#include "Core/Scattered/Sampling/RemoteRaster.h"
#include "Pipeline/Output/OutputWriter.h"
#include "Pipeline/Output/ProbeOutput.h"
#include "Pipeline/Scattered/ImageLayout.h"
#include "Pipeline/Scattered/MeshOutputs.h"
#include "Pipeline/Scattered/Pieces.h"
#include "Pipeline/Scattered/TableOutputs.h"

#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTimerLog.h>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

void WriteProbe(const Job& job, const OutputRequest& request, const Interpolants& interpolants,
  std::vector<Report>& reports)
{
  PointArrays arrays(job, request, interpolants, job.Probe->GetNumberOfPoints());
  arrays.ReadAt(job.ProbePoints);
  arrays.Complete(job.ProbePoints);
  WriteProbeOutput(job, arrays.Added(), reports);
}

void WriteImage(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const PixelBlock window = LayOutImage(job, request, interpolants.front().Space.Frame);

  PointArrays arrays(job, request, interpolants, window.Count());
  for (const Interpolant& interpolant : interpolants)
  {
    RasterizeAcross(interpolant.Certified, interpolant.Triangulated->Finder(job.Threads), window,
      interpolant.Triangulated->Sites.Rounding, arrays.Add(interpolant), job.Threads, job.Ranks);
  }
  arrays.Complete([&window](std::size_t i) { return window.PositionOf(i); });
  arrays.AttachTo(job.Output);
  arrays.AttachMask(job.Output, job.Threads);
}

/// For ParaView's Timer Log.
void LogHalo(const TriangulatedSites& triangulated, const Team& team)
{
  if (team.Distributed())
  {
    const auto& foreign = triangulated.Data().Copies.Foreign;
    const auto copies = std::count(foreign.begin(), foreign.end(), 1);
    vtkTimerLog::MarkEvent(Text("BoundedSurfaces halo: ", copies, " sites").c_str());
  }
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

  Advice WriteVolumes() const override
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
  std::vector<Report> reports;
  for (const Interpolant& each : interpolants)
  {
    LogHalo(each.Triangulated->Sites, job.Ranks);
    reports.push_back(each.Reported);
  }
  ScatteredWriter(job, request, interpolants).Write(job, request.Kind, std::move(reports));
}

}
