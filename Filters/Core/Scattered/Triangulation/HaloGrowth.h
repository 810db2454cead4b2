#ifndef BoundedSurfaces_Core_Scattered_Triangulation_HaloGrowth_h
#define BoundedSurfaces_Core_Scattered_Triangulation_HaloGrowth_h

#include "Core/Scattered/Sites/HilbertCurve.h"
#include "Core/Scattered/Triangulation/Region.h"

namespace bounded
{

/// This rank's part of the Delaunay triangulation of all ranks' sites: its own sites, those within
/// `depth` edges of them, and every triangle around the sites that are nearer. `own` holds, in the
/// order of the curve, all the sites that lie in `box`; they keep their order. Collective.
Region TriangulateAcross(Buffer<Vector2> own, const Box& box, const HilbertCurve& curve, int depth,
  Executor& executor, Team& team);

}

#endif
