#include "IO/Table/Table.h"

#include "IO/Table/Cells/Angles.h"
#include "IO/Table/Cells/NonDetects.h"
#include "IO/Table/Columns/Hemispheres.h"
#include "IO/Table/Columns/Roles.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Selection.h"

#include <algorithm>
#include <cstdint>

namespace bounded::table
{

namespace
{

/// A coordinate that is not a number may be an angle.
Field AsAngle(const Field& field, std::string_view text, bool isY, std::size_t line)
{
  const auto angle = ParseAngle(text);
  if (angle && angle->Axis == (isY ? 0 : 1))
  {
    FailAt(line,
      Message(Quoted(text), " is a ", isY ? "longitude" : "latitude", ", but its column gives ",
        isY ? "y" : "x", ".")
        .Remedy(Specify("XColumn"), " and ", Property("YColumn")));
  }
  return angle ? Field{ FieldKind::Unmarked, angle->Degrees } : field;
}

/// Adds the empty cells that the row may leave out at its end.
void CompleteRow(Row& row, const Layout& layout)
{
  const std::size_t width = layout.Header.size();
  if (row.Fields.size() < width &&
    row.Fields.size() + layout.OptionalCells + layout.DoubtfulCells >= width)
  {
    row.Fields.resize(width);
  }
}

/// Every piece parses all rows and keeps its own. So all pieces agree on the columns' types and
/// on any error without a message between them, and none holds the whole table.
class TableReader
{
public:
  TableReader(std::istream& bytes, const Options& options)
    : Settings(options)
    , Input(bytes, options.Encoding)
    , FileLayout(FindLayout(this->Input, options))
    , ColumnNames(UniqueNames(this->FileLayout.Header))
    , Statistics(this->ColumnNames.size())
    , NonDetects(this->ColumnNames.size())
    , Roles(this->FileLayout, this->ColumnNames, options)
    , Selection(this->ColumnNames, options)
  {
    const std::size_t first = this->FileLayout.FirstDataLine;
    const std::size_t lines = std::max(this->Input.LineEstimate, first) - first + 1;
    this->Begin = first + lines * options.Piece / options.PieceCount;
    this->End = first + lines * (options.Piece + 1) / options.PieceCount;

    // A field takes a byte at least, which keeps a file of empty lines from claiming much.
    const std::size_t width = std::max<std::size_t>(this->ColumnNames.size(), 1);
    for (const std::string& name : this->ColumnNames)
    {
      Column& column = this->Result.Columns.emplace_back();
      column.Name = name;
      column.Numbers.reserve(std::min(this->End - this->Begin, this->Input.Size / width));
    }
    if (options.Piece + 1 == options.PieceCount)
    {
      this->End = SIZE_MAX;
    }
  }

  Table Read(const std::function<void(double)>& progress)
  {
    if (this->FileLayout.IsBareMatrix && this->Settings.XColumn.empty() &&
      this->Settings.YColumn.empty())
    {
      throw InputError(Message("This looks like a matrix of values, and not a table of points.")
                         .Remedy("open it with GriddedValuesReader")
                         .Or("if two columns are coordinates, ", Specify("XColumn"), " and ",
                           Property("YColumn")));
    }
    this->MarkTextColumns();
    this->ReadNumbers(progress);
    this->DecideTypes();
    this->Roles.Complete(this->Statistics, this->Result);
    this->WarnOfShortRows();
    WarnOfHemispheres(this->ColumnNames, this->Statistics, this->Result);
    this->ReadTexts(progress);
    this->Summarise();
    this->DropEmptyUnnamedColumns();
    return std::move(this->Result);
  }

private:
  /// About 20 ms of work.
  static constexpr std::size_t RowsBetweenReports = 1 << 16;
  /// The share of the progress bar for the first pass, which alone converts numbers.
  static constexpr double NumbersShare = 0.8;

  std::size_t MarkAsText(const std::string& name, const char* property)
  {
    const std::size_t column = FindColumn(this->ColumnNames, name, property);
    if (this->Roles.IsCoordinate(column))
    {
      throw InputError(
        Message(Property(property), " names ", Quoted(name), ", which is a coordinate."));
    }
    this->Result.Columns[column].IsText = true;
    return column;
  }

  void MarkTextColumns()
  {
    for (const std::string& name : this->Settings.TextColumns)
    {
      this->MarkAsText(name, "TextColumns");
    }
    if (!this->Settings.TimeColumn.empty())
    {
      this->Result.Time = this->MarkAsText(this->Settings.TimeColumn, "TimeColumn");
    }
    for (const std::size_t column : this->FileLayout.TextColumns)
    {
      this->Result.Columns[column].IsText = !this->Roles.IsCoordinate(column);
    }
  }

  /// The cells that a row has unless its missing ones are in doubt.
  std::size_t UsualWidth() const
  {
    return this->ColumnNames.size() - this->FileLayout.OptionalCells;
  }

  void NoteWidth(const Row& row)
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

  void CheckShape(const Row& row) const
  {
    if (row.SyntaxError)
    {
      FailAt(row.Line, row.SyntaxError);
    }
    const std::size_t width = this->ColumnNames.size();
    if (row.Fields.size() < width ||
      std::any_of(row.Fields.begin() + width, row.Fields.end(), [](auto c) { return !c.empty(); }))
    {
      FailAt(row.Line, "the row has ", row.Fields.size(),
        row.Fields.size() == 1 ? " cell" : " cells", ", but ",
        this->FileLayout.HeaderLine > 0
          ? Text("the header in line ", this->FileLayout.HeaderLine, " has ")
          : "the other rows have ",
        width, ". Write NA for a missing value, put quotes around a cell that holds the delimiter,",
        " and put # before a remark.");
    }
  }

  void ReadNumbers(const std::function<void(double)>& progress)
  {
    const FieldParser parser(this->Settings);
    RowReader reader(
      this->Input, this->FileLayout.FieldDelimiter, this->FileLayout.CommentPrefixes);
    reader.SkipTo(this->FileLayout.FirstDataLine);
    std::vector<bool> mayHoldNonDetects(this->ColumnNames.size());
    for (std::size_t i = 0; i < mayHoldNonDetects.size(); ++i)
    {
      mayHoldNonDetects[i] = !this->Result.Columns[i].IsText && !this->Roles.IsCoordinate(i) &&
        !IsLabelName(this->ColumnNames[i]);
    }
    Occurrence label;
    for (Row row; reader.Next(row);)
    {
      this->NoteWidth(row);
      CompleteRow(row, this->FileLayout);
      this->CheckShape(row);
      if (!this->Selection.Keeps(row))
      {
        ++this->OtherRows;
        continue;
      }
      const bool own = row.Line >= this->Begin && row.Line < this->End;
      label.Line = 0;
      for (std::size_t i = 0; i < this->Statistics.size(); ++i)
      {
        Field field = parser.Parse(row.Fields[i]);
        if (field.Kind == FieldKind::Text && this->Roles.IsXOrY(i))
        {
          field = AsAngle(field, row.Fields[i], this->Roles.IsY(i), row.Line);
        }
        else if (field.Kind == FieldKind::Text && mayHoldNonDetects[i])
        {
          field =
            this->NonDetects[i].Read(row.Fields[i], row.Line, parser, this->Settings.NonDetects);
        }
        this->Statistics[i].Add(field, row.Fields[i], row.Line);
        if (own)
        {
          this->Result.Columns[i].Numbers.push_back(field.Value);
        }
        if (field.Kind == FieldKind::Text && label.Line == 0)
        {
          label.Line = row.Line;
          label.Text = row.Fields[i];
        }
      }
      this->Result.RowCount += own;
      if (++this->AllRows % RowsBetweenReports == 0)
      {
        progress(NumbersShare * std::min(1.0, 1.0 * row.Line / this->Input.LineEstimate));
      }
    }
    if (this->CutOffRow)
    {
      this->CheckShape(*this->CutOffRow);
    }
    this->Comments = reader.CommentCount();
    if (this->AllRows == 0 && this->OtherRows > 0)
    {
      this->Selection.FailAsEmpty();
    }
    if (this->AllRows == 0)
    {
      throw InputError("The file has no rows of data.");
    }

    // The sums of the coordinates would make a site far from the others.
    const std::string word = Lower(label.Text);
    if (label.Line > 0 && (word == "total" || word == "totals" || word == "sum"))
    {
      FailAt(label.Line, "the last row, ", Quoted(label.Text),
        ", seems to hold totals and not a point. Remove it, or put # before it.");
    }
  }

  /// Another column would be mapped in place of this one.
  void WarnOfLostMeasurements(std::size_t i)
  {
    const ColumnStatistics& column = this->Statistics[i];
    const Occurrence& first = column.First(FieldKind::Text);
    if (column.Numbers() > this->NonDetects[i].Count() && !IsLabelName(this->ColumnNames[i]) &&
      IsQualifiedNumber(first.Text, FieldParser(this->Settings)))
    {
      this->Result.Warnings.push_back(Message("The column ", Quoted(this->ColumnNames[i]),
        " has numbers, but cannot be mapped because of cells such as ", Quoted(first.Text),
        " in line ", first.Line, ".")
                                        .Remedy("write them as 0.5 or <0.5, without a unit")
                                        .Or("name the column in ", Property("TextColumns")));
    }
  }

  void DecideTypes()
  {
    std::vector<const ColumnStatistics*> numeric;
    for (std::size_t i = 0; i < this->Statistics.size(); ++i)
    {
      Column& column = this->Result.Columns[i];
      const bool namedAsText = column.IsText;
      column.IsText = column.IsText || this->NonDetects[i].AreLabels(this->Statistics[i]) ||
        IsTextColumn(this->Statistics[i], column.Name, this->Roles.IsCoordinate(i));
      if (column.IsText)
      {
        column.Numbers = Buffer<double>();
        if (!namedAsText)
        {
          this->WarnOfLostMeasurements(i);
        }
      }
      else
      {
        this->NonDetects[i].RequireLimits(column.Name, this->Settings.NonDetects);
        this->Result.NonDetectCount += this->NonDetects[i].Count();
        numeric.push_back(&this->Statistics[i]);
      }
    }
    this->Mark = this->Settings.Mark == DecimalMark::Automatic
      ? CommonDecimalMark(numeric, this->FileLayout.FieldDelimiter)
      : this->Settings.Mark;
  }

  /// Unless the cells that are left out are remarks, the header may have a name too many.
  void WarnOfShortRows()
  {
    for (std::size_t i = this->NarrowestRow; i < this->ColumnNames.size(); ++i)
    {
      if (i < this->UsualWidth() ||
        (!this->Result.Columns[i].IsText && !IsLabelName(this->ColumnNames[i])))
      {
        this->Result.Warnings.push_back(Message("Some rows end before the column ",
          Quoted(this->ColumnNames[i]), ", which counts as empty there. Check that the names in ",
          "line ", this->FileLayout.HeaderLine, " stand above their columns."));
        return;
      }
    }
  }

  /// A second pass, since only the last row decides which columns are text.
  void ReadTexts(const std::function<void(double)>& progress)
  {
    std::vector<Column>& columns = this->Result.Columns;
    if (std::none_of(columns.begin(), columns.end(), [](const Column& c) { return c.IsText; }))
    {
      return;
    }
    RowReader reader(
      this->Input, this->FileLayout.FieldDelimiter, this->FileLayout.CommentPrefixes);
    reader.SkipTo(this->FileLayout.FirstDataLine);
    std::size_t rows = 0;
    for (Row row; reader.Next(row) && row.Line < this->End;)
    {
      if (row.Line < this->Begin)
      {
        continue;
      }
      CompleteRow(row, this->FileLayout);
      this->CheckShape(row);
      if (!this->Selection.Keeps(row))
      {
        continue;
      }
      for (std::size_t i = 0; i < columns.size(); ++i)
      {
        if (columns[i].IsText)
        {
          columns[i].Texts.reserve(this->Result.RowCount);
          columns[i].Texts.emplace_back(row.Fields[i]);
        }
      }
      if (++rows % RowsBetweenReports == 0)
      {
        progress(NumbersShare + (1 - NumbersShare) * rows / std::max(rows, this->Result.RowCount));
      }
    }
    if (rows != this->Result.RowCount)
    {
      throw InputError("The file changed while it was read. Reload it.");
    }
  }

  void Summarise()
  {
    constexpr const char* delimiters[] = { "", "commas", "semicolons", "tabs", "spaces" };
    const std::size_t header = this->FileLayout.HeaderLine;
    const std::string form = this->Settings.SheetDescription.empty()
      ? Text(this->Input.Encoding, " with ",
          delimiters[static_cast<int>(this->FileLayout.FieldDelimiter)], " and decimal ",
          this->Mark == DecimalMark::Comma ? "commas" : "points")
      : this->Settings.SheetDescription;
    std::string text =
      Text("Rows: ", this->AllRows, ", with x from ", Quoted(this->ColumnNames[this->Result.X]),
        " and y from ", Quoted(this->ColumnNames[this->Result.Y]), ". Read as ", form, "; ",
        header > 0 ? Text("header in line ", header) : "no header", ", data from line ",
        this->FileLayout.FirstDataLine, ".");

    Names texts;
    std::string nonDetects;
    std::size_t missing = 0;
    for (std::size_t i = 0; i < this->Statistics.size(); ++i)
    {
      if (this->Result.Columns[i].IsText)
      {
        texts.push_back(this->ColumnNames[i]);
      }
      else if (!this->IsEmptyAndUnnamed(i))
      {
        missing += this->Statistics[i].Count(FieldKind::Missing);
        if (const std::size_t count = this->NonDetects[i].Count(); count > 0)
        {
          nonDetects += Text(count, " in ", Quoted(this->ColumnNames[i]), ", ");
        }
      }
    }
    text += this->FileLayout.Format.empty() ? "" : Text(" Format: ", this->FileLayout.Format, ".");
    text += this->Selection.KeepsAll() ? "" : Text(" Rows not selected: ", this->OtherRows, ".");
    text += missing > 0 ? Text(" Missing numbers: ", missing, ".") : "";
    text += nonDetects.empty()
      ? ""
      : Text(" Non-detects: ", nonDetects, DescribeRule(this->Settings.NonDetects), ".");
    text += this->Comments > 0 ? Text(" Comments among the data: ", this->Comments, ".") : "";
    text += texts.empty() ? "" : Text(" Text columns: ", QuotedList(texts), ".");
    this->Result.Summary = text;
  }

  bool IsEmptyAndUnnamed(std::size_t i) const
  {
    return this->FileLayout.Header[i].empty() && !this->Roles.IsCoordinate(i) &&
      i != this->Result.Time && this->Statistics[i].Count(FieldKind::Missing) == this->AllRows &&
      this->Statistics[i].First(FieldKind::Missing).Text.empty();
  }

  /// Delimiters at the ends of the rows leave such columns.
  void DropEmptyUnnamedColumns()
  {
    while (this->IsEmptyAndUnnamed(this->Result.Columns.size() - 1))
    {
      this->Result.Columns.pop_back();
    }
  }

  const Options& Settings;
  const Source Input;
  const Layout FileLayout;
  const Names ColumnNames;
  std::vector<ColumnStatistics> Statistics;
  std::vector<NonDetectTally> NonDetects;
  ColumnRoles Roles;
  RowSelection Selection;
  /// This piece has the rows that start in the lines [Begin, End).
  std::size_t Begin = 0;
  std::size_t End = 0;
  /// Of all pieces: the rows that are selected, and those that are not.
  std::size_t AllRows = 0;
  std::size_t OtherRows = 0;
  std::size_t Comments = 0;
  /// The fewest cells that any row has.
  std::size_t NarrowestRow = SIZE_MAX;
  /// The shape of the latest row, if no other is short. A file that ends so may have been cut off.
  std::optional<Row> CutOffRow;
  DecimalMark Mark = DecimalMark::Point;
  Table Result;
};

}

Table ReadTable(
  std::istream& bytes, const Options& options, const std::function<void(double)>& progress)
{
  return TableReader(bytes, options).Read(progress);
}

void VisitPositions(std::istream& bytes, const Options& options, const Table& table,
  const std::function<void(double, double)>& visit)
{
  const Source source(bytes, options.Encoding);
  const Layout layout = FindLayout(source, options);
  const FieldParser parser(options);
  RowSelection selection(UniqueNames(layout.Header), options);
  RowReader reader(source, layout.FieldDelimiter, layout.CommentPrefixes);
  reader.SkipTo(layout.FirstDataLine);
  for (Row row; reader.Next(row);)
  {
    CompleteRow(row, layout);
    if (row.Fields.size() < std::max(layout.Header.size(), table.Columns.size()))
    {
      throw InputError("The file changed while it was read. Reload it.");
    }
    const auto coordinate = [&](std::size_t column)
    {
      const Field field = parser.Parse(row.Fields[column]);
      return field.Kind != FieldKind::Text
        ? field.Value
        : AsAngle(field, row.Fields[column], column == table.Y, row.Line).Value;
    };
    if (selection.Keeps(row))
    {
      visit(coordinate(table.X), coordinate(table.Y));
    }
  }
}

Names ReadColumnNames(std::istream& bytes, const Options& options)
{
  return UniqueNames(FindLayout(Source(bytes, options.Encoding), options).Header);
}

}
