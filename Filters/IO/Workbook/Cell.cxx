#include "IO/Workbook/Cell.h"

#include "IO/Table/Text/Fields.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace bounded::workbook
{

namespace
{

using table::StartsWith;
using table::Trim;

constexpr std::string_view Figures = "0123456789";

bool Holds(std::string_view text, std::string_view part)
{
  return text.find(part) != std::string_view::npos;
}

bool HasLetter(std::string_view text)
{
  return table::Lower(text).find_first_of("abcdefghijklmnopqrstuvwxyz") != std::string::npos;
}

/// A shown text, divided at its first number.
struct ShownParts
{
  explicit ShownParts(std::string_view shown)
  {
    const std::size_t begin = std::min(shown.find_first_of(Figures), shown.size());
    std::size_t end = std::min(shown.find_first_not_of("0123456789.,", begin), shown.size());
    if (const std::string start = table::Lower(shown.substr(end, 2));
        start == "e-" || start == "e+")
    {
      end = std::min(shown.find_first_not_of(Figures, end + 2), shown.size());
    }
    this->Before = shown.substr(0, begin);
    this->Number = shown.substr(begin, end - begin);
    this->After = Trim(shown.substr(end));
  }

  /// Whether the number is `size`, or `size` rounded to nothing. A format may instead show one
  /// fixed limit for all numbers below it.
  bool Shows(double size) const
  {
    std::string number(this->Number);
    std::replace(number.begin(), number.end(), ',', '.');
    const double shown = ParseStoredNumber(number).value_or(NAN);
    // At most 15 digits are shown.
    const auto near = [&](double exact)
    { return shown == 0 || std::abs(shown - exact) <= 1e-14 * exact; };
    return near(size) || (StartsWith(this->After, "%") && near(100 * size));
  }

  bool IsQualified() const
  {
    return this->After == "U" || StartsWith(this->Before, "ND") || StartsWith(this->Before, "<") ||
      StartsWith(this->Before, ">") || StartsWith(this->Before, "≤") ||
      StartsWith(this->Before, "≥");
  }

  /// As in MW-7, #7 or BH007.
  bool IsName() const
  {
    const bool joined = !this->Before.empty() &&
      (Holds("-_#", this->Before.substr(this->Before.size() - 1)) || StartsWith(this->Number, "0"));
    return joined && this->Before.back() != ' ' && (HasLetter(this->Before) || this->Before == "#");
  }

  std::string_view Before, Number, After;
};

}

Cell TextCell(std::string_view text)
{
  // With no line breaks in cells, a line's number stays that of its row.
  std::string line;
  for (std::size_t i = 0; i < text.size(); ++i)
  {
    if (text.compare(i, 2, "\r\n") != 0)
    {
      line += static_cast<unsigned char>(text[i]) < ' ' ? ' ' : text[i];
    }
  }
  return { std::string(Trim(line)) };
}

Cell NumberCell(double value, std::string_view shown)
{
  shown = Trim(shown);
  const ShownParts parts(shown);
  if (parts.Number.empty())
  {
    // A dash for zero, or nothing at all, still stands for the number.
    return HasLetter(shown) ? TextCell(shown) : Cell{ DigitsOf(value), Cell::Type::Number };
  }
  if (parts.IsQualified())
  {
    // A unit is dropped, as it is from other numbers.
    const std::string_view after = parts.After == "U" ? " U" : (parts.After == ")" ? ")" : "");
    const bool isOwn = parts.Shows(std::abs(value));
    Cell cell = TextCell(std::string(parts.Before)
                           .append(isOwn ? DigitsOf(std::abs(value)) : std::string(parts.Number))
                           .append(!isOwn && StartsWith(parts.After, "%") ? "%" : after));
    cell.Kind = isOwn ? Cell::Type::Number : Cell::Type::Text;
    return cell;
  }
  const bool hasMinutes =
    StartsWith(parts.After, "°") && parts.After.find_first_of(Figures) != std::string_view::npos;
  const bool isWhole = value == std::floor(value) && parts.After.empty() &&
    parts.Number.find_first_not_of(Figures) == std::string_view::npos;
  if (hasMinutes || (isWhole && parts.IsName()))
  {
    return TextCell(shown);
  }
  if (isWhole && parts.Before.empty() && ParseStoredNumber(parts.Number) == value)
  {
    return { std::string(parts.Number), Cell::Type::Number }; // with its zeros in front
  }
  const bool negative = value > 0 && (parts.Before == "-" || ShowsNegativeHemisphere(parts.After));
  return { DigitsOf(negative ? -value : value), Cell::Type::Number };
}

Cell DateCell(std::string_view iso, bool showsTime)
{
  const std::size_t divider = std::min(iso.find('T'), iso.size());
  const std::string_view time = iso.substr(std::min(divider + 1, iso.size()));
  const bool isMidnight = time.find_first_not_of("0:.Z") == std::string_view::npos;
  std::string text(iso.substr(0, divider));
  return TextCell(showsTime && !isMidnight ? text.append(" ").append(time) : text);
}

std::string DigitsOf(double value)
{
  std::string text;
  for (const int digits : { 15, 16, 17 })
  {
    char buffer[32];
    text.assign(buffer, std::snprintf(buffer, sizeof(buffer), "%.*g", digits, value));
    std::replace(text.begin(), text.end(), ',', '.'); // the locale's mark
    if (ParseStoredNumber(text) == value)
    {
      break;
    }
  }
  return text;
}

std::optional<double> ParseStoredNumber(std::string_view text)
{
  text = Trim(text);
  double value = 0;
  const char* end = text.data() + text.size();
  const auto result = fast_float::from_chars(text.data(), end, value);
  const bool valid = result.ec == std::errc() && result.ptr == end && std::isfinite(value);
  return valid ? std::optional(value) : std::nullopt;
}

bool ShowsNegativeHemisphere(std::string_view shown)
{
  shown = Trim(shown);
  return Holds(shown, "°") && (shown.back() == 'W' || shown.back() == 'S');
}

}
