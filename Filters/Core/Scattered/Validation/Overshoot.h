#ifndef BoundedSurfaces_Core_Scattered_Validation_Overshoot_h
#define BoundedSurfaces_Core_Scattered_Validation_Overshoot_h

#include "Core/Common/Message.h"
#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"

namespace bounded
{

/// A point in site coordinates, and the surface there.
struct MapSample
{
  Vector2 Site;
  double Value;
};

/// Those points of an even lattice over `box` that lie in the domain. Collective.
std::vector<MapSample> SamplesOver(const CertifiedSurface& surface, CachedTriangulation& mesh,
  const Box& box, Executor& executor, Team& team);

/// Says so if a good part of the map lies well beyond `values`, the data's range.
Advice AdviseOnOvershoot(
  const std::vector<MapSample>& samples, Interval values, const Scaling& axes);

/// Says so if the map goes beyond `values` by more than a `share` of their range, on however small
/// an area. Only triangles among the first `vertices` of the mesh count. A map that a curved bound
/// forces beyond the values is spared. Collective.
Advice AdviseOnFalsePeak(const CertifiedSurface& surface, const TriangulatedSites& mesh,
  Index vertices, Interval values, double share, Executor& executor, Team& team);

}

#endif
