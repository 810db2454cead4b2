#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Trimming_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Trimming_h

#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Triangulation/Region.h"

#include <optional>

namespace bounded
{

/// Whether rounding the sites by `rounding` can account for the triangle's whole height.
bool IsFlat(const std::array<Vector2, 3>& corners, Vector2 rounding);

/// Removes the flat triangles along the boundary. They arise where sites on a straight border were
/// rounded, as in a turned lattice; no surface on them has a meaningful slope. Collective.
void PeelSlivers(Region& region, Vector2 rounding, Executor& executor, Team& team);

/// The region without the triangles that have an edge longer than `length`, in plane units; nothing
/// if no rank has any. Collective.
std::optional<Region> WithoutLongEdges(
  const Region& region, double length, const Scaling& scaling, Executor& executor, Team& team);

}

#endif
