#ifndef BoundedSurfaces_IO_Table_Columns_Hemispheres_h
#define BoundedSurfaces_IO_Table_Columns_Hemispheres_h

#include "IO/Table/Columns/ColumnStatistics.h"
#include "IO/Table/Table.h"

namespace bounded::table
{

/// For degrees without a minus sign that their column's name or unit, or a column of letters, puts
/// in the west or the south. Changes their signs and says so in the summary, or warns if there is
/// doubt. `table` has its roles and its texts.
void ApplyHemispheres(const Names& names, const Names& units,
  const std::vector<ColumnStatistics>& statistics, Table& table);

/// `letter` is the row's cell in the rule's column, if that has one.
double WithSign(double degrees, const HemisphereRule& rule, std::string_view letter);

}

#endif
