#include "IO/Table/Grids/Matrix.h"

#include "IO/Table/Text/Fields.h"
#include "IO/Table/Text/Layout.h"

namespace bounded::table
{

Table ReadMatrix(std::istream& bytes, const std::vector<std::string>& noDataValues)
{
  constexpr const char* otherReader =
    " If this is a table of points, open it with ScatteredPointsReader.";
  Options options;
  options.NoDataValues = noDataValues;
  const Layout layout = FindLayout(Source(bytes, ""), options);
  if (layout.HeaderLine > 0)
  {
    FailAt(layout.HeaderLine, "this is a header, but a matrix has only numbers.", otherReader);
  }

  options.XColumn = "1";
  options.YColumn = "2";
  Table table = ReadTable(bytes, options);
  for (const Column& column : table.Columns)
  {
    if (column.IsText)
    {
      throw InputError(
        Text(Quoted(column.Name), " holds text, but a matrix has only numbers.", otherReader));
    }
  }
  if (table.NonDetectCount > 0)
  {
    throw InputError(Text("There are non-detects, but a matrix has only numbers.", otherReader));
  }
  if (table.Columns.size() == 3 && table.RowCount > 3)
  {
    table.Warnings.push_back(
      Message("The three columns are read as a matrix of values.", otherReader));
  }
  return table;
}

}
