#ifndef BoundedSurfaces_Core_Scattered_Validation_Smoothing_h
#define BoundedSurfaces_Core_Scattered_Validation_Smoothing_h

// What a surface that smooths does to values that do not suit it.

#include "Core/Common/Message.h"
#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded
{

/// Values that span orders of magnitude.
Advice AdviseOnSkew(const SiteValues& sites);

/// Neighbours that the surface misses by far, and all on one side: an anomaly that was taken for
/// noise. If the map `hasFaults`, across which neighbours tell no outliers, and the noise is not
/// known, also a single such site.
Advice AdviseOnMissedSites(const SiteValues& sites, const Neighbourhoods& around, bool hasFaults);

}

#endif
