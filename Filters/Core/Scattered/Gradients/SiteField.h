#ifndef BoundedSurfaces_Core_Scattered_Gradients_SiteField_h
#define BoundedSurfaces_Core_Scattered_Gradients_SiteField_h

#include "Core/Scattered/Bounds/Bounds.h"

namespace bounded
{

/// What a surface is made from: values and gradients at every site of a mesh.
struct SiteField
{
  HermiteData Data;
  /// For the bound mode Array.
  HermiteData Lower;
  HermiteData Upper;

  /// So many sites come first whose values are known to keep the bounds. Any other value that is
  /// beyond a bound is moved onto it.
  Index AdmittedCount = 0;
  /// Whether such a site also takes the bound's gradient.
  bool FollowsBounds = true;
};

/// Estimates the gradients that are not given, and extends admitted observations to the domain's
/// support sites. Collective.
SiteField EstimateField(const TriangulatedSites& triangulated, Observations observed,
  const Bound& lower, const Bound& upper, Interval dataRange, GradientMethod method,
  Executor& executor, Team& team);

}

#endif
