#ifndef BoundedSurfaces_IO_Table_Columns_Vocabulary_h
#define BoundedSurfaces_IO_Table_Columns_Vocabulary_h

#include "IO/Table/Columns/Names.h"

#include <array>

namespace bounded::table
{

/// The columns whose names say x, and those that say y.
using AxisColumns = std::array<std::vector<std::size_t>, 2>;

inline bool IsPair(const AxisColumns& columns)
{
  return !columns[0].empty() && !columns[1].empty();
}

/// By the plain names, which are sure enough to tell a header from a title or from data. x and y
/// come before easting and northing, those before longitude and latitude, and a whole pair before a
/// mixed one.
AxisColumns CoordinateColumns(const Names& names);

/// For names known to be a header: CoordinateColumns, or else a pair such as UTM_E and UTM_N, Xloc
/// and Yloc, or site_lon and site_lat.
AxisColumns LikelyCoordinateColumns(const Names& names);

/// Whether a name says x or y by the rules of LikelyCoordinateColumns.
bool IsCoordinateName(std::string_view name);

enum class VerticalName
{
  None,
  Z,
  Elevation,
  Depth
};

/// Whether a name says how high or how deep a sample is. "wave_height" and "water_depth" do not.
VerticalName ReadVerticalName(std::string_view name);

enum class IntervalEnd
{
  None,
  From,
  To
};

/// Whether a name says at what depth a length of core begins or ends.
IntervalEnd ReadIntervalEnd(std::string_view name);

/// Whether a name announces identifiers or remarks, which may look like numbers.
bool IsLabelName(std::string_view name);

/// Whether a name says only which site its row is of, as "Well ID" does and "Nearest well" does
/// not.
bool IsSiteKeyName(std::string_view name);

/// Those label names that announce remarks.
bool IsRemarkName(std::string_view name);

/// The number of names, less the label names at their end. Instruments leave out the cell under a
/// last column such as "Note" when it is empty.
std::size_t WidthBeforeLabels(const Names& names);

/// Whether whole numbers under this name would number the rows, as under "index" or "site_no".
bool IsIndexName(std::string_view name);

/// Whether a name announces a date, or a part of one.
bool IsDateName(std::string_view name);

/// Whether a name announces the minutes of an angle, as "lat_min" does after "lat_deg".
bool IsMinutesName(std::string_view name, std::string_view previous);

/// Whether the text is a unit of length or angle, a dash for none, or anything in brackets.
bool IsUnit(std::string_view text);

/// Whether the last word is a common unit of a measurement, as in "1.2 mg/l".
bool EndsInUnit(std::string_view text);

}

#endif
