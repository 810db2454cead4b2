#ifndef BoundedSurfaces_Core_Curvature_Advice_h
#define BoundedSurfaces_Core_Curvature_Advice_h

// What looks wrong with a finished plate. `fitted` is the surface at each site of the survey, and
// NaN outside the domain. `values` is the range of the data and the held lines.

#include "Core/Curvature/Fit/Discretization.h"
#include "Core/Scattered/Validation/Review.h"

namespace bounded::curvature
{

/// Blocks without a site, also those that have only the shore's value.
Advice AdviseOnEmptyBlocks(const Discretization& discretization, std::optional<double> shoreValue);

/// Data that a monotone surface misses by far more than their `noise`.
Advice AdviseOnDirections(const Measurements& measured, const Buffer<double>& fitted, double noise,
  Interval values, const Scaling& axes);

/// A `noise` that is mostly the data's disagreement with the held lines.
Advice AdviseOnHeldLines(const Measurements& measured, const Buffer<double>& fitted, double noise,
  double noiseWithoutLines, Interval values, const Scaling& axes);

/// Sites outside the domain take no part.
ModelledMap MapToReview(
  const Measurements& measured, const Buffer<double>& fitted, const Scaling& axes);

}

#endif
