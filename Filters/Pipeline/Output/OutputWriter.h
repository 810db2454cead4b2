#ifndef BoundedSurfaces_Pipeline_Output_OutputWriter_h
#define BoundedSurfaces_Pipeline_Output_OutputWriter_h

#include "Driver/OutputSettings.h"
#include "Pipeline/Output/Report.h"

namespace bounded
{

/// Samples certified surfaces into a job's output, in each form that it can take.
class OutputWriter
{
public:
  virtual ~OutputWriter() = default;

  /// Writes the output of this kind, and the reports. Collective.
  void Write(const Job& job, OutputKind kind, std::vector<Report> reports) const;

protected:
  /// Refused, unless the surface is kriged.
  virtual void WriteVariogram() const;

private:
  virtual void WriteSurface() const = 0;
  virtual void WriteImage() const = 0;
  /// Adds the errors against the probe's own values to the reports.
  virtual void WriteProbe(std::vector<Report>& reports) const = 0;
  virtual void WriteBezierCells() const = 0;
  virtual void WriteSites() const = 0;
  /// Returns advice for the first report.
  virtual Advice WriteVolumes() const = 0;
  /// Refused, unless the input is a grid.
  virtual void WriteRectilinearGrid() const;
};

}

#endif
