#ifndef BoundedSurfaces_IO_Table_Columns_Types_h
#define BoundedSurfaces_IO_Table_Columns_Types_h

#include "IO/Table/Cells/NonDetects.h"
#include "IO/Table/Columns/Roles.h"
#include "IO/Table/Text/Rows.h"

namespace bounded::table
{

/// Reads a text with the user's decimal mark, and a sheet's stored number with a point.
class RowParser
{
public:
  explicit RowParser(const Options& options);

  const FieldParser& For(const Row& row, std::size_t column) const
  {
    return row.IsStored(column) ? this->OfStored : this->OfTexts;
  }

private:
  FieldParser OfTexts;
  FieldParser OfStored;
};

/// Reads the numbers of all rows, and decides from them which columns are numbers and which text.
class ColumnTypes
{
public:
  /// Marks the columns of `table` that the options or the format declare to be text. The arguments
  /// must outlive this.
  ColumnTypes(const Layout& layout, const Names& names, const ColumnRoles& roles,
    const Options& options, Table& table);

  /// Counts what the row holds. If it is `own`, appends its numbers to the table, with NaN for
  /// text.
  void Add(const Row& row, bool own);

  /// After the last row: marks the other text columns, and returns the decimal mark of the rest.
  /// Throws InputError for a column that is neither, or a last row that holds totals.
  DecimalMark Decide();

  const std::vector<ColumnStatistics>& Contents() const { return this->Statistics; }
  std::size_t NonDetectCount(std::size_t column) const { return this->NonDetects[column].Count(); }

private:
  std::size_t MarkAsText(const std::string& name, const char* property);
  void MarkTextColumns();
  void CheckLastRow();
  void WarnOfLostMeasurements(std::size_t i);

  const Layout& FileLayout;
  const Names& ColumnNames;
  const ColumnRoles& Roles;
  const Options& Settings;
  Table& Result;
  const RowParser Parser;
  std::vector<ColumnStatistics> Statistics;
  std::vector<NonDetectTally> NonDetects;
  std::vector<bool> MayHoldNonDetects;
  /// The first text of the latest row.
  Occurrence Label;
  /// Whether the latest row has its x and y.
  bool HasPosition = false;
};

/// A cell of the column of x or y, which may be written as an angle.
Field ParseCoordinate(const FieldParser& parser, std::string_view text, bool isY, std::size_t line);

}

#endif
