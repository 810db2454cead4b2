#ifndef BoundedSurfaces_Core_Common_Volumes_Piece_h
#define BoundedSurfaces_Core_Common_Volumes_Piece_h

#include "Core/Common/Bernstein/Net.h"
#include "Core/Common/Volumes/Zone.h"

#include <functional>

namespace bounded
{

/// Integrals over a part of the plane, against a level.
struct Volumes
{
  double Area = 0;
  /// Where the surface is higher than the level, and not just as high.
  double AreaAbove = 0;
  /// Between the surface and the level. Neither is negative.
  double Above = 0;
  double Below = 0;
};

inline Volumes operator+(const Volumes& a, const Volumes& b)
{
  return { a.Area + b.Area, a.AreaAbove + b.AreaAbove, a.Above + b.Above, a.Below + b.Below };
}

/// A triangle of the plane, over which a surface is smooth.
struct SmoothPiece
{
  std::array<Vector2, 3> Corners;
  std::function<double(const Barycentric&)> Value;
};

/// Over the piece, or its part in `zone` if that is not null. `range` holds the surface's values.
///
/// A cubic is integrated exactly. Anything else is divided until cubics fit it, and a cubic that
/// crosses the level until its contour is straight.
Volumes VolumesOf(const SmoothPiece& piece, const ZoneShape* zone, double level, Interval range);

}

#endif
