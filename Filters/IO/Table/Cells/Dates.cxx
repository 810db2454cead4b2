#include "IO/Table/Cells/Dates.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <regex>

namespace bounded::table
{

namespace
{

/// In English, German, French, Spanish, Portuguese, Italian and Dutch.
constexpr std::string_view MonthNames[12] = {
  " january januar jänner janvier enero janeiro gennaio januari ",
  " february februar février fevrier febrero fevereiro febbraio februari ",
  " march märz mrz mars marzo março maart mrt ", " april avril abril aprile ",
  " may mai mayo maio maggio mei ", " june juni juin junio junho giugno ",
  " july juli juillet julio julho luglio ", " august août aout agosto augustus ",
  " september septembre septiembre setembro settembre ",
  " october oktober octobre octubre outubro ottobre ", " november novembre noviembre novembro ",
  " december dezember décembre decembre diciembre dezembro dicembre "
};

/// Whether the word has three letters or more, and begins one of the list.
bool Abbreviates(const std::string& word, std::string_view list)
{
  return word.size() >= 3 && list.find(' ' + word) != std::string_view::npos;
}

/// From 1; 0 for any other word.
int MonthNamed(const std::string& word)
{
  const auto names = [&](std::string_view list) { return Abbreviates(word, list); };
  const auto *begin = std::begin(MonthNames), *end = std::end(MonthNames);
  return std::count_if(begin, end, names) == 1 ? std::find_if(begin, end, names) - begin + 1 : 0;
}

/// Two digits are a year from 1950 to 2049, as in today's Windows. 0 for other than two or four.
int YearOf(const std::string& digits)
{
  const int year = std::stoi(digits);
  return digits.size() == 2 ? year + (year < 50 ? 2000 : 1900) : (digits.size() == 4 ? year : 0);
}

/// Takes the time of day out of a text in lower case. 0 if it has none, and nothing if it is wrong.
std::optional<double> TakeTimeOfDay(std::string& text)
{
  static const std::regex pattern(
    R"([t :](\d\d?)(?=:| ?[ap]\.?m)(?::([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?)?)"
    R"( ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)? ?(?:([-+])(\d\d):?(\d\d)?)?)");
  std::smatch parts;
  if (!std::regex_search(text, parts, pattern))
  {
    return 0;
  }
  const FieldParser parser{ Options() };
  const auto number = [&](int i)
  { return parts[i].matched ? parser.Parse(parts.str(i)).Value : 0; };
  double hours = number(1);
  if (hours > (parts[4].matched ? 12 : 24))
  {
    return std::nullopt;
  }
  if (parts[4].matched)
  {
    hours = (hours == 12 ? 0 : hours) + (parts[4] == "p" ? 12 : 0);
  }
  const double zone = (parts[5] == "-" ? -1 : 1) * (60 * number(6) + number(7));
  const double seconds = 60 * (60 * hours + number(2) - zone) + number(3);
  text = parts.prefix().str() + ' ' + parts.suffix().str();
  return seconds;
}

std::optional<WrittenDate> SplitNumericDate(const std::string& text)
{
  using Order = WrittenDate::Order;
  static const std::regex pattern(
    R"((?:(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?|(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d))"
    R"(|(\d\d?)[-/](\d{4})),?)");
  std::smatch parts;
  if (!std::regex_match(text, parts, pattern))
  {
    return std::nullopt;
  }
  const auto whole = [&](int i) { return std::stoi(parts.str(i)); };
  if (parts[1].matched)
  {
    return WrittenDate{ whole(1), whole(2), parts[3].matched ? whole(3) : 1 };
  }
  if (parts[8].matched)
  {
    return WrittenDate{ whole(9), whole(8), 1 };
  }
  // Wherever dates are written with points, the day comes first.
  const bool inPairs = parts[5] == "-" && text.size() == sizeof("21-03-15") - 1;
  return WrittenDate{ YearOf(parts.str(7)), whole(4), whole(6),
    parts[5] == "." ? Order::DayFirst : Order::Unknown,
    inPairs && parts.length(7) == 2 && whole(6) <= 12 && whole(7) <= 31 };
}

std::optional<WrittenDate> SplitNamedDate(const std::string& text)
{
  static const std::regex token(R"((\d{1,4})(?:st|nd|rd|th|er)?|([^-/., \d]+))");
  std::vector<std::string> numbers;
  int month = 0;
  for (std::sregex_iterator part(text.begin(), text.end(), token), end; part != end; ++part)
  {
    if ((*part)[1].matched)
    {
      numbers.push_back(part->str(1));
    }
    else if (const std::string word = part->str(); word != "de" && word != "of" && word != "at")
    {
      month = month == 0 ? MonthNamed(word) : 0;
      if (month == 0)
      {
        return std::nullopt;
      }
    }
  }
  // Excel writes March 2021 as Mar-21. But "Mar 21" and "21-Mar" are days without a year.
  if (numbers.size() == 1 &&
    (numbers[0].size() == 4 || text.find('-' + numbers[0]) != std::string::npos))
  {
    numbers.insert(numbers.begin(), "1");
  }
  if (month == 0 || numbers.size() != 2)
  {
    return std::nullopt;
  }
  const int year = numbers[0].size() == 4 ? 0 : 1;
  if (YearOf(numbers[year]) == 0 || numbers[1 - year].size() > 2)
  {
    return std::nullopt;
  }
  return WrittenDate{ YearOf(numbers[year]), month, std::stoi(numbers[1 - year]) };
}

}

std::optional<WrittenDate> SplitDate(const std::string& text)
{
  // No date is longer, and matching a long text could exhaust the stack.
  constexpr std::size_t longestDate = 64;
  if (text.size() > longestDate)
  {
    return std::nullopt;
  }
  // Newer programs put a narrow no-break space before AM and PM.
  static const std::regex spaces("(?: |\xC2\xA0|\xE2\x80\xAF)+");
  static const std::regex weekday(R"(^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* )");
  std::string rest =
    std::regex_replace(std::regex_replace(Lower(Trim(text)), spaces, " "), weekday, "");
  const std::optional<double> seconds = TakeTimeOfDay(rest);
  rest = std::string(Trim(rest));
  std::optional<WrittenDate> date = SplitNumericDate(rest);
  date = date ? date : SplitNamedDate(rest);
  if (!date || !seconds)
  {
    return std::nullopt;
  }
  date->Seconds = *seconds;
  return date;
}

}
