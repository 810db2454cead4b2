#ifndef BoundedSurfaces_IO_Table_Grids_Matrix_h
#define BoundedSurfaces_IO_Table_Grids_Matrix_h

#include "IO/Table/Table.h"

namespace bounded::table
{

/// Reads rows of numbers, without names or coordinates, as the columns of a table. Throws
/// InputError for anything else.
Table ReadMatrix(std::istream& bytes, const std::vector<std::string>& noDataValues);

}

#endif
