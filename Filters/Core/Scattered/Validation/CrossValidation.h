#ifndef BoundedSurfaces_Core_Scattered_Validation_CrossValidation_h
#define BoundedSurfaces_Core_Scattered_Validation_CrossValidation_h

#include "Core/Scattered/Scheme/Fit.h"

namespace bounded
{

/// The rings of sites that are rebuilt around a site, beyond the gradients' reach. The limiter can
/// carry a change further only through a chain of that many failing triangles.
constexpr int CrossValidationRings = 5;

/// For each own site of `triangulated.Data()`, the value there of the surface over the convex hull
/// of the other sites. NaN where that surface does not reach, as at the corners of the hull, and at
/// other ranks' sites. Each takes one small rebuilding, so the time is linear. Collective.
Buffer<double> PredictWithoutEach(const TriangulatedSites& triangulated,
  const Observations& observed, const FitSettings& settings, Executor& executor, Team& team);

}

#endif
