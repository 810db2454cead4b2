#ifndef BoundedSurfaces_GIS_ZoneNames_h
#define BoundedSurfaces_GIS_ZoneNames_h

#include "IO/GIS/Features.h"

namespace bounded::gis
{

/// Gives the layer its ZoneNames, from the attributes as the file has them. Features of one name
/// are one zone to the filters. So unless the user has `chosen` the attribute, each closed feature
/// gets a name of its own.
void NameZones(FeatureLayer& layer, const std::string& chosen, FileFormat format);

}

#endif
