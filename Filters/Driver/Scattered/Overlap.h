#ifndef BoundedSurfaces_Driver_Scattered_Overlap_h
#define BoundedSurfaces_Driver_Scattered_Overlap_h

#include "Core/Scattered/Sites/PlaneFinder.h"
#include "Driver/Means.h"

namespace bounded
{

/// Advice on sites, or on a Probe's points, that are no height over the plane: they fill a volume,
/// or lie on a model that overlaps itself when it is projected. Terrain gets none. With
/// `ofElevation` the sites' heights are their values, which may be in any unit. Collective.
Advice AdviseOnOverlap(const PointSource& sites, const PointSource& probe, const Plane& plane,
  bool ofElevation, const Means& means);

}

#endif
