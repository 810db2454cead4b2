#include "IO/Table/Text/Fields.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <cmath>

namespace bounded::table
{

namespace
{

using namespace std::string_view_literals;

constexpr std::string_view NoBreakSpace = "\xC2\xA0";
constexpr std::string_view Digits = "0123456789";
constexpr Field NotANumber{ FieldKind::Text };

bool AllDigits(std::string_view text)
{
  return text.find_first_not_of(Digits) == std::string_view::npos;
}

/// Digits with at most one mark, and an exponent.
Field ParsePlain(std::string_view text, char mark)
{
  Field field;
  const char* end = text.data() + text.size();
  const auto result = fast_float::from_chars_advanced(text.data(), end, field.Value,
    fast_float::parse_options(fast_float::chars_format::general, mark));
  if (result.ec != std::errc() || result.ptr != end)
  {
    return NotANumber;
  }
  if (std::isnan(field.Value))
  {
    return {};
  }
  if (std::isinf(field.Value) && text.find_first_of(Digits) != std::string_view::npos)
  {
    return NotANumber; // beyond the range of a double
  }
  const bool marked = std::find(text.data(), end, mark) != end;
  field.Kind = !marked ? FieldKind::Unmarked : mark == '.' ? FieldKind::Point : FieldKind::Comma;
  return field;
}

/// Takes `divider` out of a number whose whole part it divides into thousands.
bool RemoveThousands(std::string& number, std::string_view divider)
{
  const std::size_t sign = StartsWith(number, "-") ? 1 : 0;
  std::size_t at = number.find_first_not_of(Digits, sign);
  if (at == std::string::npos || at == sign || at > sign + 3 || number[sign] == '0')
  {
    return false;
  }
  std::string joined = number.substr(0, at);
  while (number.compare(at, divider.size(), divider) == 0)
  {
    at += divider.size();
    if (std::min(number.find_first_not_of(Digits, at), number.size()) != at + 3)
    {
      return false;
    }
    joined.append(number, at, 3);
    at += 3;
  }
  const bool divided = joined.size() != at;
  number = joined + number.substr(at);
  return divided;
}

/// The spellings of Fortran, typesetters and spreadsheets.
Field ParseFormatted(std::string_view text, char mark)
{
  std::string number(text);
  if (StartsWith(number, "\xE2\x88\x92")) // the minus sign
  {
    number.replace(0, 3, "-");
  }
  else if (StartsWith(number, "+") && !StartsWith(number, "+-"))
  {
    number.erase(0, 1);
  }
  const std::size_t exponent = number.find_first_of("dD");
  if (exponent != std::string::npos && number.find(mark) < exponent)
  {
    number[exponent] = 'e';
  }

  const std::string_view otherMark = mark == '.' ? "," : ".";
  const bool showsMark = RemoveThousands(number, otherMark);
  for (const std::string_view divider : { " "sv, "'"sv, NoBreakSpace, "\xE2\x80\xAF"sv })
  {
    if (!showsMark && RemoveThousands(number, divider))
    {
      break;
    }
  }
  Field field = ParsePlain(number, mark);
  if (showsMark && field.IsNumber())
  {
    field.Kind = mark == '.' ? FieldKind::Point : FieldKind::Comma;
  }
  return field;
}

Field ParseNumber(std::string_view text, DecimalMark mark)
{
  const bool point = mark != DecimalMark::Comma;
  const bool comma = mark != DecimalMark::Point;
  Field field = point ? ParsePlain(text, '.') : NotANumber;
  if (field.Kind == FieldKind::Text && comma)
  {
    field = ParsePlain(text, ',');
  }
  if (field.Kind != FieldKind::Text || text.find_first_of("0123456789+-\xE2") != 0)
  {
    return field;
  }

  // A lone mark is a decimal mark, unless the user has named the other one.
  if (point && !(comma && text.find('.') == std::string_view::npos && CouldBeThousands(text)))
  {
    field = ParseFormatted(text, '.');
  }
  return field.Kind == FieldKind::Text && comma ? ParseFormatted(text, ',') : field;
}

bool MeansMissing(std::string_view text)
{
  if (text.size() > "null"sv.size()) // the longest of the words
  {
    return false;
  }
  const std::string word = Lower(text);
  return word.empty() || word == "na" || word == "n/a" || word == "#n/a" || word == "null";
}

}

std::string_view Trim(std::string_view text)
{
  // 0x1A ends the files of DOS.
  const auto blank = [](char letter) { return letter == ' ' || letter == '\t' || letter == 0x1A; };
  while (!text.empty() && (blank(text.front()) || StartsWith(text, NoBreakSpace)))
  {
    text.remove_prefix(blank(text.front()) ? 1 : 2);
  }
  while (!text.empty() &&
    (blank(text.back()) ||
      (text.size() > 1 && StartsWith(text.substr(text.size() - 2), NoBreakSpace))))
  {
    text.remove_suffix(blank(text.back()) ? 1 : 2);
  }
  return text;
}

std::string Quoted(std::string_view text)
{
  constexpr std::size_t maxLength = 60; // leaves room on the line for the message
  std::size_t length = std::min(text.size(), maxLength);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80)
  {
    --length; // not in the middle of a character
  }
  std::string shown(text.substr(0, length));
  std::replace_if(
    shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' '; }, ' ');
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

FieldParser::FieldParser(const Options& options)
  : Mark(options.Mark)
{
  for (const std::string& text : options.NoDataValues)
  {
    const Field field = ParseNumber(text, DecimalMark::Automatic);
    if (field.IsNumber())
    {
      this->NoDataNumbers.push_back(field.Value);
    }
    this->NoDataTexts.push_back(text);
  }
}

Field FieldParser::Parse(std::string_view text) const
{
  text = Trim(text);
  const Field field = ParseNumber(text, this->Mark);
  const auto among = [](const auto& list, const auto& item)
  { return std::find(list.begin(), list.end(), item) != list.end(); };
  const bool missing = among(this->NoDataTexts, text) ||
    (field.IsNumber() ? among(this->NoDataNumbers, field.Value) : MeansMissing(text));
  return missing ? Field{} : field;
}

bool CouldBeThousands(std::string_view number)
{
  number = Trim(number);
  number.remove_prefix(std::min(number.find_first_of("0123456789.,"), number.size()));
  const std::size_t mark = number.find_first_of(".,");
  return mark >= 1 && mark <= 3 && number.size() == mark + 4 && number[0] != '0' &&
    AllDigits(number.substr(0, mark)) && AllDigits(number.substr(mark + 1));
}

bool StartsWithSpreadsheetError(std::string_view text)
{
  constexpr std::string_view errors[] = { "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?",
    "#NULL!", "#SPILL!", "#CALC!", "#ERROR!", "Err:5" };
  return std::any_of(std::begin(errors), std::end(errors),
    [text](std::string_view error) { return StartsWith(text, error); });
}

bool IsDigitCode(std::string_view text)
{
  return text.size() > 1 && (text[0] == '0' || text.size() > 15) && AllDigits(text);
}

}
