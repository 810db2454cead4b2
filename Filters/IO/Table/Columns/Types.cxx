#include "IO/Table/Columns/Types.h"

#include "IO/Table/Cells/Angles.h"
#include "IO/Table/Columns/Vocabulary.h"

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

Options WithDecimalPoint(Options options)
{
  options.Mark = DecimalMark::Point;
  return options;
}

}

RowParser::RowParser(const Options& options)
  : OfTexts(options)
  , OfStored(WithDecimalPoint(options))
{
}

Field ParseCoordinate(const FieldParser& parser, std::string_view text, bool isY, std::size_t line)
{
  const Field field = parser.Parse(text);
  return field.Kind == FieldKind::Text ? AsAngle(field, text, isY, line) : field;
}

ColumnTypes::ColumnTypes(const Layout& layout, const Names& names, const ColumnRoles& roles,
  const Options& options, Table& table)
  : FileLayout(layout)
  , ColumnNames(names)
  , Roles(roles)
  , Settings(options)
  , Result(table)
  , Parser(options)
  , Statistics(names.size())
  , NonDetects(names.size())
  , MayHoldNonDetects(names.size())
{
  this->MarkTextColumns();
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    this->MayHoldNonDetects[i] =
      !table.Columns[i].IsText && !roles.IsCoordinate(i) && !IsLabelName(names[i]);
  }
}

std::size_t ColumnTypes::MarkAsText(const std::string& name, const char* property)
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

void ColumnTypes::MarkTextColumns()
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

void ColumnTypes::Add(const Row& row, bool own)
{
  this->Label.Line = 0;
  this->HasPosition = true;
  for (std::size_t i = 0; i < this->Statistics.size(); ++i)
  {
    const FieldParser& parser = this->Parser.For(row, i);
    Field field = parser.Parse(row.Fields[i]);
    if (field.Kind == FieldKind::Text && this->Roles.IsXOrY(i))
    {
      field = AsAngle(field, row.Fields[i], this->Roles.IsY(i), row.Line);
      this->Statistics[i].HasHemispheres |=
        row.Fields[i].find_first_of("NSEW") != std::string::npos;
    }
    else if (field.Kind == FieldKind::Text && this->MayHoldNonDetects[i])
    {
      field = this->NonDetects[i].Read(row.Fields[i], row.Line, parser, this->Settings.NonDetects);
    }
    if (row.IsStored(i) && field.IsNumber())
    {
      field.Kind = FieldKind::Unmarked; // it says nothing of the mark in the texts
    }
    this->HasPosition = this->HasPosition && (field.IsNumber() || !this->Roles.IsXOrY(i));
    this->Statistics[i].Add(field, row.Fields[i], row.Line);
    if (own)
    {
      this->Result.Columns[i].Numbers.push_back(field.Value);
    }
    if (field.Kind == FieldKind::Text && this->Label.Line == 0)
    {
      this->Label.Line = row.Line;
      this->Label.Text = row.Fields[i];
    }
  }
}

/// The sums of the coordinates would make a site far from the others. Their means would make one
/// too, but Max may also be a name.
void ColumnTypes::CheckLastRow()
{
  const std::string word = Lower(this->Label.Text);
  if (this->Label.Line > 0 && (word == "total" || word == "totals" || word == "sum"))
  {
    FailAt(this->Label.Line, "the last row, ", Quoted(this->Label.Text),
      ", seems to hold totals and not a point. Remove it, or put # and a space before it.");
  }
  constexpr std::string_view statistics[] = { "mean", "average", "avg", "median", "min", "minimum",
    "max", "maximum", "stdev", "std dev", "standard deviation", "count" };
  if (this->Label.Line > 0 && this->HasPosition &&
    std::find(std::begin(statistics), std::end(statistics), word) != std::end(statistics))
  {
    this->Result.Warnings.push_back(Message("The last row, ", Quoted(this->Label.Text), " in line ",
      this->Label.Line, ", is read as a site. If it sums up the others, remove it."));
  }
}

/// Measurements that are read as text cannot be mapped, and another column silently would be.
void ColumnTypes::WarnOfLostMeasurements(std::size_t i)
{
  const ColumnStatistics& column = this->Statistics[i];
  const Occurrence& first = column.First(FieldKind::Text);
  if (StartsWithSpreadsheetError(first.Text))
  {
    this->Result.Warnings.push_back(Message("The column ", Quoted(this->ColumnNames[i]),
      " cannot be mapped because of failed formulas, such as ", Quoted(first.Text), " in line ",
      first.Line, ".")
                                      .Remedy("correct them")
                                      .Or(Specify("NoDataValue"), " to that text"));
  }
  else if ((column.Numbers() > this->NonDetects[i].Count() || EndsInUnit(first.Text)) &&
    !IsLabelName(this->ColumnNames[i]) && IsQualifiedNumber(first.Text, FieldParser(Options())))
  {
    this->Result.Warnings.push_back(Message("The column ", Quoted(this->ColumnNames[i]),
      " has numbers, but cannot be mapped because of cells such as ", Quoted(first.Text),
      " in line ", first.Line, ".")
                                      .Remedy("write them as 0.5 or <0.5, without a unit")
                                      .Or("name the column in ", Property("TextColumns")));
  }
}

DecimalMark ColumnTypes::Decide()
{
  this->CheckLastRow();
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
  return this->Settings.Mark == DecimalMark::Automatic
    ? CommonDecimalMark(numeric, this->FileLayout.FieldDelimiter)
    : this->Settings.Mark;
}

}
