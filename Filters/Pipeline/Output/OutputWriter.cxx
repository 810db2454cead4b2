#include "Pipeline/Output/OutputWriter.h"

namespace bounded
{

void OutputWriter::WriteRectilinearGrid() const
{
  throw InputError(Message("The ", Property("OutputType"), " Rectilinear Grid is for grids.")
                     .Remedy(SetTo("OutputType", "Image")));
}

void OutputWriter::WriteVariogram() const
{
  throw InputError(Message("The ", Property("OutputType"), " Variogram is for Bounded Kriging.")
                     .Remedy("choose another"));
}

void OutputWriter::Write(const Job& job, OutputKind kind, std::vector<Report> reports) const
{
  job.Threads.BeginStage("Sampling", 1);
  switch (kind)
  {
    case OutputKind::Surface:
      this->WriteSurface();
      break;
    case OutputKind::Image:
      this->WriteImage();
      break;
    case OutputKind::Probe:
      this->WriteProbe(reports);
      break;
    case OutputKind::BezierCells:
      this->WriteBezierCells();
      break;
    case OutputKind::Sites:
      this->WriteSites();
      break;
    case OutputKind::RectilinearGrid:
      this->WriteRectilinearGrid();
      break;
    case OutputKind::Volumes:
      Append(reports.front().Advice, this->WriteVolumes());
      break;
    case OutputKind::Variogram:
      this->WriteVariogram();
      break;
  }
  WriteReports(reports, job);
  job.Reports->insert(job.Reports->end(), reports.begin(), reports.end());
}

}
