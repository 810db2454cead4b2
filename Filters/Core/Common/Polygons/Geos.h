#ifndef BoundedSurfaces_Core_Common_Polygons_Geos_h
#define BoundedSurfaces_Core_Common_Polygons_Geos_h

// All that we ask of GEOS. If it fails, each function throws an InputError with GEOS's reason.

#include "Core/Common/Polygons/Rings.h"

#include <optional>

namespace bounded
{

/// A connected part of the plane that lines surround.
struct PlanarFace
{
  /// The outer ring, which runs counter-clockwise, and then the holes, which run clockwise.
  std::vector<Ring> Rings;
  double Area = 0;
  Vector2 InnerPoint{};
};

/// The bounded faces into which the segments divide the plane. Segments may cross and overlap.
std::vector<PlanarFace> FacesBetween(const std::vector<Line>& segments);

/// A point at which the ring crosses or touches itself; nothing if it is a valid polygon.
std::optional<Vector2> SelfIntersectionOf(const Ring& ring);

/// Divides the segments where they meet, and rounds them to whole coordinates (Hobby 1999). The
/// results meet only at their ends, and are distinct and sorted.
std::vector<Line> SnapRound(const std::vector<Line>& segments);

}

#endif
