#ifndef BoundedSurfaces_IO_Workbook_Cell_h
#define BoundedSurfaces_IO_Workbook_Cell_h

#include <optional>
#include <string>
#include <string_view>

namespace bounded::workbook
{

/// What a cell means, written as a table in text would have it.
struct Cell
{
  enum class Type
  {
    /// Also dates, booleans and errors. If it spells a number, its decimal mark is not known.
    Text,
    /// Written with a decimal point, and with any mark that it is shown with, as in <0.05.
    Number,
    /// A formula for which the file has no result.
    Uncomputed
  };

  bool IsEmpty() const { return this->Content.empty() && this->Kind != Type::Uncomputed; }

  std::string Content;
  Type Kind = Type::Text;
  bool IsPercentage = false;
};

/// In one line, without spaces at its ends.
Cell TextCell(std::string_view text);

/// A number with all its digits, whatever is shown of them. What is `shown` beside or in place of
/// the digits counts if it changes the meaning, as "<", "ND" and "°W" do, and a unit does not.
Cell NumberCell(double value, std::string_view shown = {});

/// From a text such as 2021-03-15T14:30:00. A time of day that is not shown is left out.
Cell DateCell(std::string_view iso, bool showsTime);

/// The fewest digits, from 15 on, that give the same number.
std::string DigitsOf(double value);

/// A finite number as XML has it.
std::optional<double> ParseStoredNumber(std::string_view text);

/// Whether an angle's text ends in the letter of the west or the south.
bool ShowsNegativeHemisphere(std::string_view shown);

}

#endif
