#ifndef BoundedSurfaces_Core_Scattered_Kriging_Outline_h
#define BoundedSurfaces_Core_Scattered_Kriging_Outline_h

#include "Core/Scattered/Kriging/Sites.h"

namespace bounded
{

/// The sites' convex hull, simplified to the outermost site in each of a few directions. In local
/// coordinates, and the same on all ranks.
class Outline
{
public:
  /// Collective.
  Outline(const KrigingSites& sites, Executor& executor, Team& team);

  /// Evenly spread over the inside; none if it has no area.
  Buffer<Vector2> Scatter(int count) const;

  /// Roughly the square of the distance from the hull: 0 inside it, and C1 everywhere.
  Sample SquaredDistance(Vector2 local) const;

private:
  static constexpr int Directions = 32;
  using Corners = std::array<Vector2, Directions>;

  Corners Normals{};
  Corners Outermost{};
};

}

#endif
