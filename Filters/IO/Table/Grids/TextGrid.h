#ifndef BoundedSurfaces_IO_Table_Grids_TextGrid_h
#define BoundedSurfaces_IO_Table_Grids_TextGrid_h

// Text grids are read here, and not by GDAL. Its drivers read a word as 0, do not notice a number
// too many, and take only plain ASCII.

#include "IO/Table/Formats/GridHeaders.h"

#include <functional>

namespace bounded::table
{

/// Calls `visit` with the column, the row and the number of each node, in the file's order. Rows
/// count from the side where the file starts. "nan" and a no-data word give NaN.
///
/// Returns the line where notes after the values start, or 0. Throws InputError unless the file
/// holds as many numbers as the header announces.
std::size_t VisitGridValues(
  const Source& source, const GridHeader& grid, const std::function<void(int, int, double)>& visit);

}

#endif
