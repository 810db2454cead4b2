#include "IO/Table/Columns/ColumnStatistics.h"

#include "IO/Table/Cells/NonDetects.h"
#include "IO/Table/Columns/Vocabulary.h"

#include <algorithm>
#include <cmath>

namespace bounded::table
{

namespace
{

const Occurrence* Earliest(const std::vector<const ColumnStatistics*>& columns, FieldKind kind)
{
  const Occurrence* earliest = nullptr;
  for (const ColumnStatistics* column : columns)
  {
    if (column->Count(kind) > 0 && (!earliest || column->First(kind).Line < earliest->Line))
    {
      earliest = &column->First(kind);
    }
  }
  return earliest;
}

}

void ColumnStatistics::AddCompassLetter(std::string_view text)
{
  const std::string word = Lower(Trim(text));
  for (const std::string_view direction : { "north", "south", "east", "west" })
  {
    if (word == direction || word == direction.substr(0, 1))
    {
      if (this->CompassLetters.find(word[0]) == std::string::npos)
      {
        this->CompassLetters += word[0];
      }
      return;
    }
  }
  this->HasOtherTexts = true;
}

void ColumnStatistics::AddToSequence(double number)
{
  if (std::isnan(number)) // a non-detect that is left out
  {
    return;
  }
  const bool isFirst = std::isnan(this->Previous);
  this->Varies = this->Varies || (!isFirst && number != this->Previous);
  this->IsWhole = this->IsWhole && number == std::floor(number);
  this->Rises = this->Rises && this->IsWhole && (isFirst || number > this->Previous);
  this->RisesByOne = this->RisesByOne && this->Rises && (isFirst || number == this->Previous + 1);
  this->Previous = number;
}

bool IsTextColumn(const ColumnStatistics& column, const std::string& name, bool isCoordinate)
{
  const std::size_t texts = column.Count(FieldKind::Text);
  if (!isCoordinate && IsLabelName(name))
  {
    return texts > 0 || column.HasDigitCodes;
  }
  if (texts > 0 && (isCoordinate || texts <= column.Numbers()))
  {
    const Occurrence& first = column.First(FieldKind::Text);
    const Message cause(Quoted(first.Text), " in column ", Quoted(name), " is not a number.");
    const Message error = IsQualifiedNumber(first.Text, FieldParser(Options()))
      ? cause.Remedy("write the number alone, without a mark or a unit")
      : cause.Remedy("correct it").Or(Specify("NoDataValue"), " if it stands for a missing one");
    FailAt(
      first.Line, isCoordinate ? error : error.Or("name the column in ", Property("TextColumns")));
  }
  return texts > 0;
}

DecimalMark CommonDecimalMark(
  const std::vector<const ColumnStatistics*>& columns, Delimiter between)
{
  const Occurrence* point = Earliest(columns, FieldKind::Point);
  const Occurrence* comma = Earliest(columns, FieldKind::Comma);
  if (point && comma)
  {
    const auto [early, late] =
      point->Line <= comma->Line ? std::pair{ point, comma } : std::pair{ comma, point };
    FailAt(late->Line,
      Message(Quoted(late->Text), " has another decimal mark than ", Quoted(early->Text),
        " in line ", early->Line, ".")
        .Remedy("if one of them divides thousands, ", Specify("DecimalMark")));
  }

  // Semicolons are the delimiter of the countries that write 1,5 and 1.000, so there a comma is a
  // decimal mark, and a point may divide thousands if whole numbers are beside it. With other
  // delimiters, a comma may divide thousands.
  const auto any = [&](const auto& test)
  { return std::any_of(columns.begin(), columns.end(), test); };
  const bool besideWholes = any([](const ColumnStatistics* column)
    { return column->Count(FieldKind::Point) > 0 && column->Count(FieldKind::Unmarked) > 0; });
  const Occurrence* ambiguous =
    between != Delimiter::Semicolon ? comma : (besideWholes ? point : nullptr);
  if (ambiguous && !any([](const ColumnStatistics* column) { return column->HasUnambiguousMark; }))
  {
    FailAt(ambiguous->Line,
      Message("the mark in ", Quoted(ambiguous->Text),
        " may be a decimal mark or divide thousands, and no other number tells.")
        .Remedy(Specify("DecimalMark")));
  }
  return comma ? DecimalMark::Comma : DecimalMark::Point;
}

}
