#ifndef BoundedSurfaces_Table_Matrix_h
#define BoundedSurfaces_Table_Matrix_h

#include "IO/Table/Table.h"

namespace bounded::table
{

/// Reads rows of numbers, without names or coordinates, as the columns of a table. Throws
/// InputError for anything else.
Table ReadMatrix(std::istream& bytes, const std::vector<std::string>& noDataValues);

}

#endif
