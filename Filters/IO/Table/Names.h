#ifndef BoundedSurfaces_Table_Names_h
#define BoundedSurfaces_Table_Names_h

#include "IO/Table/Options.h"

#include <array>

namespace bounded::table
{

using Names = std::vector<std::string>;

/// The columns whose names say x, and those that say y. x and y come before easting and northing,
/// those before longitude and latitude, and a whole pair before a mixed one.
std::array<std::vector<std::size_t>, 2> CoordinateColumns(const Names& names);

/// Whether a name announces identifiers or remarks, which may look like numbers.
bool IsLabelName(std::string_view name);

/// Whether the text is a unit of length or angle, a dash for none, or anything in brackets.
bool IsUnit(std::string_view text);

/// Gives each column a name of its own: "Column3" for none, "rain_2" for the second "rain".
Names UniqueNames(Names names);

/// The column that the user means: by name, else by name in any letter case, else by number.
/// The error names `property`.
std::size_t FindColumn(const Names& names, const std::string& wanted, const char* property);

/// The first few, in quotes, for a message.
std::string QuotedList(const Names& names);

}

#endif
