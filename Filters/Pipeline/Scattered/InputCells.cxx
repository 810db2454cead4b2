#include "Pipeline/Scattered/InputCells.h"

#include "Core/Common/Errors.h"

#include <vtkCellType.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPoints.h>
#include <vtkUnsignedCharArray.h>

namespace bounded
{
namespace
{

/// Calls `visit(number, cell)` for each cell of one dimension.
template <typename Visit>
void ForEachCellOf(vtkDataSet* data, int dimension, const Visit& visit)
{
  vtkNew<vtkGenericCell> cell;
  vtkUnsignedCharArray* ghosts = data->GetCellGhostArray();
  constexpr int unwanted = vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::DUPLICATECELL;
  for (vtkIdType i = 0; i < data->GetNumberOfCells(); ++i)
  {
    if (ghosts && i < ghosts->GetNumberOfValues() && (ghosts->GetValue(i) & unwanted) != 0)
    {
      continue;
    }
    data->GetCell(i, cell);
    if (cell->GetCellDimension() == dimension && cell->GetNumberOfPoints() > dimension)
    {
      visit(i, cell.Get());
    }
  }
}

/// Calls `visit(ids)` with the points of each simplex of the cell with this number.
template <typename Visit>
void ForEachSimplexOf(
  vtkIdType number, vtkGenericCell* cell, vtkIdList* ids, vtkPoints* points, const Visit& visit)
{
  if (cell->Triangulate(0, ids, points) == 0)
  {
    throw InputError(Text("Cell ", number, " cannot be cut into triangles: it may cross itself."));
  }
  const int dimension = cell->GetCellDimension();
  for (vtkIdType first = 0; first + dimension < ids->GetNumberOfIds(); first += dimension + 1)
  {
    visit(ids->GetPointer(first));
  }
}

/// The same for all cells of one dimension.
template <typename Visit>
void ForEachSimplex(vtkDataSet* data, int dimension, const Visit& visit)
{
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> points;
  ForEachCellOf(data, dimension,
    [&](vtkIdType i, vtkGenericCell* cell) { ForEachSimplexOf(i, cell, ids, points, visit); });
}

}

Buffer<Triangle> TrianglesOf(vtkDataSet* input)
{
  Buffer<Triangle> triangles;
  ForEachSimplex(input, 2,
    [&](const vtkIdType* ids)
    {
      triangles.push_back(
        { static_cast<Index>(ids[0]), static_cast<Index>(ids[1]), static_cast<Index>(ids[2]) });
    });
  return triangles;
}

std::vector<std::array<vtkIdType, 2>> SegmentsOf(vtkDataSet* data)
{
  std::vector<std::array<vtkIdType, 2>> segments;
  ForEachSimplex(data, 1, [&](const vtkIdType* ids) { segments.push_back({ ids[0], ids[1] }); });
  ForEachCellOf(data, 2,
    [&](vtkIdType /*number*/, vtkGenericCell* cell)
    {
      for (int k = 0; k < cell->GetNumberOfEdges(); ++k)
      {
        vtkCell* edge = cell->GetEdge(k);
        segments.push_back({ edge->GetPointId(0), edge->GetPointId(1) });
      }
    });
  return segments;
}

std::vector<std::array<vtkIdType, 2>> OutlineSegmentsOf(vtkDataSet* boundary)
{
  std::vector<std::array<vtkIdType, 2>> segments;
  const auto add = [&](vtkIdType from, vtkIdType to) { segments.push_back({ from, to }); };
  ForEachSimplex(boundary, 1, [&](const vtkIdType* ids) { add(ids[0], ids[1]); });
  if (!segments.empty())
  {
    return segments;
  }
  const auto addRing = [&](const vtkIdType* corners, vtkIdType count)
  {
    for (vtkIdType k = 0; k < count; ++k)
    {
      add(corners[k], corners[(k + 1) % count]);
    }
  };
  vtkNew<vtkIdList> ids;
  vtkNew<vtkPoints> points;
  ForEachCellOf(boundary, 2,
    [&](vtkIdType i, vtkGenericCell* cell)
    {
      if (cell->GetCellType() == VTK_POLYGON || cell->GetCellType() == VTK_QUAD)
      {
        addRing(cell->GetPointIds()->GetPointer(0), cell->GetNumberOfPoints());
        return;
      }
      // The points of other cells are not in the order of a ring.
      ForEachSimplexOf(
        i, cell, ids, points, [&](const vtkIdType* corners) { addRing(corners, 3); });
    });
  return segments;
}

}
