#include "Pipeline/Output/Blanking.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <array>

namespace bounded
{

void BlankWithoutValue(vtkDataSet* grid, vtkDataArray* values, Executor& executor)
{
  const auto mask = NewValidMask(values, executor);
  const auto* valid = static_cast<const char*>(mask->GetVoidPointer(0));
  const char* name = vtkDataSetAttributes::GhostArrayName();
  const auto points = NewArray<vtkUnsignedCharArray>(name, 1, grid->GetNumberOfPoints());
  std::transform(valid, valid + points->GetNumberOfValues(), points->GetPointer(0),
    [](char hasValue) { return hasValue != 0 ? 0 : vtkDataSetAttributes::HIDDENPOINT; });
  grid->GetPointData()->AddArray(points);

  auto* image = vtkImageData::SafeDownCast(grid);
  const int* counts =
    image ? image->GetDimensions() : vtkRectilinearGrid::SafeDownCast(grid)->GetDimensions();
  const std::size_t row = counts[0];
  const std::size_t layer = row * counts[1];
  // From a cell's first corner to the next along each axis. A flat grid's cells have fewer corners.
  const std::array<std::size_t, 3> next{ counts[0] > 1 ? 1U : 0U, counts[1] > 1 ? row : 0,
    counts[2] > 1 ? layer : 0 };
  const std::size_t columns = std::max(counts[0] - 1, 1);
  const std::size_t rows = std::max(counts[1] - 1, 1);
  const auto cells = NewArray<vtkUnsignedCharArray>(name, 1, grid->GetNumberOfCells());
  executor.ForEach(static_cast<std::size_t>(cells->GetNumberOfValues()),
    [&, flags = cells->GetPointer(0)](std::size_t cell)
    {
      const char* first =
        valid + cell % columns + cell / columns % rows * row + cell / columns / rows * layer;
      bool whole = true;
      for (const char* edge :
        { first, first + next[1], first + next[2], first + next[1] + next[2] })
      {
        whole &= edge[0] != 0 && edge[next[0]] != 0;
      }
      flags[cell] = whole ? 0 : vtkDataSetAttributes::HIDDENCELL;
    });
  grid->GetCellData()->AddArray(cells);
}

}
