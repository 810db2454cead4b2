#ifndef BoundedSurfaces_IO_Table_Columns_Hemispheres_h
#define BoundedSurfaces_IO_Table_Columns_Hemispheres_h

#include "IO/Table/Columns/ColumnStatistics.h"
#include "IO/Table/Table.h"

namespace bounded::table
{

/// Warns of degrees without a minus sign that their column's name, or a column of letters, puts in
/// the west or the south. `table` has its roles.
void WarnOfHemispheres(
  const Names& names, const std::vector<ColumnStatistics>& statistics, Table& table);

}

#endif
