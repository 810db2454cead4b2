#ifndef BoundedSurfaces_IO_Table_Cells_Times_h
#define BoundedSurfaces_IO_Table_Cells_Times_h

#include "IO/Table/Table.h"

namespace bounded::table
{

/// The time of each row of a column of text, with NaN for an empty cell. A number is taken as it
/// is, and a date becomes a decimal year: noon on 2 July 2021 is 2021.5. Throws InputError for any
/// other text, for a mix of the two, and where day and month cannot be told apart.
std::vector<double> ParseTimes(const Column& column, const Options& options);

}

#endif
