#ifndef BoundedSurfaces_Table_Options_h
#define BoundedSurfaces_Table_Options_h

#include "Core/Common/Errors.h"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bounded::table
{

/// In bytes of UTF-8, the line breaks inside quotes included. It bounds the memory that a quote
/// left open can take.
constexpr std::size_t MaxRowLength = std::size_t{ 1 } << 20;
/// As many as a spreadsheet has.
constexpr std::size_t MaxColumns = 16384;

enum class Delimiter
{
  Automatic,
  Comma,
  Semicolon,
  Tab,
  Spaces
};

enum class DecimalMark
{
  Automatic,
  Point,
  Comma
};

/// What a non-detect such as "<0.05" becomes.
enum class NonDetectRule
{
  HalfLimit,
  Limit,
  Zero,
  Missing
};

/// How the rows are written, beyond their delimiter. This is found, and not for the user to say.
struct Dialect
{
  /// The text was made from a sheet. A cell without quotes that has a point is a stored number.
  bool IsSheet = false;
  /// Rows whose first cell is a name such as #2 are data, although they begin like comments.
  bool HasNumberedNames = false;
};

/// What the user says about a table. Whatever is empty, 0 or Automatic is found from the text.
struct Options
{
  /// A name that iconv knows.
  std::string Encoding;
  Delimiter FieldDelimiter = Delimiter::Automatic;
  DecimalMark Mark = DecimalMark::Automatic;
  std::vector<std::string> CommentPrefixes{ "#", "%", "//" };
  /// Lines count from 1.
  std::size_t HeaderLine = 0;
  std::size_t FirstDataLine = 0;
  std::vector<std::string> NoDataValues;
  NonDetectRule NonDetects = NonDetectRule::HalfLimit;
  /// For the summary: the sheet that the text was made from, if it was.
  std::string SheetDescription;
  /// For each column of that sheet, whether it is hidden.
  std::vector<bool> HiddenColumns;
  Dialect Written;

  /// A column is given by its name, or by its number from 1. Without ZColumn, z is 0.
  std::string XColumn;
  std::string YColumn;
  std::string ZColumn;
  std::vector<std::string> TextColumns;
  /// It is kept as text, for ParseTimes.
  std::string TimeColumn;
  /// Each is "column=value". A row is kept if it has one of the values in each column named.
  std::vector<std::string> SelectRows;

  /// The rows are divided into consecutive pieces, of which one is kept.
  std::size_t Piece = 0;
  std::size_t PieceCount = 1;
};

template <typename... Parts>
[[noreturn]] void FailAt(std::size_t line, const Parts&... parts)
{
  throw InputError(Message("Line ", line, ": ", parts...));
}

}

#endif
