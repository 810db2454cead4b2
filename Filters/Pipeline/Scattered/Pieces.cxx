#include "Pipeline/Scattered/Pieces.h"

#include "Pipeline/Execution/Job.h"
#include "Pipeline/Input/Arrays.h"

#include <vtkAppendFilter.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

namespace bounded
{

vtkSmartPointer<vtkDataSet> JoinPieces(const std::vector<vtkDataSet*>& pieces)
{
  std::vector<vtkDataSet*> filled;
  std::copy_if(pieces.begin(), pieces.end(), std::back_inserter(filled), HasPoints);
  if (filled.size() < 2)
  {
    return filled.empty() ? nullptr : filled.front();
  }
  vtkNew<vtkAppendFilter> append;
  bool allFloats = true;
  for (vtkDataSet* piece : filled)
  {
    // Flags that one piece lacks would be dropped from all.
    const auto flagged = vtk::TakeSmartPointer(piece->NewInstance());
    flagged->ShallowCopy(piece);
    flagged->AllocatePointGhostArray();
    flagged->AllocateCellGhostArray();
    append->AddInputData(flagged);
    allFloats = allFloats && PointReader(piece).Precision() > Epsilon;
  }
  append->SetOutputPointsPrecision(
    allFloats ? vtkAlgorithm::SINGLE_PRECISION : vtkAlgorithm::DOUBLE_PRECISION);
  append->Update();
  return append->GetOutput();
}

void KeepPiece(vtkDataSet* mesh, int piece, int count)
{
  auto* surface = vtkPolyData::SafeDownCast(mesh);
  auto* curved = vtkUnstructuredGrid::SafeDownCast(mesh);
  vtkCellArray* cells = surface ? surface->GetPolys() : curved->GetCells();
  const vtkIdType all = cells->GetNumberOfCells();

  vtkNew<vtkCellArray> keptCells;
  vtkNew<vtkIdList> keptPoints;
  vtkNew<vtkIdList> cell;
  std::vector<vtkIdType> numbers(mesh->GetNumberOfPoints(), -1);
  for (vtkIdType i = all * piece / count; i < std::min(all, all * (piece + 1) / count); ++i)
  {
    cells->GetCellAtId(i, cell);
    for (vtkIdType& point : *cell)
    {
      numbers[point] = numbers[point] < 0 ? keptPoints->InsertNextId(point) : numbers[point];
      point = numbers[point];
    }
    keptCells->InsertNextCell(cell);
  }

  // The arrays are this output's own, so they can be cut in place, and stay its attributes.
  const auto cut = [&](vtkDataArray* array)
  {
    const auto kept = vtk::TakeSmartPointer(array->NewInstance());
    kept->SetName(array->GetName());
    kept->SetNumberOfComponents(array->GetNumberOfComponents());
    kept->SetNumberOfTuples(keptPoints->GetNumberOfIds());
    array->GetTuples(keptPoints, kept);
    array->ShallowCopy(kept);
  };
  cut(vtkPointSet::SafeDownCast(mesh)->GetPoints()->GetData());
  for (int k = 0; k < mesh->GetPointData()->GetNumberOfArrays(); ++k)
  {
    cut(mesh->GetPointData()->GetArray(k));
  }
  if (surface)
  {
    surface->SetPolys(keptCells);
  }
  else
  {
    curved->SetCells(VTK_BEZIER_TRIANGLE, keptCells);
  }
}

}
