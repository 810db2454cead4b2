#ifndef BoundedSurfaces_Table_Cells_h
#define BoundedSurfaces_Table_Cells_h

#include "IO/Table/Options.h"

#include <limits>

namespace bounded::table
{

inline bool StartsWith(std::string_view text, std::string_view start)
{
  return text.size() >= start.size() && (start.empty() || text[0] == start[0]) &&
    text.substr(0, start.size()) == start;
}

/// Without the spaces, tabs and no-break spaces at its ends.
std::string_view Trim(std::string_view text);

/// With A to Z in lower case, in any locale.
std::string Lower(std::string_view text);

/// In quotes and of modest length, for a message.
std::string Quoted(std::string_view text);

/// What a cell holds. A number is told by the decimal mark that it was read with.
enum class Content
{
  Missing,
  Text,
  Unmarked,
  Point,
  Comma
};

struct Cell
{
  Content Holds = Content::Missing;
  double Value = std::numeric_limits<double>::quiet_NaN();

  bool IsNumber() const { return this->Holds != Content::Missing && this->Holds != Content::Text; }
};

/// Reads numbers in no locale's manner, to the nearest double.
class CellParser
{
public:
  explicit CellParser(const Options& options);

  Cell Parse(std::string_view text) const;

private:
  DecimalMark Mark;
  std::vector<double> NoDataNumbers;
  std::vector<std::string> NoDataTexts;
};

/// Whether the mark of a number could as well divide thousands, as in 1,234.
bool CouldBeThousands(std::string_view number);

/// Whether a double would lose part of these digits: zeros in front, or more than 15 of them.
bool IsCode(std::string_view text);

}

#endif
