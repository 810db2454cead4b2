#ifndef BoundedSurfaces_Core_Common_Volumes_Zone_h
#define BoundedSurfaces_Core_Common_Volumes_Zone_h

#include "Core/Common/Polygons/Rings.h"

namespace bounded
{

/// A part of the plane. It lies to the left of its rings, so holes run clockwise.
using ZoneShape = std::vector<Ring>;

double AreaOf(const ZoneShape& shape);

/// The part where Dot(normal, p) + offset >= 0 (Sutherland and Hodgman 1974). A ring that falls
/// apart stays joined by lines that run there and back, which change no integral.
ZoneShape Clipped(const ZoneShape& shape, Vector2 normal, double offset);
ZoneShape Clipped(const ZoneShape& shape, const Box& box);

}

#endif
