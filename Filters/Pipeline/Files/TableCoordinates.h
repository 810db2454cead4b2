#ifndef BoundedSurfaces_Pipeline_Files_TableCoordinates_h
#define BoundedSurfaces_Pipeline_Files_TableCoordinates_h

#include "IO/Table/Table.h"

namespace bounded
{

using PositionVisitor = std::function<void(double, double)>;
using PositionSource = std::function<void(const PositionVisitor&)>;

/// Brings the table's x and y from `crs` to `projectTo`, as the reader's properties of those names
/// say, and adds to its summary and warnings. Returns the WKT of the result, or nothing without a
/// CRS. If `rows` is one piece of a table, `allPieces` visits the positions of all, so that each
/// piece comes to the same choices.
std::string ProjectTable(table::Table& rows, const std::string& crs, const std::string& projectTo,
  const PositionSource& allPieces = nullptr);

}

#endif
