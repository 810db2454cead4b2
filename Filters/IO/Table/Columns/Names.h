#ifndef BoundedSurfaces_IO_Table_Columns_Names_h
#define BoundedSurfaces_IO_Table_Columns_Names_h

#include "IO/Table/Options.h"

namespace bounded::table
{

using Names = std::vector<std::string>;

/// Gives each column a name of its own: "Column3" for none, "rain_2" for the second "rain".
Names UniqueNames(Names names);

/// The column that the user means: by name, else by name in any letter case, else by number, as
/// in "3" or "Column3".
/// The error names `property`.
std::size_t FindColumn(const Names& names, const std::string& wanted, const char* property);

/// A sheet or a layer: by name, or else by number from 1. The error names `property`.
std::size_t FindChoice(const Names& names, const std::string& wanted, const char* property);

/// The first few, in quotes, for a message.
std::string QuotedList(const Names& names);

}

#endif
