#ifndef BoundedSurfaces_Pipeline_Output_h
#define BoundedSurfaces_Pipeline_Output_h

#include "Pipeline/Report.h"

namespace bounded
{

enum class OutputKind
{
  Surface,
  Image,
  Probe,
  BezierCells,
  Sites,
  RectilinearGrid,
  Volumes,
  Variogram
};

inline bool IsTable(OutputKind kind)
{
  return kind == OutputKind::Volumes || kind == OutputKind::Variogram;
}

/// What every filter's output properties say.
struct OutputSettings
{
  bool WithGradients() const { return this->ComputeGradient || this->Kind == OutputKind::Sites; }

  /// Refinement, if it is set. Else the most segments per edge, up to `most`, that turn `count`
  /// vertices or cells into no more than about `points`.
  int SegmentsFor(double points, double count, int most) const;

  OutputKind Kind;
  int Refinement;
  double HeightScale;
  bool ComputeGradient;
  /// For Volumes.
  double Level;
};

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
  virtual std::vector<std::string> WriteVolumes() const = 0;
  /// Refused, unless the input is a grid.
  virtual void WriteRectilinearGrid() const;
};

}

#endif
