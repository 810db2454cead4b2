#include "IO/Table/Cells/Times.h"

#include "IO/Table/Cells/Dates.h"
#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace bounded::table
{

namespace
{

constexpr double SecondsPerDay = 86400;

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
  const auto mayStartWithYear = [](const auto& entry) { return entry.second.MayStartWithYear; };
  if (!dates.empty() && std::all_of(dates.begin(), dates.end(), mayStartWithYear))
  {
    FailAsTime(column, dates.begin()->first, "may have the year first or last");
  }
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
