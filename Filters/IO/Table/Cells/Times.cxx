#include "IO/Table/Cells/Times.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <regex>

namespace bounded::table
{

namespace
{

constexpr double SecondsPerDay = 86400;

struct WrittenDate
{
  int Year = 0;
  /// The month and the day, in the order in which they are written.
  int First = 0;
  int Second = 0;
  enum class Order
  {
    MonthFirst,
    DayFirst,
    Unknown
  } Written = Order::MonthFirst;
  /// Since midnight, in UTC if the text names a zone.
  double Seconds = 0;
};

std::optional<WrittenDate> SplitDate(const std::string& text)
{
  static const std::regex pattern(
    R"((?:(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?))?|(\d\d?)([-/.])(\d\d?)[-/.](\d{4})))"
    R"((?:[T ]+([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)"
    R"( ?(?:Z|UTC|([-+])(\d\d):?(\d\d)?)?)?)");
  // No date is longer, and matching a long text could exhaust the stack.
  constexpr std::size_t longestDate = 40;
  std::smatch parts;
  if (text.size() > longestDate || !std::regex_match(text, parts, pattern))
  {
    return std::nullopt;
  }
  const FieldParser parser{ Options() };
  const auto number = [&](int i)
  { return parts[i].matched ? parser.Parse(parts.str(i)).Value : 0; };
  const auto whole = [&](int i) { return static_cast<int>(number(i)); };
  const double zone = (parts[11] == "-" ? -1 : 1) * (60 * number(12) + number(13));
  const double seconds = 60 * (60 * number(8) + number(9) - zone) + number(10);
  if (parts[1].matched)
  {
    return WrittenDate{ whole(1), whole(2), parts[3].matched ? whole(3) : 1,
      WrittenDate::Order::MonthFirst, seconds };
  }
  // Wherever dates are written with points, the day comes first.
  return WrittenDate{ whole(7), whole(4), whole(6),
    parts[5] == "." ? WrittenDate::Order::DayFirst : WrittenDate::Order::Unknown, seconds };
}

/// NaN for a day that the calendar does not have.
double DecimalYear(int year, int month, int day, double seconds)
{
  const int leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 1 : 0;
  const int lengths[] = { 31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 };
  if (month < 1 || month > 12 || day < 1 || day > lengths[month - 1])
  {
    return NAN;
  }
  const int days = std::accumulate(lengths, lengths + month - 1, day - 1);
  return year + (days * SecondsPerDay + seconds) / ((365 + leap) * SecondsPerDay);
}

[[noreturn]] void FailAsTime(const Column& column, const std::string& text, const char* fault)
{
  throw InputError(
    Message(
      Quoted(text), " in the ", Property("TimeColumn"), " ", Quoted(column.Name), " ", fault, ".")
      .Remedy("write all times as numbers, or as dates such as 2021-03-31 or 2021-03-31 14:30"));
}

/// A day above 12 anywhere in the column settles the order of dates such as 01/02/2024.
void ResolveDates(const Column& column, const std::map<std::string, WrittenDate>& dates,
  std::map<std::string, double>& times)
{
  using Order = WrittenDate::Order;
  Order shown = Order::Unknown;
  for (const auto& [text, date] : dates)
  {
    if (date.Written == Order::Unknown && std::max(date.First, date.Second) > 12)
    {
      shown = date.First > 12 ? Order::DayFirst : Order::MonthFirst;
    }
  }
  for (const auto& [text, date] : dates)
  {
    const Order order = date.Written == Order::Unknown ? shown : date.Written;
    if (order == Order::Unknown && date.First != date.Second)
    {
      FailAsTime(column, text, "may have the day or the month first");
    }
    times[text] = order == Order::DayFirst
      ? DecimalYear(date.Year, date.Second, date.First, date.Seconds)
      : DecimalYear(date.Year, date.First, date.Second, date.Seconds);
    if (std::isnan(times[text]))
    {
      FailAsTime(column, text, "is not a day of the calendar");
    }
  }
}

}

std::vector<double> ParseTimes(const Column& column, const Options& options)
{
  // A long table repeats few times, so each is parsed once.
  std::map<std::string, double> times;
  for (const std::string& text : column.Texts)
  {
    times.try_emplace(text, NAN);
  }
  const FieldParser parser(options);
  std::map<std::string, WrittenDate> dates;
  const std::string* aNumber = nullptr;
  for (auto& [text, time] : times)
  {
    const Field field = parser.Parse(text);
    if (std::isfinite(field.Value))
    {
      time = field.Value;
      aNumber = &text;
    }
    else if (const std::optional<WrittenDate> date = SplitDate(text))
    {
      dates.emplace(text, *date);
    }
    else if (field.Kind != FieldKind::Missing)
    {
      FailAsTime(column, text, "is neither a number nor a date");
    }
  }
  if (aNumber && !dates.empty())
  {
    FailAsTime(column, *aNumber, "is a number among dates");
  }
  ResolveDates(column, dates, times);

  std::vector<double> ofRows(column.Texts.size());
  std::transform(column.Texts.begin(), column.Texts.end(), ofRows.begin(),
    [&](const std::string& text) { return times.at(text); });
  return ofRows;
}

}
