#ifndef BoundedSurfaces_Core_Scattered_Stacking_Estimates_h
#define BoundedSurfaces_Core_Scattered_Stacking_Estimates_h

// How the level of a layer is estimated in the rows that lack it.

#include "Core/Scattered/Stacking/Layer.h"

namespace bounded
{

/// Whether a layer's level varies far less than its thickness, as that of flat rock under hills
/// does. Its gaps are then better estimated from its levels. `neighbour` has the level, in each
/// row, that the thickness is measured from. Collective.
bool IsLevelSteadier(const Layer& layer, const Buffer<double>& neighbour, Team& team);

struct SurfaceEstimate
{
  double Value;
  /// The position is outside the domain, and the value is that at the nearest point of its border.
  bool Extrapolated;
};

/// A fitted surface at positions of the plane, inside its domain or not. Collective.
Buffer<SurfaceEstimate> EstimateAt(
  const Interpolation& fitted, const Buffer<Vector2>& positions, Executor& executor, Team& team);

/// In each row that `layer` lacks and `other` has, the level of `other` plus the thickness between
/// them, as the rows with both give it. NaN in all other rows, and in all if the layer's own level
/// is steadier, or if the rows with both span no area. Collective.
Buffer<double> LevelsFollowing(
  const Layer& layer, const Layer& other, Executor& executor, Team& team);

}

#endif
