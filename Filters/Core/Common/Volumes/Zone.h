#ifndef BoundedSurfaces_Core_Common_Volumes_Zone_h
#define BoundedSurfaces_Core_Common_Volumes_Zone_h

#include "Core/Common/Geometry.h"

#include <optional>
#include <vector>

namespace bounded
{

/// A closed line, without its first point repeated.
using ZoneRing = std::vector<Vector2>;

/// A part of the plane. It lies to the left of its rings, so holes run clockwise.
using ZoneShape = std::vector<ZoneRing>;

double AreaOf(const ZoneShape& shape);

/// A point where two edges of the ring cross. Edges that only touch do not.
std::optional<Vector2> SelfCrossingOf(const ZoneRing& ring);

/// Turns the rings, which may come in any direction, so that one within another is a hole.
void OrientByNesting(ZoneShape& shape);

/// The part where Dot(normal, p) + offset >= 0 (Sutherland and Hodgman 1974). A ring that falls
/// apart stays joined by lines that run there and back, which change no integral.
ZoneShape Clipped(const ZoneShape& shape, Vector2 normal, double offset);
ZoneShape Clipped(const ZoneShape& shape, const Box& box);

}

#endif
