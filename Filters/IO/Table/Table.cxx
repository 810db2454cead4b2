#include "IO/Table/Table.h"

#include "IO/Table/Columns/Hemispheres.h"
#include "IO/Table/Columns/Types.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/DataRows.h"
#include "IO/Table/SideBySide.h"

#include <algorithm>
#include <cstdint>

namespace bounded::table
{

namespace
{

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
    , Roles(this->FileLayout, this->ColumnNames, options)
    , Selection(this->ColumnNames, options)
    , Tables(this->Input, this->FileLayout, this->ColumnNames, this->Roles)
  {
    const std::size_t first = this->FileLayout.FirstDataLine;
    const std::size_t lines = std::max(this->Input.LineEstimate, first) - first + 1;
    this->Begin = first + lines * options.Piece / options.PieceCount;
    this->End = first + lines * (options.Piece + 1) / options.PieceCount;

    // Each field takes at least a byte, so there are at most Size / width rows, however many lines
    // are empty.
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
                         .Remedy(UseFilter("GriddedValuesReader"))
                         .Or("if two columns are coordinates, ", Specify("XColumn"), " and ",
                           Property("YColumn")));
    }
    ColumnTypes types(
      this->FileLayout, this->ColumnNames, this->Roles, this->Settings, this->Result);
    DataRows rows(this->Input, this->FileLayout, this->Selection, &this->Tables);
    this->ReadNumbers(rows, types, progress);
    const DecimalMark mark = types.Decide();
    this->Roles.Complete(types.Contents(), this->Result);
    this->WarnOfShortRows(rows);
    this->WarnOfComments(rows);
    this->WarnOfHiddenColumns();
    this->Summarise(rows, types, mark);
    this->Tables.Report(this->Result);
    this->ReadTexts(progress);
    ApplyHemispheres(this->ColumnNames, this->FileLayout.Units, types.Contents(), this->Result);
    this->DropEmptyUnnamedColumns(types);
    return std::move(this->Result);
  }

private:
  /// About 20 ms of work.
  static constexpr std::size_t RowsBetweenReports = 1 << 16;
  /// The share of the progress bar for the first pass, which alone converts numbers.
  static constexpr double NumbersShare = 0.8;

  void ReadNumbers(DataRows& rows, ColumnTypes& types, const std::function<void(double)>& progress)
  {
    for (Row row; rows.Next(row);)
    {
      const bool own = row.Line >= this->Begin && row.Line < this->End;
      types.Add(row, own);
      this->Result.RowCount += own;
      if (++this->AllRows % RowsBetweenReports == 0)
      {
        progress(NumbersShare * std::min(1.0, 1.0 * row.Line / this->Input.LineEstimate));
      }
    }
    if (this->AllRows == 0 && rows.UnselectedCount() > 0)
    {
      this->Selection.FailAsEmpty();
    }
    if (this->AllRows == 0)
    {
      throw InputError("The file has no rows of data.");
    }
  }

  /// Rows may leave out remarks at their end. If they leave out numbers, the header may have a name
  /// too many, which would shift the names.
  void WarnOfShortRows(const DataRows& rows)
  {
    for (std::size_t i = rows.FewestCells(); i < this->ColumnNames.size(); ++i)
    {
      if (i < rows.UsualWidth() ||
        (!this->Result.Columns[i].IsText && !IsLabelName(this->ColumnNames[i])))
      {
        this->Result.Warnings.push_back(Message("Some rows end before the column ",
          Quoted(this->ColumnNames[i]), ", which counts as empty there. Check that the names in ",
          "line ", this->FileLayout.HeaderLine, " stand above their columns."));
        return;
      }
    }
  }

  void WarnOfComments(const DataRows& rows)
  {
    const std::vector<std::size_t>& lines = rows.DoubtfulComments();
    if (!lines.empty() && !this->Roles.IsXOrY(0))
    {
      this->Result.Warnings.push_back(
        Message("Rows that look like data are left out as comments: ", lines.size(),
          ", the first in line ", lines.front(), ".")
          .Remedy("if they are comments, begin them with # and a space")
          .Remedy("if they are sites, rename them")
          .Or("clear ", Property("CommentPrefixes")));
    }
  }

  void WarnOfHiddenColumns()
  {
    const Table& table = this->Result;
    const std::vector<bool>& hidden = this->Settings.HiddenColumns;
    if (table.Value && *table.Value < hidden.size() && hidden[*table.Value])
    {
      this->Result.Warnings.push_back(Message(Quoted(this->ColumnNames[*table.Value]),
        " is taken as the value, although the sheet hides it. Choose the array to map."));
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
    DataRows reader(this->Input, this->FileLayout, this->Selection, &this->Tables);
    std::size_t rows = 0;
    for (Row row; reader.Next(row) && row.Line < this->End;)
    {
      if (row.Line < this->Begin)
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
        if (i == this->Result.Time && row.IsStored(i) && this->Settings.Mark == DecimalMark::Comma)
        {
          // ParseTimes reads all with the user's mark.
          std::replace(columns[i].Texts.back().begin(), columns[i].Texts.back().end(), '.', ',');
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

  void Summarise(const DataRows& rows, const ColumnTypes& types, DecimalMark mark)
  {
    constexpr const char* delimiters[] = { "", "commas", "semicolons", "tabs", "spaces" };
    const std::size_t header = this->FileLayout.HeaderLine;
    const std::string form = this->Settings.SheetDescription.empty()
      ? Text(this->Input.Encoding, " with ",
          delimiters[static_cast<int>(this->FileLayout.FieldDelimiter)], " and decimal ",
          mark == DecimalMark::Comma ? "commas" : "points")
      : this->Settings.SheetDescription;
    std::string text =
      Text("Rows: ", this->AllRows, ", with x from ", Quoted(this->ColumnNames[this->Result.X]),
        " and y from ", Quoted(this->ColumnNames[this->Result.Y]), ". Read as ", form, "; ",
        header > 0 ? Text("header in line ", header) : "no header", ", data from line ",
        this->FileLayout.FirstDataLine, ".");

    Names texts;
    std::string nonDetects;
    std::size_t missing = 0;
    for (std::size_t i = 0; i < types.Contents().size(); ++i)
    {
      if (this->Result.Columns[i].IsText)
      {
        texts.push_back(this->ColumnNames[i]);
      }
      else if (!this->IsEmptyAndUnnamed(types, i))
      {
        missing += types.Contents()[i].Count(FieldKind::Missing);
        if (const std::size_t count = types.NonDetectCount(i); count > 0)
        {
          nonDetects += Text(count, " in ", Quoted(this->ColumnNames[i]), ", ");
        }
      }
    }
    text += this->FileLayout.Format.empty() ? "" : Text(" Format: ", this->FileLayout.Format, ".");
    text +=
      this->Selection.KeepsAll() ? "" : Text(" Rows not selected: ", rows.UnselectedCount(), ".");
    text += missing > 0 ? Text(" Missing numbers: ", missing, ".") : "";
    text += nonDetects.empty()
      ? ""
      : Text(" Non-detects: ", nonDetects, DescribeRule(this->Settings.NonDetects), ".");
    text +=
      rows.CommentCount() > 0 ? Text(" Comments among the data: ", rows.CommentCount(), ".") : "";
    text += texts.empty() ? "" : Text(" Text columns: ", QuotedList(texts), ".");
    this->Result.Summary = text;
  }

  bool IsEmptyAndUnnamed(const ColumnTypes& types, std::size_t i) const
  {
    return this->FileLayout.Header[i].empty() && !this->Roles.IsCoordinate(i) &&
      i != this->Result.Time && types.Contents()[i].Count(FieldKind::Missing) == this->AllRows &&
      types.Contents()[i].First(FieldKind::Missing).Text.empty();
  }

  /// Delimiters at the ends of the rows leave such columns.
  void DropEmptyUnnamedColumns(const ColumnTypes& types)
  {
    while (this->IsEmptyAndUnnamed(types, this->Result.Columns.size() - 1))
    {
      this->Result.Columns.pop_back();
    }
  }

  const Options& Settings;
  const Source Input;
  const Layout FileLayout;
  const Names ColumnNames;
  ColumnRoles Roles;
  RowSelection Selection;
  const SideBySide Tables;
  /// This piece has the rows that start in the lines [Begin, End).
  std::size_t Begin = 0;
  std::size_t End = 0;
  /// The selected rows of all pieces.
  std::size_t AllRows = 0;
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
  if (layout.Header.size() < table.Columns.size())
  {
    throw InputError("The file changed while it was read. Reload it.");
  }
  const Names names = UniqueNames(layout.Header);
  const ColumnRoles roles(layout, names, options);
  const SideBySide tables(source, layout, names, roles);
  const RowParser parser(options);
  RowSelection selection(names, options);
  DataRows rows(source, layout, selection, &tables);
  for (Row row; rows.Next(row);)
  {
    const auto coordinate = [&](std::size_t column, bool isY)
    {
      const HemisphereRule& rule = table.Hemispheres[isY];
      return WithSign(
        ParseCoordinate(parser.For(row, column), row.Fields[column], isY, row.Line).Value, rule,
        row.Fields[rule.LetterColumn.value_or(0)]);
    };
    visit(coordinate(table.X, false), coordinate(table.Y, true));
  }
}

Names ReadColumnNames(std::istream& bytes, const Options& options)
{
  return UniqueNames(FindLayout(Source(bytes, options.Encoding), options).Header);
}

}
