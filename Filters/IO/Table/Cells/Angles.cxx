#include "IO/Table/Cells/Angles.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

bool Consume(std::string_view& text, std::initializer_list<std::string_view> choices)
{
  for (const std::string_view choice : choices)
  {
    if (StartsWith(text, choice))
    {
      text = Trim(text.substr(choice.size()));
      return true;
    }
  }
  return false;
}

/// Takes the letter of a hemisphere off either end; 0 if there is none.
char ConsumeHemisphere(std::string_view& text)
{
  for (const char letter : { 'N', 'S', 'E', 'W' })
  {
    if (!text.empty() && (text.front() == letter || text.back() == letter))
    {
      text = Trim(text.substr(text.front() == letter ? 1 : 0, text.size() - 1));
      return letter;
    }
  }
  return 0;
}

/// The sign after the degrees (part 0), the minutes or the seconds.
bool ConsumeUnit(std::string_view& text, int part)
{
  switch (part)
  {
    case 0:
      return Consume(text, { "°", "º", "d" });
    case 1:
      return Consume(text, { "'", "′", "’", "m" });
    default:
      return Consume(text, { "\"", "''", "″", "”", "s" });
  }
}

/// NMEA 0183 joins degrees and minutes: ddmm.mmmm in a latitude, and dddmm.mmmm in a longitude.
/// Returns the number of digits that are degrees, or 0 for another notation.
std::size_t NmeaDegreeDigits(std::string_view text, char hemisphere)
{
  const std::size_t digits = hemisphere == 'N' || hemisphere == 'S' ? 2 : 3;
  const std::size_t mark = text.find_first_not_of("0123456789");
  return hemisphere && mark == digits + 2 && (text[mark] == '.' || text[mark] == ',') ? digits : 0;
}

}

std::optional<Angle> ParseAngle(std::string_view text)
{
  static const FieldParser parser{ Options() };
  text = Trim(text);
  const char hemisphere = ConsumeHemisphere(text);
  std::string divided;
  if (const std::size_t digits = NmeaDegreeDigits(text, hemisphere))
  {
    text = divided = std::string(text).insert(digits, ":");
  }
  // Beside a hemisphere a sign would be ambiguous, so it is left to fail below.
  const bool minus = !hemisphere && !Consume(text, { "+" }) && Consume(text, { "-", "−" });

  constexpr double partsInDegree[3] = { 1, 60, 3600 };
  Angle angle;
  int parts = 0;
  bool hasFraction = false, hasUnit = false;
  for (; !text.empty(); ++parts)
  {
    const std::size_t length = std::min(text.find_first_not_of("0123456789.,"), text.size());
    const Field number = parser.Parse(text.substr(0, length));
    // No part has four digits, so 0255.88W is not taken for 255.88 degrees.
    const bool tooLong = std::min(text.find_first_not_of("0123456789"), length) > 3;
    if (parts == 3 || hasFraction || tooLong || !number.IsNumber() ||
      number.Value > (parts > 0 ? 60 : 360))
    {
      return std::nullopt;
    }
    angle.Degrees += number.Value / partsInDegree[parts];
    hasFraction = number.Kind != FieldKind::Unmarked;
    text = Trim(text.substr(length));
    hasUnit = Consume(text, { ":" }) || ConsumeUnit(text, parts) || hasUnit;
  }
  if (!hasUnit && parts < 3 && !(hemisphere && (hasFraction || parts == 2)))
  {
    return std::nullopt;
  }
  if (minus || hemisphere == 'S' || hemisphere == 'W')
  {
    angle.Degrees = -angle.Degrees;
  }
  if (hemisphere)
  {
    angle.Axis = hemisphere == 'N' || hemisphere == 'S' ? 1 : 0;
  }
  return angle;
}

}
