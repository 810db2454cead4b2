#ifndef BoundedSurfaces_Core_Scattered_Triangulation_HullStrips_h
#define BoundedSurfaces_Core_Scattered_Triangulation_HullStrips_h

// Along a long hull edge a surface is one cubic, whatever the sites just inside it say, and so
// rises as a wall across the slivers between them. Such a *pocket* of slivers gives way to a
// *strip*: each of its sites gets a *foot* on the hull edge, a support site, and sites and feet are
// joined by quadrilaterals, cut in two.

#include "Core/Scattered/Triangulation/DataMesh.h"

namespace bounded
{

/// Puts a strip in place of each pocket. The region covers the same area, to within `rounding`, and
/// its other triangles stay. `data` has the region's mesh as its host, and keeps the pockets.
/// Collective.
void AddHullStrips(
  Region& region, DataMesh& data, Vector2 rounding, Executor& executor, Team& team);

}

#endif
