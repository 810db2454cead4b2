#ifndef BoundedSurfaces_Core_Common_Polygons_Polygons_h
#define BoundedSurfaces_Core_Common_Polygons_Polygons_h

// What closed lines enclose, by one rule for zones and for the Boundary:
//
// - A ring within another is a hole, and a ring within a hole is an island.
// - Rings that adjoin, overlap or coincide are united.
// - Rings with a whole side in common count as one, in which another can be a hole.
// - The direction of a ring does not matter.

#include "Core/Common/Polygons/Rings.h"

#include <optional>

namespace bounded
{

/// What the rings enclose, as rings that have it on their left and that do not overlap.
std::vector<Ring> UnionOfRings(std::vector<Ring> rings);

/// The border of what the segments of a Boundary enclose. Its segments are sorted, and meet only at
/// their ends. Throws InputError if the lines do not close, or enclose no area.
///
/// Segments that follow each other and close are a ring. Where others meet, and where a ring
/// crosses itself, a point is inside if an odd number of their loops enclose it.
std::vector<Line> OutlineOf(const std::vector<Line>& segments);

/// A point at which the ring meets itself, if it crosses itself. It may touch itself.
std::optional<Vector2> SelfCrossingOf(const Ring& ring);

}

#endif
