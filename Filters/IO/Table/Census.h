#ifndef BoundedSurfaces_Table_Census_h
#define BoundedSurfaces_Table_Census_h

#include "IO/Table/Cells.h"

#include <array>

namespace bounded::table
{

/// The first cell of some kind, for a message.
struct Witness
{
  /// 0 while there is none.
  std::size_t Line = 0;
  std::string Text;
};

/// What one column holds, over all rows of all pieces.
class Census
{
public:
  void Add(const Cell& cell, std::string_view text, std::size_t line)
  {
    const auto kind = static_cast<std::size_t>(cell.Holds);
    if (this->Counts[kind]++ == 0)
    {
      this->Firsts[kind] = { line, std::string(text) };
    }
    if (cell.Holds == Content::Unmarked)
    {
      this->HasCodes = this->HasCodes || IsCode(text);
    }
    else if (cell.IsNumber() && !this->MarkIsSure)
    {
      this->MarkIsSure = !CouldBeThousands(text);
    }
  }

  std::size_t Count(Content kind) const { return this->Counts[static_cast<std::size_t>(kind)]; }
  const Witness& First(Content kind) const { return this->Firsts[static_cast<std::size_t>(kind)]; }
  std::size_t Numbers() const
  {
    return this->Count(Content::Unmarked) + this->Count(Content::Point) +
      this->Count(Content::Comma);
  }

  bool HasCodes = false;
  /// Whether some number has a mark that cannot divide thousands.
  bool MarkIsSure = false;

private:
  std::array<std::size_t, 5> Counts{};
  std::array<Witness, 5> Firsts;
};

/// Whether the column is text. Throws for numbers with a few texts among them, which are more
/// likely faults than labels, and for any text in a coordinate.
bool HoldsText(const Census& column, const std::string& name, bool isCoordinate);

/// The decimal mark that the numeric columns agree on. Throws if they differ, or if the marks
/// could as well divide thousands.
DecimalMark AgreedMark(const std::vector<const Census*>& columns, Delimiter between);

}

#endif
