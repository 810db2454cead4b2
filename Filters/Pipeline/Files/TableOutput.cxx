#include "Pipeline/Files/TableOutput.h"

#include "Pipeline/Files/FileRequest.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace bounded
{

namespace
{

template <typename Array>
vtkSmartPointer<Array> Allocate(const std::string& name, std::size_t tuples, int components = 1)
{
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  if (!array->SetNumberOfValues(static_cast<vtkIdType>(tuples) * components))
  {
    throw std::bad_alloc();
  }
  return array;
}

/// A row without a position stays a point, so that the filters count it, but is not drawn.
void WritePoints(const table::Table& rows, vtkPolyData* output)
{
  const auto positions = Allocate<vtkDoubleArray>("Points", rows.RowCount, 3);
  const auto drawn = Allocate<vtkIdTypeArray>("", rows.RowCount);
  vtkIdType drawnCount = 0;
  for (vtkIdType row = 0; row < positions->GetNumberOfTuples(); ++row)
  {
    const double position[3] = { rows.Columns[rows.X].Numbers[row],
      rows.Columns[rows.Y].Numbers[row], rows.Z ? rows.Columns[*rows.Z].Numbers[row] : 0.0 };
    positions->SetTypedTuple(row, position);
    if (std::all_of(position, position + 3, [](double x) { return std::isfinite(x); }))
    {
      drawn->SetValue(drawnCount++, row);
    }
  }
  drawn->SetNumberOfValues(drawnCount);
  const auto offsets = Allocate<vtkIdTypeArray>("", drawnCount + 1);
  std::iota(offsets->Begin(), offsets->End(), 0);

  vtkNew<vtkPoints> points;
  points->SetData(positions);
  output->SetPoints(points);
  vtkNew<vtkCellArray> vertices;
  vertices->SetData(offsets, drawn);
  output->SetVerts(vertices);
}

}

vtkSmartPointer<vtkAbstractArray> ToArray(table::Column column)
{
  if (column.IsText)
  {
    const auto texts = Allocate<vtkStringArray>(column.Name, column.Texts.size());
    for (vtkIdType row = 0; row < texts->GetNumberOfValues(); ++row)
    {
      texts->GetValue(row).swap(column.Texts[row]);
    }
    return texts;
  }
  const auto numbers = Allocate<vtkDoubleArray>(column.Name, column.Numbers.size());
  std::copy(column.Numbers.begin(), column.Numbers.end(), numbers->Begin());
  return numbers;
}

table::Column PickRows(const table::Column& column, const std::vector<std::size_t>& rows)
{
  table::Column picked{ column.Name, column.IsText, {}, {} };
  for (const std::size_t row : rows)
  {
    if (column.IsText)
    {
      picked.Texts.push_back(column.Texts[row]);
    }
    else
    {
      picked.Numbers.push_back(column.Numbers[row]);
    }
  }
  return picked;
}

void WriteTable(table::Table rows, vtkPolyData* output)
{
  WritePoints(rows, output);
  vtkPointData* arrays = output->GetPointData();
  for (std::size_t i = 0; i < rows.Columns.size(); ++i)
  {
    if (i != rows.X && i != rows.Y)
    {
      const auto array = ToArray(std::move(rows.Columns[i]));
      arrays->AddArray(array);
      if (i == rows.Value)
      {
        arrays->SetActiveScalars(array->GetName());
      }
    }
  }

  SetTextField(output, "ReaderSummary", rows.Summary);
}

}
