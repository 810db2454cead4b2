#ifndef BoundedSurfaces_IO_Table_Cells_Dates_h
#define BoundedSurfaces_IO_Table_Cells_Dates_h

#include <optional>
#include <string>

namespace bounded::table
{

/// A date as far as its own text tells. It may not be in the calendar.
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
  /// As 21-03-15 may. It is given as if it did not.
  bool MayStartWithYear = false;
  /// Since midnight, in UTC if the text names a zone.
  double Seconds = 0;
};

/// Reads a date in numbers or with the month's name, with or without a weekday and a time of day.
std::optional<WrittenDate> SplitDate(const std::string& text);

}

#endif
