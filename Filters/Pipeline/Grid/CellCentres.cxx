#include "Pipeline/Grid/CellCentres.h"

#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Input/Arrays.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkUnsignedCharArray.h>

namespace bounded::grid
{
namespace
{

/// The extent of the centres of an extent's cells.
VtkExtent CentresOf(VtkExtent nodes)
{
  for (int low = 0; low < 6; low += 2)
  {
    nodes[low + 1] -= static_cast<int>(nodes[low + 1] > nodes[low]);
  }
  return nodes;
}

/// The origin of an image of the centres of an image's cells.
Vector3 OriginOfCentres(
  const VtkExtent& nodes, Vector3 origin, const Vector3& spacing, const double* matrix)
{
  for (int axis = 0; axis < 3; ++axis)
  {
    for (int k = 0; k < 3 && nodes[2 * axis + 1] > nodes[2 * axis]; ++k)
    {
      origin[k] += 0.5 * spacing[axis] * matrix[3 * k + axis];
    }
  }
  return origin;
}

vtkSmartPointer<vtkDoubleArray> Midpoints(vtkDataArray* lines, Executor& executor)
{
  const Buffer<double> x = lines ? ReadComponent(lines, 0, executor) : Buffer<double>{};
  const std::size_t next = x.size() > 1 ? 1 : 0;
  auto midpoints = NewArray("Coordinates", 1, x.size() - next);
  std::transform(x.begin() + next, x.end(), x.begin(), midpoints->GetPointer(0),
    [](double a, double b) { return 0.5 * a + 0.5 * b; });
  return midpoints;
}

/// Without arrays; null for a data set that is no grid, which Frame refuses.
vtkSmartPointer<vtkDataSet> CentresOfGrid(vtkDataSet* piece, VtkExtent& extent, Executor& executor)
{
  if (auto* image = vtkImageData::SafeDownCast(piece))
  {
    Vector3 origin;
    Vector3 spacing;
    image->GetExtent(extent.data());
    image->GetOrigin(origin.data());
    image->GetSpacing(spacing.data());
    vtkNew<vtkImageData> centres;
    centres->SetOrigin(
      OriginOfCentres(extent, origin, spacing, image->GetDirectionMatrix()->GetData()).data());
    centres->SetSpacing(spacing.data());
    centres->SetDirectionMatrix(image->GetDirectionMatrix()->GetData());
    extent = CentresOf(extent);
    centres->SetExtent(extent.data());
    return centres;
  }
  if (auto* lines = vtkRectilinearGrid::SafeDownCast(piece))
  {
    lines->GetExtent(extent.data());
    extent = CentresOf(extent);
    vtkNew<vtkRectilinearGrid> centres;
    centres->SetExtent(extent.data());
    centres->SetXCoordinates(Midpoints(lines->GetXCoordinates(), executor));
    centres->SetYCoordinates(Midpoints(lines->GetYCoordinates(), executor));
    centres->SetZCoordinates(Midpoints(lines->GetZCoordinates(), executor));
    return centres;
  }
  return nullptr;
}

/// Hides the centres of hidden cells, and crops those of other pieces' cells away.
void ApplyGhosts(vtkDataSet* centres, const VtkExtent& extent, vtkUnsignedCharArray* ghosts)
{
  if (ghosts->GetNumberOfValues() != centres->GetNumberOfPoints())
  {
    return;
  }
  const auto flags = NewArray<vtkUnsignedCharArray>(
    vtkDataSetAttributes::GhostArrayName(), 1, ghosts->GetNumberOfValues());
  VtkExtent own{ extent[1], extent[0], extent[3], extent[2], extent[5], extent[4] };
  const vtkIdType columns = extent[1] - extent[0] + 1;
  const vtkIdType rows = extent[3] - extent[2] + 1;
  for (vtkIdType cell = 0; cell < ghosts->GetNumberOfValues(); ++cell)
  {
    const unsigned char kind = ghosts->GetValue(cell);
    flags->SetValue(
      cell, kind & vtkDataSetAttributes::HIDDENCELL ? vtkDataSetAttributes::HIDDENPOINT : 0);
    const std::array<vtkIdType, 3> steps{ cell % columns, cell / columns % rows,
      cell / columns / rows };
    for (int axis = 0; axis < 3 && !(kind & vtkDataSetAttributes::DUPLICATECELL); ++axis)
    {
      const int index = extent[2 * axis] + static_cast<int>(steps[axis]);
      own[2 * axis] = std::min(own[2 * axis], index);
      own[2 * axis + 1] = std::max(own[2 * axis + 1], index);
    }
  }
  centres->GetPointData()->AddArray(flags);
  if (own != extent && own[0] <= own[1] && own[2] <= own[3] && own[4] <= own[5])
  {
    centres->Crop(own.data());
  }
}

}

std::vector<vtkSmartPointer<vtkDataSet>> MoveToCellCentres(Job& job)
{
  std::vector<vtkSmartPointer<vtkDataSet>> grids;
  for (vtkDataSet*& piece : job.Pieces)
  {
    VtkExtent extent = NoExtent;
    if (const auto centres = HasPoints(piece) ? CentresOfGrid(piece, extent, job.Threads) : nullptr)
    {
      centres->GetFieldData()->ShallowCopy(piece->GetFieldData());
      centres->GetPointData()->ShallowCopy(piece->GetCellData());
      if (vtkUnsignedCharArray* ghosts = piece->GetCellGhostArray())
      {
        ApplyGhosts(centres, extent, ghosts);
      }
      grids.push_back(centres);
      piece = centres;
    }
  }
  return grids;
}

}
