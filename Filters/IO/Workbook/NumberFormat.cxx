#include "IO/Workbook/NumberFormat.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>

namespace bounded::workbook
{

namespace
{

/// XML cannot hold this character, so no literal does.
constexpr char Placeholder = '\1';

/// Takes off the text up to the `end`, and that too.
std::string_view TakeUntil(std::string_view& code, char end)
{
  const std::string_view taken = code.substr(0, code.find(end));
  code.remove_prefix(std::min(taken.size() + 1, code.size()));
  return taken;
}

/// One character of UTF-8.
std::string_view TakeCharacter(std::string_view& code)
{
  std::size_t length = std::min<std::size_t>(1, code.size());
  while (length < code.size() && (code[length] & 0xC0) == 0x80)
  {
    ++length;
  }
  const std::string_view taken = code.substr(0, length);
  code.remove_prefix(length);
  return taken;
}

bool TakeWord(std::string_view& code, std::string_view word)
{
  const bool found = table::Lower(code.substr(0, word.size())) == word;
  code.remove_prefix(found ? word.size() : 0);
  return found;
}

std::string ClockText(long long milliseconds)
{
  char text[48];
  const long long seconds = milliseconds / 1000;
  const int length = std::snprintf(text, sizeof(text), "%02lld:%02lld:%02lld.%03lld",
    seconds / 3600, seconds / 60 % 60, seconds % 60, milliseconds % 1000);
  return { text, length - (milliseconds % 1000 == 0 ? sizeof(".000") - 1 : 0) };
}

std::string CalendarText(long long serial, bool from1904)
{
  // The serial numbers of 1 January 1970. Excel counts a 29 February 1900, as day 60.
  const long long epoch = from1904 ? 24107 : (serial < 60 ? 25568 : 25569);
  const std::time_t seconds = (serial - epoch) * 86400;
  std::tm day{};
  gmtime_r(&seconds, &day);
  char text[32];
  return { text, std::strftime(text, sizeof(text), "%Y-%m-%d", &day) };
}

}

NumberFormat::NumberFormat(std::string_view code)
  : Sections(1)
{
  // The fourth section is for text. Excel allows 255 characters, of at most four bytes.
  constexpr std::size_t mostSections = 3, longestCode = 1020;
  code = code.substr(0, longestCode);
  while (!code.empty() && (code[0] != ';' || this->Sections.size() < mostSections))
  {
    if (code == ";@") // for text
    {
      break;
    }
    if (TakeWord(code, ";"))
    {
      this->Sections.emplace_back();
    }
    else
    {
      this->Sections.back().Read(code);
    }
  }
}

NumberFormat NumberFormat::BuiltIn(std::size_t id)
{
  // ECMA-376, part 1, 18.8.30. From 27 to 58 they are East Asian, and from 59 on Thai.
  const auto within = [id](std::size_t first, std::size_t last)
  { return id >= first && id <= last; };
  if (within(9, 10) || within(67, 68))
  {
    return NumberFormat("0%");
  }
  if (id == 22 || id == 77)
  {
    return NumberFormat("d h");
  }
  if (id == 46 || id == 79)
  {
    return NumberFormat("[h]");
  }
  if (within(18, 21) || within(32, 33) || within(45, 47) || within(75, 80))
  {
    return NumberFormat("h");
  }
  const bool isDate = within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81);
  return NumberFormat(isDate ? "d" : "");
}

void NumberFormat::Section::Read(std::string_view& code)
{
  if (TakeWord(code, "general") || TakeWord(code, "standard") || TakeWord(code, "@"))
  {
    this->Pattern += Placeholder;
    return;
  }
  if (TakeWord(code, "am/pm") || TakeWord(code, "a/p"))
  {
    this->HasTime = true;
    return;
  }
  const bool hasDigits = this->Pattern.find(Placeholder) != std::string::npos;
  if (hasDigits && (TakeWord(code, "e+") || TakeWord(code, "e-")))
  {
    this->InFraction = true;
    return;
  }
  const std::string_view character = TakeCharacter(code);
  const char letter = table::Lower(character)[0];
  if (letter == '"' || letter == '\\')
  {
    this->Pattern += letter == '"' ? TakeUntil(code, '"') : TakeCharacter(code);
  }
  else if (letter == '_' || letter == '*') // padding
  {
    TakeCharacter(code);
  }
  else if (letter == '[')
  {
    this->ReadBrackets(TakeUntil(code, ']'));
  }
  else if (letter == '0' || letter == '#' || letter == '?')
  {
    this->Pattern.append(this->InFraction && hasDigits ? 0 : 1, Placeholder);
    this->LeastDigits += letter == '0' && !this->InFraction;
  }
  else if (letter == '.' || letter == ',')
  {
    this->InFraction = this->InFraction || letter == '.';
  }
  else if (!hasDigits && std::string_view("ydmhs").find(letter) != std::string_view::npos)
  {
    // After digits, such letters are a unit that a script did not put in quotes.
    this->HasDate = this->HasDate || letter == 'y' || letter == 'd';
    this->HasTime = this->HasTime || letter == 'h' || letter == 's';
    this->HasM = this->HasM || letter == 'm';
  }
  else
  {
    this->IsPercentage = this->IsPercentage || letter == '%';
    this->Pattern += character;
  }
}

/// Colours, currencies and locales say nothing of the meaning.
void NumberFormat::Section::ReadBrackets(std::string_view content)
{
  const std::string lower = table::Lower(content);
  const std::size_t signs = std::min(lower.find_first_not_of("<>="), lower.size());
  if (signs > 0)
  {
    this->Relation = lower.substr(0, signs);
    this->Threshold = ParseStoredNumber(lower.substr(signs)).value_or(0);
  }
  else if (!lower.empty() && lower.find_first_not_of("hms") == std::string::npos)
  {
    this->HasTime = this->IsDuration = true;
  }
}

bool NumberFormat::Section::Admits(double value) const
{
  const char sign = value < this->Threshold ? '<' : (value > this->Threshold ? '>' : '=');
  return this->Relation.find(sign) != std::string::npos;
}

/// As Excel shows it, but neither rounded nor scaled.
std::string NumberFormat::Section::Show(double size) const
{
  const std::size_t first = this->Pattern.find(Placeholder),
                    last = this->Pattern.rfind(Placeholder);
  if (first == std::string::npos)
  {
    return this->Pattern;
  }
  std::string digits = DigitsOf(size);
  std::size_t whole = std::min(digits.find_first_not_of("0123456789"), digits.size());
  digits.insert(0, std::max(whole, this->LeastDigits) - whole, '0');
  whole = std::max(whole, this->LeastDigits);
  // Of the texts between digits, only the signs of an angle matter, as in 00°00'00.
  if (this->Pattern.find("°", first) < last)
  {
    for (std::size_t i = last; i > first; --i)
    {
      if (this->Pattern[i] != Placeholder)
      {
        digits.insert(whole, 1, this->Pattern[i]);
      }
      else if (whole > 0)
      {
        --whole;
      }
    }
  }
  return this->Pattern.substr(0, first) + digits + this->Pattern.substr(last + 1);
}

std::optional<Cell> NumberFormat::Section::AsTime(double days, bool from1904) const
{
  constexpr long long perDay = 86400000; // milliseconds, which are the least that Excel shows
  constexpr double endOfYear9999 = 2958466;
  if (!(this->HasDate || this->HasTime || this->HasM) || std::abs(days) >= endOfYear9999)
  {
    return std::nullopt;
  }
  const long long milliseconds = std::llround(std::abs(days) * perDay);
  if (this->HasTime && !this->HasDate)
  {
    // Degrees, minutes and seconds are often kept as a duration.
    const bool minus = days < 0 || ShowsNegativeHemisphere(this->Pattern);
    return TextCell(
      (minus ? "-" : "") + ClockText(this->IsDuration ? milliseconds : milliseconds % perDay));
  }
  // LibreOffice writes days before 1900 as negative numbers, and counts no 29 February 1900.
  const long long time = std::llround(days * perDay);
  const long long ofDay = (time % perDay + perDay) % perDay, serial = (time - ofDay) / perDay;
  return DateCell(
    CalendarText(serial - (serial < 0 && !from1904), from1904) + 'T' + ClockText(ofDay),
    this->HasTime);
}

Cell NumberFormat::Apply(double value, bool from1904) const
{
  // Without conditions, the sections are for positive numbers, negative ones, and zero.
  const std::size_t count = this->Sections.size();
  const auto takes = [&](std::size_t i)
  {
    const Section& section = this->Sections[i];
    if (!section.Relation.empty())
    {
      return section.Admits(value);
    }
    return i + 1 == count || (i == 1 ? value < 0 : value > 0 || (value == 0 && count == 2));
  };
  std::size_t chosen = 0;
  while (chosen < count && !takes(chosen))
  {
    ++chosen;
  }
  if (chosen == count)
  {
    return NumberCell(value);
  }
  const Section& section = this->Sections[chosen];
  if (std::optional<Cell> time = section.AsTime(value, from1904))
  {
    return std::move(*time);
  }
  // A section that only negative numbers reach shows no minus sign of its own accord.
  const bool forNegatives = section.Relation.empty()
    ? chosen == 1 && (count == 3 || this->Sections[0].Relation.empty())
    : section.Threshold <= 0 && section.Relation.find('>') == std::string::npos;
  const bool minus =
    value < 0 && !forNegatives && section.Pattern.find(Placeholder) != std::string::npos;
  Cell cell = section.Pattern.empty()
    ? NumberCell(value)
    : NumberCell(value, (minus ? "-" : "") + section.Show(std::abs(value)));
  cell.IsPercentage = section.IsPercentage;
  return cell;
}

}
