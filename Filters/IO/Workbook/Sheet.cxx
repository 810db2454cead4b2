#include "IO/Workbook/Sheet.h"

#include "IO/Table/Cells/Angles.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Text/Fields.h"

#include <algorithm>

namespace bounded::workbook
{

namespace
{

using CellRow = std::vector<Cell>;

const Cell& CellAt(const CellRow& row, std::size_t column)
{
  static const Cell none;
  return column < row.size() ? row[column] : none;
}

bool SpellsNumber(const Cell& cell)
{
  static const table::FieldParser parser{ table::Options() };
  return parser.Parse(cell.Content).IsNumber() || table::ParseAngle(cell.Content);
}

bool LooksLikeUnit(const std::string& text)
{
  return table::IsUnit(text) || text.find('/') != std::string::npos || text == "%" ||
    text == "ppm" || text == "ppb";
}

/// LibreOffice keeps what the covered cells held, but does not show it.
void ClearCovered(Sheet& sheet, const MergedCells& merge, Allowance& memory)
{
  for (std::size_t r = merge.Rows.Begin; r < std::min(merge.Rows.End, sheet.Rows.size()); ++r)
  {
    CellRow& row = sheet.Rows[r];
    memory.Take(1 + std::min(merge.Columns.End - merge.Columns.Begin, row.size())); // for the time
    for (std::size_t c = merge.Columns.Begin + (r == merge.Rows.Begin ? 1 : 0);
         c < std::min(merge.Columns.End, row.size()); ++c)
    {
      row[c] = {};
    }
    while (!row.empty() && row.back().IsEmpty())
    {
      row.pop_back();
    }
  }
}

/// The rows that the last vertical merge above the data ties together; or none.
Span FindHeaderRows(const Sheet& sheet)
{
  // A group, a name and a unit. A taller cell labels rows of data.
  constexpr std::size_t tallest = 3;
  const std::size_t numeric =
    std::find_if(sheet.Rows.begin(), sheet.Rows.end(), HasTwoNumbers) - sheet.Rows.begin();
  Span header;
  for (const auto& [rows, columns] : sheet.Merges)
  {
    // The lowest row may have numbers for names, such as years.
    const std::size_t height = rows.End - rows.Begin;
    if (height > 1 && height <= tallest && rows.End <= std::min(numeric + 1, sheet.Rows.size()) &&
      columns.End == columns.Begin + 1 &&
      !CellAt(sheet.Rows[rows.Begin], columns.Begin).IsEmpty() &&
      (rows.End > header.End || (rows.End == header.End && rows.Begin < header.Begin)))
    {
      header = rows;
    }
  }
  return header;
}

/// The lower name counts, unless it is a unit. If it is a number or stands twice, the name of its
/// group is put before it: "Zinc 2020", "Zinc max".
void MoveNamesDown(Sheet& sheet, std::size_t upperRow, Allowance& memory)
{
  const CellRow upper = std::move(sheet.Rows[upperRow]), lower = sheet.Rows[upperRow + 1];
  sheet.Rows[upperRow].clear();
  std::vector<const Cell*> groups(std::max(upper.size(), lower.size()));
  for (const auto& [rows, columns] : sheet.Merges)
  {
    if (rows.Begin <= upperRow && rows.End == upperRow + 1 && columns.End > columns.Begin + 1)
    {
      std::fill(groups.begin() + std::min(columns.Begin, groups.size()),
        groups.begin() + std::min(columns.End, groups.size()), &CellAt(upper, columns.Begin));
    }
  }
  std::map<std::string, int> uses;
  for (const Cell& cell : lower)
  {
    ++uses[cell.Content];
  }
  for (std::size_t c = 0; c < groups.size(); ++c)
  {
    const Cell &above = groups[c] ? *groups[c] : CellAt(upper, c), &own = CellAt(lower, c);
    if (own.IsEmpty() || (!groups[c] && LooksLikeUnit(own.Content)))
    {
      sheet.Put(upperRow + 1, c, CellAt(upper, c), memory);
    }
    else if (SpellsNumber(own) || LooksLikeUnit(own.Content) || uses[own.Content] > 1)
    {
      sheet.Put(upperRow + 1, c, TextCell(Text(above.Content, ' ', own.Content)), memory);
    }
  }
}

}

void Sheet::Put(std::size_t row, std::size_t column, Cell cell, Allowance& memory)
{
  if (cell.IsEmpty())
  {
    return;
  }
  if (row >= this->Rows.size())
  {
    memory.Take((row + 1 - this->Rows.size()) * sizeof(CellRow));
    this->Rows.resize(row + 1);
  }
  CellRow& cells = this->Rows[row];
  const std::size_t width = std::max(cells.size(), column + 1);
  memory.Take((width - cells.size()) * sizeof(Cell) + cell.Content.size());
  cells.resize(width);
  cells[column] = std::move(cell);
}

bool HasTwoNumbers(const CellRow& row)
{
  return std::count_if(row.begin(), row.end(), SpellsNumber) >= 2;
}

void ResolveMerges(Sheet& sheet, Allowance& memory)
{
  for (const MergedCells& merge : sheet.Merges)
  {
    ClearCovered(sheet, merge, memory);
  }
  const Span header = FindHeaderRows(sheet);
  for (std::size_t row = header.Begin; row + 1 < header.End; ++row)
  {
    MoveNamesDown(sheet, row, memory);
  }
  for (const auto& [rows, columns] : sheet.Merges)
  {
    for (std::size_t row = rows.Begin + 1; row < std::min(rows.End, sheet.Rows.size()); ++row)
    {
      // A row with no cell of its own only makes the one above it taller.
      if (row >= header.End && !sheet.Rows[row].empty())
      {
        sheet.Put(row, columns.Begin, CellAt(sheet.Rows[rows.Begin], columns.Begin), memory);
      }
    }
  }
}

}
