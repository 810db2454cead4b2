#include "Pipeline/Output/OutputWriter.h"

namespace bounded
{

void OutputWriter::WriteRectilinearGrid() const
{
  throw InputError("The OutputType Rectilinear Grid is for grids. Choose Image.");
}

void OutputWriter::WriteVariogram() const
{
  throw InputError("The OutputType Variogram is for Bounded Kriging. Choose another.");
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
      for (std::string& sentence : this->WriteVolumes())
      {
        reports.front().Advice.push_back(std::move(sentence));
      }
      break;
    case OutputKind::Variogram:
      this->WriteVariogram();
      break;
  }
  WriteReports(reports, job);
}

}
