#ifndef BoundedSurfaces_IO_Table_Text_Fields_h
#define BoundedSurfaces_IO_Table_Text_Fields_h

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
inline std::string Lower(std::string_view text)
{
  std::string lower(text);
  for (char& letter : lower)
  {
    letter += letter >= 'A' && letter <= 'Z' ? 'a' - 'A' : 0;
  }
  return lower;
}

/// In quotes and of modest length, for a message.
std::string Quoted(std::string_view text);

/// What a field holds. A number is told by the decimal mark that it was read with.
enum class FieldKind
{
  Missing,
  Text,
  Unmarked,
  Point,
  Comma
};

struct Field
{
  FieldKind Kind = FieldKind::Missing;
  double Value = std::numeric_limits<double>::quiet_NaN();

  bool IsNumber() const
  {
    return this->Kind != FieldKind::Missing && this->Kind != FieldKind::Text;
  }
};

/// Reads numbers in no locale's manner, to the nearest double.
class FieldParser
{
public:
  explicit FieldParser(const Options& options);

  Field Parse(std::string_view text) const;

private:
  DecimalMark Mark;
  std::vector<double> NoDataNumbers;
  std::vector<std::string> NoDataTexts;
};

/// Whether the mark of a number could as well divide thousands, as in 1,234.
bool CouldBeThousands(std::string_view number);

/// As a failed formula does, such as #DIV/0!.
bool StartsWithSpreadsheetError(std::string_view text);

/// Whether a double would lose part of these digits: zeros in front, or more than 15 of them.
bool IsDigitCode(std::string_view text);

}

#endif
