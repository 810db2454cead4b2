#include "IO/Table/Table.h"

#include "IO/Table/ColumnStatistics.h"
#include "IO/Table/Layout.h"
#include "IO/Table/Rows.h"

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
    , Statistics(this->ColumnNames.size())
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
    this->ChooseNamedColumns();
    this->ReadNumbers(progress);
    this->DecideTypes();
    this->ChooseRemainingCoordinates();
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

  void ChooseNamedColumns()
  {
    const Names& names = this->ColumnNames;
    const std::string* chosen[2] = { &this->Settings.XColumn, &this->Settings.YColumn };
    const char* const properties[2] = { "XColumn", "YColumn" };
    for (const int axis : { 0, 1 })
    {
      if (!chosen[axis]->empty())
      {
        this->Axes[axis] = FindColumn(names, *chosen[axis], properties[axis]);
      }
    }
    if (this->Axes[0] && this->Axes[0] == this->Axes[1])
    {
      throw InputError("XColumn and YColumn name the same column. Choose two.");
    }

    // One name alone may be chance: "y" also stands for a measured value.
    const auto found = CoordinateColumns(this->FileLayout.Header);
    const bool paired =
      (this->Axes[0] || !found[0].empty()) && (this->Axes[1] || !found[1].empty());
    for (const int axis : { 0, 1 })
    {
      if (paired && !this->Axes[axis] && found[axis][0] != this->Axes[1 - axis])
      {
        if (found[axis].size() > 1)
        {
          FailAt(this->FileLayout.HeaderLine, Quoted(names[found[axis][0]]), " and ",
            Quoted(names[found[axis][1]]), " name the same coordinate. Set ", properties[axis],
            ".");
        }
        this->Axes[axis] = found[axis][0];
      }
    }

    if (!this->Settings.ZColumn.empty())
    {
      this->Result.Z = FindColumn(names, this->Settings.ZColumn, "ZColumn");
    }
    for (const std::string& name : this->Settings.TextColumns)
    {
      const std::size_t column = FindColumn(names, name, "TextColumns");
      if (this->IsCoordinate(column))
      {
        throw InputError(Text("TextColumns names ", Quoted(name), ", which is a coordinate."));
      }
      this->Result.Columns[column].IsText = true;
    }
  }

  bool IsCoordinate(std::size_t column) const
  {
    return column == this->Axes[0] || column == this->Axes[1] || column == this->Result.Z;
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
    RowReader reader(this->Input, this->FileLayout.FieldDelimiter, this->Settings.CommentPrefixes);
    reader.SkipTo(this->FileLayout.FirstDataLine);
    Occurrence label;
    for (Row row; reader.Next(row);)
    {
      this->CheckShape(row);
      const bool own = row.Line >= this->Begin && row.Line < this->End;
      label.Line = 0;
      for (std::size_t i = 0; i < this->Statistics.size(); ++i)
      {
        const Field field = parser.Parse(row.Fields[i]);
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
    this->Comments = reader.CommentCount();

    // The sums of the coordinates would make a site far from the others.
    const std::string word = Lower(label.Text);
    if (label.Line > 0 && (word == "total" || word == "totals" || word == "sum"))
    {
      FailAt(label.Line, "the last row, ", Quoted(label.Text),
        ", seems to hold totals and not a point. Remove it, or put # before it.");
    }
  }

  void DecideTypes()
  {
    std::vector<const ColumnStatistics*> numeric;
    for (std::size_t i = 0; i < this->Statistics.size(); ++i)
    {
      Column& column = this->Result.Columns[i];
      column.IsText =
        column.IsText || IsTextColumn(this->Statistics[i], column.Name, this->IsCoordinate(i));
      if (column.IsText)
      {
        column.Numbers = Buffer<double>();
      }
      else
      {
        numeric.push_back(&this->Statistics[i]);
      }
    }
    this->Mark = this->Settings.Mark == DecimalMark::Automatic
      ? CommonDecimalMark(numeric, this->FileLayout.FieldDelimiter)
      : this->Settings.Mark;
  }

  void ChooseRemainingCoordinates()
  {
    for (auto& axis : this->Axes)
    {
      for (std::size_t i = 0; !axis && i < this->Statistics.size(); ++i)
      {
        if (!this->Result.Columns[i].IsText && this->Statistics[i].Numbers() > 0 &&
          !this->IsCoordinate(i))
        {
          axis = i;
        }
      }
      if (!axis)
      {
        FailAt(this->FileLayout.FirstDataLine, "fewer than two of the columns ",
          QuotedList(this->ColumnNames), " hold only numbers. Set XColumn and YColumn.");
      }
    }
    this->Result.X = *this->Axes[0];
    this->Result.Y = *this->Axes[1];
  }

  /// A second pass, since only the last row decides which columns are text.
  void ReadTexts(const std::function<void(double)>& progress)
  {
    std::vector<Column>& columns = this->Result.Columns;
    if (std::none_of(columns.begin(), columns.end(), [](const Column& c) { return c.IsText; }))
    {
      return;
    }
    RowReader reader(this->Input, this->FileLayout.FieldDelimiter, this->Settings.CommentPrefixes);
    reader.SkipTo(this->FileLayout.FirstDataLine);
    std::size_t rows = 0;
    for (Row row; reader.Next(row) && row.Line < this->End;)
    {
      if (row.Line < this->Begin)
      {
        continue;
      }
      this->CheckShape(row);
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
    std::string text = Text("Rows: ", this->AllRows, ", with x from ",
      Quoted(this->ColumnNames[this->Result.X]), " and y from ",
      Quoted(this->ColumnNames[this->Result.Y]), ". Read as ", this->Input.Encoding, " with ",
      delimiters[static_cast<int>(this->FileLayout.FieldDelimiter)], " and decimal ",
      this->Mark == DecimalMark::Comma ? "commas; " : "points; ",
      header > 0 ? Text("header in line ", header) : "no header", ", data from line ",
      this->FileLayout.FirstDataLine, ".");

    Names texts;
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
      }
    }
    text += missing > 0 ? Text(" Missing numbers: ", missing, ".") : "";
    text += this->Comments > 0 ? Text(" Comments among the data: ", this->Comments, ".") : "";
    text += texts.empty() ? "" : Text(" Text columns: ", QuotedList(texts), ".");
    this->Result.Summary = text;
  }

  bool IsEmptyAndUnnamed(std::size_t i) const
  {
    return this->FileLayout.Header[i].empty() && !this->IsCoordinate(i) &&
      this->Statistics[i].Count(FieldKind::Missing) == this->AllRows &&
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
  /// This piece has the rows that start in the lines [Begin, End).
  std::size_t Begin = 0;
  std::size_t End = 0;
  std::optional<std::size_t> Axes[2];
  std::size_t AllRows = 0;
  std::size_t Comments = 0;
  DecimalMark Mark = DecimalMark::Point;
  Table Result;
};

}

Table ReadTable(
  std::istream& bytes, const Options& options, const std::function<void(double)>& progress)
{
  return TableReader(bytes, options).Read(progress);
}

Names ReadColumnNames(std::istream& bytes, const Options& options)
{
  return UniqueNames(FindLayout(Source(bytes, options.Encoding), options).Header);
}

}
