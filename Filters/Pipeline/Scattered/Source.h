#ifndef BoundedSurfaces_Pipeline_Scattered_Source_h
#define BoundedSurfaces_Pipeline_Scattered_Source_h

#include "Driver/Scattered/Source.h"
#include "Pipeline/Scattered/Rows.h"

namespace bounded
{

/// A scattered filter's inputs, with one row for each of this rank's sites.
class DataSetSource : public DataSetRows<ScatteredSource>
{
public:
  /// It refers to all three. `cellPieces` are the data sets whose cells' centres are the job's
  /// Input, if the request is OnCells.
  DataSetSource(
    const Job& job, const ScatteredRequest& request, const std::vector<vtkDataSet*>& cellPieces);

  bool Has(const char* input) const override;
  std::vector<SourceSegment> Segments(const char* input, const std::string& array) const override;
  Advice Misplacements(const Plane& plane) const override;
  std::array<Buffer<double>, 2> Gradients(
    const std::string& name, const Plane& plane) const override;
  Buffer<Triangle> Triangles() const override;
  std::vector<Line> CellOutline(const Plane& plane) const override;
  kriging::Covariates Covariates(
    const Plane& plane, std::vector<std::string>& remarks, Advice& advice) const override;
  double CopiedBytes() const override;

private:
  const ScatteredRequest& Request;
  const std::vector<vtkDataSet*>& CellPieces;
};

}

#endif
