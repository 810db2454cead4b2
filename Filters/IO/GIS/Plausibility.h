#ifndef BoundedSurfaces_GIS_Plausibility_h
#define BoundedSurfaces_GIS_Plausibility_h

#include "Core/Common/Message.h"
#include "IO/GIS/Outermost.h"

#include <string>

namespace bounded::gis
{

/// A warning if positions in `crs` look swapped, look like degrees in a projected CRS, or lie far
/// from where `crs` or `target` is meant to be used. Else empty. Both are WKT, and `target` may be
/// empty.
Message WarningOnPlace(
  const Outermost& positions, const std::string& crs, const std::string& target);

}

#endif
