#ifndef BoundedSurfaces_Pipeline_Scattered_Rows_h
#define BoundedSurfaces_Pipeline_Scattered_Rows_h

#include "Driver/RowSource.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Scattered/CellSites.h"
#include "Pipeline/Scattered/GhostRows.h"

#include <vtkPointData.h>

namespace bounded
{

/// The points of a job's Input as rows. `Source` is RowSource, or an interface that extends it.
template <typename Source>
class DataSetRows : public Source
{
public:
  /// It refers to the job and the `arrays` to interpolate. With `onCells`, the rows are the centres
  /// of the cells of `cellPieces`.
  DataSetRows(const Job& job, const std::vector<std::string>& arrays, bool onCells,
    const std::vector<vtkDataSet*>& cellPieces)
    : Task(job)
    , Ghosts(job)
    , Arrays(arrays)
    , OnCells(onCells)
    , Corners(CornersOfCells(cellPieces))
  {
  }

  PointSource Sites() const override
  {
    const PointReader points(this->Task.Input);
    const auto at = [this, points](std::size_t row) {
      return this->IsGhost(row) ? Vector3{ NotANumber, NotANumber, NotANumber } : points[row];
    };
    return { points.Count(), at, std::max(points.Precision(), this->Corners.Precision) };
  }

  bool IsGhost(std::size_t row) const final { return this->Ghosts.Contains(row); }
  PointSource CellCorners() const override { return this->Corners; }
  PointSource Probe() const override { return PointsOf(this->Task.ProbePoints); }

  Buffer<double> Values(std::size_t which) const override
  {
    return this->Column(this->Arrays[which], which == 0 ? "Scalars" : "ExtraArrays");
  }

  Buffer<double> Column(const std::string& name, const char* property) const override
  {
    vtkDataSet* sites = this->Task.Input;
    if (!HasPoints(sites))
    {
      return {};
    }
    if (this->OnCells && !name.empty() && !sites->GetPointData()->HasArray(name.c_str()))
    {
      throw InputError(
        Message(Property(property), ": the input has no cell array named '", name,
          "'. The sites are the cells' centres, so all arrays must be on the cells.")
          .Remedy("for a point array, ", UseFilter("Point Data to Cell Data"), " first"));
    }
    return ReadComponent(RequirePointArray(sites, name, property), 0, this->Task.Threads);
  }

protected:
  const Job& Task;
  GhostRows Ghosts;

private:
  const std::vector<std::string>& Arrays;
  bool OnCells;
  PointSource Corners;
};

}

#endif
