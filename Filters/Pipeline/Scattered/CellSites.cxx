#include "Pipeline/Scattered/CellSites.h"

#include "Driver/Scattered/Reach.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Output/OutputArrays.h"
#include "vtkBoundedSurfaceFilter.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include <memory>

namespace bounded
{
namespace
{

/// Calls `visit(cell, corners)` for each cell that gives a site.
template <typename Visit>
void ForEachShownCell(vtkDataSet* piece, const Visit& visit)
{
  vtkUnsignedCharArray* ghosts = piece->GetCellGhostArray();
  constexpr int unwanted = vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::DUPLICATECELL;
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < piece->GetNumberOfCells(); ++cell)
  {
    piece->GetCellPoints(cell, corners);
    if (corners->GetNumberOfIds() > 0 &&
      !(ghosts && cell < ghosts->GetNumberOfValues() && (ghosts->GetValue(cell) & unwanted) != 0))
    {
      visit(cell, *corners);
    }
  }
}

}

bool SitesAreCells(const Job& job, vtkAlgorithm* filter)
{
  if (!ScalarsAreOnCells(job, filter))
  {
    return false;
  }
  vtkInformation* choice = filter->GetInputArrayInformation(vtkBoundedSurfaceFilter::ARRAY_SCALARS);
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  if ((name && *name) || choice->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE()))
  {
    return true;
  }
  // FindPlane tilts its plane only for points that lie in it.
  const PointSource corners = CornersOfCells(job.Pieces);
  const Plane plane = FindPlane(PlaneChoice::Automatic, corners, job.Threads, job.Ranks);
  return plane.FlatAxis < 0 || plane.Level != 0 ||
    !(HeightsOf(corners, plane, job).Width() > Length(plane.Rounding));
}

vtkSmartPointer<vtkDataSet> CentresOfCells(vtkDataSet* piece)
{
  const auto count = static_cast<std::size_t>(piece->GetNumberOfCells());
  auto centres = vtkSmartPointer<vtkPolyData>::New();
  double* positions = AddPoints(centres, count);
  std::fill_n(positions, 3 * count, 0.0);
  const auto flags =
    NewArray<vtkUnsignedCharArray>(vtkDataSetAttributes::GhostArrayName(), 1, count);
  flags->Fill(vtkDataSetAttributes::HIDDENPOINT);
  const PointReader points(piece);
  ForEachShownCell(piece,
    [&](vtkIdType cell, vtkIdList& corners)
    {
      // Offsets from the first corner keep a coordinate that all corners share exact.
      const Vector3 first = points[corners.GetId(0)];
      Vector3 offsets{};
      for (const vtkIdType corner : corners)
      {
        for (int k = 0; k < 3; ++k)
        {
          offsets[k] += points[corner][k] - first[k];
        }
      }
      for (int k = 0; k < 3; ++k)
      {
        positions[3 * cell + k] =
          first[k] + offsets[k] / static_cast<double>(corners.GetNumberOfIds());
      }
      flags->SetValue(cell, 0);
    });
  centres->GetFieldData()->ShallowCopy(piece->GetFieldData());
  centres->GetPointData()->ShallowCopy(piece->GetCellData());
  centres->GetPointData()->AddArray(flags);
  return centres;
}

PointSource CornersOfCells(const std::vector<vtkDataSet*>& pieces)
{
  const auto all = std::make_shared<Buffer<Vector3>>();
  double precision = Epsilon;
  for (vtkDataSet* piece : pieces)
  {
    const PointReader points(piece);
    precision = std::max(precision, points.Precision());
    std::vector<bool> taken(points.Count());
    ForEachShownCell(piece,
      [&](vtkIdType /*cell*/, vtkIdList& corners)
      {
        for (const vtkIdType corner : corners)
        {
          if (!taken[corner])
          {
            taken[corner] = true;
            all->push_back(points[corner]);
          }
        }
      });
  }
  return { all->size(), [all](std::size_t i) { return (*all)[i]; }, precision };
}

}
