#ifndef BoundedSurfaces_Core_Scattered_Gradients_Feet_h
#define BoundedSurfaces_Core_Scattered_Gradients_Feet_h

#include "Core/Scattered/Surface/Spline.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded
{

/// Appends a value and a gradient for each foot of the domain: those of the cubic that has its
/// site's, and fits the values and gradients of that site's near ring. It is exact on cubics,
/// and falls back on the tangent plane, within the range of the ring, as far as the ring is no
/// cubic. `limits` holds the value back, a local limit to the range of the ring.
void ExtendToFeet(HermiteData& field, const TriangulatedSites& triangulated, const Limits& limits,
  Executor& executor);

}

#endif
