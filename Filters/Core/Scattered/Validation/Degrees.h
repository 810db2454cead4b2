#ifndef BoundedSurfaces_Core_Scattered_Validation_Degrees_h
#define BoundedSurfaces_Core_Scattered_Validation_Degrees_h

#include "Core/Common/Geometry.h"

namespace bounded
{

/// Whether the box around the sites looks like longitudes and latitudes all round the globe.
bool SpansTheGlobe(const Box& all);

}

#endif
