#ifndef BoundedSurfaces_IO_Workbook_Sheet_h
#define BoundedSurfaces_IO_Workbook_Sheet_h

#include "IO/Workbook/Archive.h"
#include "IO/Workbook/Cell.h"

#include <vector>

namespace bounded::workbook
{

/// Rows or columns, counted from 0.
struct Span
{
  std::size_t Begin = 0;
  std::size_t End = 0;
};

struct MergedCells
{
  Span Rows, Columns;
};

struct Sheet
{
  /// An empty cell takes no room, wherever it is. Any other is taken from `memory`.
  void Put(std::size_t row, std::size_t column, Cell cell, Allowance& memory);

  std::string Name;
  bool IsHidden = false;
  /// Each ends with its last cell.
  std::vector<std::vector<Cell>> Rows;
  std::vector<MergedCells> Merges;
  std::vector<Span> HiddenRows, HiddenColumns;
};

/// Gets the sheets so far, and tells whether the cells of the last are needed.
using SheetFilter = std::function<bool(const std::vector<Sheet>&)>;

/// Both give all sheets, in order. Those that are not `wanted` are empty.
std::vector<Sheet> ReadXlsx(Archive& archive, const SheetFilter& wanted, Allowance& memory);
std::vector<Sheet> ReadOds(Archive& archive, const SheetFilter& wanted, Allowance& memory);

/// Gives each row the cells that are merged down into it, and makes one row of a header that
/// merged cells spread over several.
void ResolveMerges(Sheet& sheet, Allowance& memory);

/// Whether the row has enough numbers for a position.
bool HasTwoNumbers(const std::vector<Cell>& row);

}

#endif
