#ifndef BoundedSurfaces_Core_Scattered_Stacking_Estimates_h
#define BoundedSurfaces_Core_Scattered_Stacking_Estimates_h

#include "Core/Scattered/Interpolate.h"

namespace bounded
{

struct SurfaceEstimate
{
  double Value;
  /// The position is outside the domain, and the value is that at the nearest point of its border.
  bool Extrapolated;
};

/// A fitted surface at positions of the plane, inside its domain or not. Collective.
Buffer<SurfaceEstimate> EstimateAt(
  const Interpolation& fitted, const Buffer<Vector2>& positions, Executor& executor, Team& team);

}

#endif
