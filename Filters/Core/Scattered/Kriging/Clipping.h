#ifndef BoundedSurfaces_Core_Scattered_Kriging_Clipping_h
#define BoundedSurfaces_Core_Scattered_Kriging_Clipping_h

#include "Core/Scattered/Kriging/SupportSites.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded
{

/// Cuts support sites down to the domain of the data's triangulation: those outside go, and those
/// near its border move onto it. Returns the border, divided at its sites. Collective.
std::vector<Line> ClipToDomain(SupportSites& support, const TriangulatedSites& data,
  const KrigedField& field, Executor& executor, Team& team);

}

#endif
