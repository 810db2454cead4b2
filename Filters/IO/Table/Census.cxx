#include "IO/Table/Census.h"

#include "IO/Table/Names.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

const Witness* Earliest(const std::vector<const Census*>& columns, Content kind)
{
  const Witness* earliest = nullptr;
  for (const Census* column : columns)
  {
    if (column->Count(kind) > 0 && (!earliest || column->First(kind).Line < earliest->Line))
    {
      earliest = &column->First(kind);
    }
  }
  return earliest;
}

}

bool HoldsText(const Census& column, const std::string& name, bool isCoordinate)
{
  const std::size_t texts = column.Count(Content::Text);
  if (!isCoordinate && NamesLabels(name))
  {
    return texts > 0 || column.HasCodes;
  }
  if (texts > 0 && (isCoordinate || texts <= column.Numbers()))
  {
    const Witness& first = column.First(Content::Text);
    FailAt(first.Line, Quoted(first.Text), " in column ", Quoted(name),
      " is not a number. Correct it, or set NoDataValue if it stands for a missing one",
      isCoordinate ? "." : ", or name the column in TextColumns.");
  }
  return texts > 0;
}

DecimalMark AgreedMark(const std::vector<const Census*>& columns, Delimiter between)
{
  const Witness* point = Earliest(columns, Content::Point);
  const Witness* comma = Earliest(columns, Content::Comma);
  if (point && comma)
  {
    const auto [early, late] =
      point->Line <= comma->Line ? std::pair{ point, comma } : std::pair{ comma, point };
    FailAt(late->Line, Quoted(late->Text), " has another decimal mark than ", Quoted(early->Text),
      " in line ", early->Line, ". If one of them divides thousands, set DecimalMark.");
  }

  // Semicolons are the delimiter of the countries that write 1,5 and 1.000, so there a comma is
  // beyond doubt, and a point is in doubt beside whole numbers. Elsewhere a comma is in doubt.
  const auto any = [&](const auto& test)
  { return std::any_of(columns.begin(), columns.end(), test); };
  const bool besideWholes = any([](const Census* column)
    { return column->Count(Content::Point) > 0 && column->Count(Content::Unmarked) > 0; });
  const Witness* doubt = between != Delimiter::Semicolon ? comma : (besideWholes ? point : nullptr);
  if (doubt && !any([](const Census* column) { return column->MarkIsSure; }))
  {
    FailAt(doubt->Line, "the mark in ", Quoted(doubt->Text),
      " may be a decimal mark or divide thousands, and no other number tells. Set DecimalMark.");
  }
  return comma ? DecimalMark::Comma : DecimalMark::Point;
}

}
