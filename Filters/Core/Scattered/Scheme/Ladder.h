#ifndef BoundedSurfaces_Core_Scattered_Scheme_Ladder_h
#define BoundedSurfaces_Core_Scattered_Scheme_Ladder_h

// What one triangle asks of its ordinates on each rung. All patches here are clearances from a
// bound (Patch::Clearance), so each question is about non-negativity.

#include "Core/Scattered/Surface/Patch.h"

namespace bounded
{

/// A triangle climbs a rung whenever it fails, and never comes down.
enum class Rung : std::uint8_t
{
  /// Nothing is asked of the ordinates, and the patch is tested as it is.
  Free,
  Relaxed,
  Uniform,
  /// Split at the incenter, with the uniform bound. A cross slope of 0 always suits it.
  Last
};

/// True only if the patch is at least -`slack` everywhere. Gives up on a patch that all but
/// touches 0 along a curve.
bool StaysClear(const Patch& clearance, double slack);

/// How far below 0 the ordinates of edge k may go.
double EdgeDepth(const Patch& clearance, Rung rung, int k);

/// How far below 0 each inner ordinate may go, once the edge ordinates keep their depths to within
/// `slack`.
std::array<double, 3> InnerDepths(const Patch& clearance, Rung rung, double slack);

}

#endif
