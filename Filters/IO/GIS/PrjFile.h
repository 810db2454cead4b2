#ifndef BoundedSurfaces_GIS_PrjFile_h
#define BoundedSurfaces_GIS_PrjFile_h

#include "Core/Common/Message.h"
#include "IO/GIS/StagedFiles.h"

namespace bounded::gis
{

/// Commits a map that keeps its CRS in a .prj, and returns the warnings. `crs` is WKT or empty.
///
/// site.prj serves site.asc, site.shp and site.csv alike, so it is replaced or deleted only if it
/// belongs to the earlier map alone. Any other is left as it is, and if it holds another CRS an
/// InputError leaves all files as they were.
std::vector<Message> CommitWithPrj(
  const StagedFiles& files, const std::vector<std::string>& suffixes, const std::string& crs);

}

#endif
