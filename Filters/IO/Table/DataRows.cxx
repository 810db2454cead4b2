#include "IO/Table/DataRows.h"

#include "IO/Table/SideBySide.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

/// Adds the empty cells that the row may leave out at its end.
void CompleteRow(Row& row, const Layout& layout)
{
  const std::size_t width = layout.Header.size();
  if (row.Fields.size() < width &&
    row.Fields.size() + layout.OptionalCells + layout.OmissibleCells >= width)
  {
    row.Fields.resize(width);
  }
}

}

DataRows::DataRows(
  const Source& source, const Layout& layout, RowSelection& selection, const SideBySide* tables)
  : FileLayout(layout)
  , Selection(selection)
  , Tables(tables)
  , Reader(source, layout.FieldDelimiter, layout.CommentPrefixes, layout.Written)
{
  this->Reader.SkipTo(layout.FirstDataLine);
}

bool DataRows::Next(Row& row)
{
  while (this->Reader.Next(row))
  {
    this->NoteWidth(row);
    CompleteRow(row, this->FileLayout);
    this->CheckShape(row);
    if (this->Tables && !this->Tables->Join(row))
    {
      continue;
    }
    if (this->Selection.Keeps(row))
    {
      return true;
    }
    ++this->Unselected;
  }
  if (this->CutOffRow)
  {
    this->CheckShape(*this->CutOffRow);
  }
  return false;
}

void DataRows::NoteWidth(const Row& row)
{
  this->CutOffRow.reset();
  if (row.Fields.size() < this->UsualWidth() && this->NarrowestRow >= this->UsualWidth())
  {
    this->CutOffRow.emplace();
    this->CutOffRow->Line = row.Line;
    this->CutOffRow->Fields.resize(row.Fields.size());
  }
  this->NarrowestRow = std::min(this->NarrowestRow, row.Fields.size());
}

void DataRows::CheckShape(const Row& row) const
{
  if (row.SyntaxError)
  {
    FailAt(row.Line, row.SyntaxError);
  }
  const std::size_t width = this->FileLayout.Header.size();
  if (row.Fields.size() < width ||
    std::any_of(row.Fields.begin() + width, row.Fields.end(), [](auto c) { return !c.empty(); }))
  {
    FailAt(row.Line, "the row has ", row.Fields.size(), row.Fields.size() == 1 ? " cell" : " cells",
      ", but ",
      this->FileLayout.HeaderLine > 0
        ? Text("the header in line ", this->FileLayout.HeaderLine, " has ")
        : "the other rows have ",
      width, ". Write NA for a missing value, put quotes around a cell that holds the delimiter,",
      " and put # before a remark.");
  }
}

}
