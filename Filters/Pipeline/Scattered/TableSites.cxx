#include "Pipeline/Scattered/TableSites.h"

#include "Driver/Outcome.h"
#include "Pipeline/Files/TableOutput.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>

#include <cmath>
#include <iomanip>
#include <limits>

namespace bounded
{
namespace
{

/// One column alone is a file whose delimiter the table's reader did not know, so its lines go back
/// as they were.
std::string AsText(const std::vector<vtkAbstractArray*>& columns, vtkIdType rows)
{
  std::ostringstream text = TextStream();
  text.precision(std::numeric_limits<double>::max_digits10);
  for (vtkIdType row = -1; row < rows; ++row)
  {
    for (vtkAbstractArray* column : columns)
    {
      text << (column == columns.front() ? "" : ",");
      auto* numbers = vtkDataArray::SafeDownCast(column);
      if (row >= 0 && numbers)
      {
        const double number = numbers->GetComponent(row, 0);
        std::isfinite(number) ? text << number : text << "NA";
        continue;
      }
      const std::string cell =
        row >= 0 ? std::string(column->GetVariantValue(row).ToString()) : column->GetName();
      columns.size() > 1 ? text << std::quoted(cell, '"', '"') : text << cell;
    }
    text << '\n';
  }
  return text.str();
}

}

TableSites SitesOfTable(
  vtkTable* rows, const std::string& xColumn, const std::string& yColumn, vtkIdType most)
{
  std::vector<vtkAbstractArray*> columns;
  for (vtkIdType k = 0; k < rows->GetNumberOfColumns(); ++k)
  {
    vtkAbstractArray* column = rows->GetColumn(k);
    if (column->GetName() && column->GetNumberOfComponents() == 1 &&
      column->GetNumberOfTuples() == rows->GetNumberOfRows())
    {
      columns.push_back(column);
    }
  }
  if (columns.empty() || rows->GetNumberOfRows() == 0)
  {
    return {};
  }

  table::Options options;
  options.XColumn = xColumn == "Automatic" ? "" : xColumn;
  options.YColumn = yColumn == "Automatic" ? "" : yColumn;
  if (columns.size() > 1)
  {
    options.FieldDelimiter = table::Delimiter::Comma;
    options.CommentPrefixes.clear();
    options.HeaderLine = 1;
  }
  std::istringstream text(AsText(columns, std::min(most, rows->GetNumberOfRows())));
  table::Table read = table::ReadTable(text, options);
  TableSites sites{ vtkSmartPointer<vtkPolyData>::New(),
    { read.Warnings.begin(), read.Warnings.end() } };
  WriteTable(std::move(read), sites.Points);
  sites.Points->GetFieldData()->ShallowCopy(rows->GetFieldData());
  return sites;
}

vtkSmartPointer<vtkPolyData> GlanceAtTable(
  vtkDataObject* input, const std::string& xColumn, const std::string& yColumn)
{
  // Enough to tell a counter from a measurement.
  constexpr vtkIdType rowsLookedAt = 1000;
  vtkSmartPointer<vtkPolyData> points;
  if (auto* rows = vtkTable::SafeDownCast(input))
  {
    OutcomeOf([&] { points = SitesOfTable(rows, xColumn, yColumn, rowsLookedAt).Points; });
  }
  return points;
}

}
