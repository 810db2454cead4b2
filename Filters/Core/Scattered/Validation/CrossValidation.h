#ifndef BoundedSurfaces_Core_Scattered_Validation_CrossValidation_h
#define BoundedSurfaces_Core_Scattered_Validation_CrossValidation_h

#include "Core/Common/Misfit.h"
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

/// The errors of such surfaces in the trials of Gaps.h. Nothing is compared among several million
/// sites. Collective.
Misfit ValidateAcrossGaps(const TriangulatedSites& triangulated, const Observations& observed,
  const FitSettings& settings, Interval dataRange, Executor& executor, Team& team);

/// A method's prediction at each of the sites that are left out, or NaN.
using PredictionWithout = std::function<Buffer<double>(const std::vector<Index>& leftOut)>;

/// The errors in the trials of Gaps.h, for a method that has to solve for all sites at once. Trials
/// that are far apart share a solution.
Misfit ValidateAcrossGaps(const Buffer<Vector2>& sites, const Buffer<double>& values,
  const PredictionWithout& predict, Executor& executor);

}

#endif
