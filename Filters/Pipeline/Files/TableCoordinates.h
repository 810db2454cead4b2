#ifndef BoundedSurfaces_Pipeline_Files_TableCoordinates_h
#define BoundedSurfaces_Pipeline_Files_TableCoordinates_h

#include "IO/Table/Table.h"

namespace bounded
{

/// Brings the table's x and y from `crs` to `projectTo`, as the reader's properties of those names
/// say, and adds to its summary and warnings. Returns the WKT of the result, or nothing without a
/// CRS.
std::string ProjectTable(table::Table& rows, std::istream& bytes, const table::Options& options,
  const std::string& crs, const std::string& projectTo);

}

#endif
