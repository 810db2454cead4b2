#ifndef BoundedSurfaces_Core_Kriging_Model_ImportanceSampling_h
#define BoundedSurfaces_Core_Kriging_Model_ImportanceSampling_h

#include "Core/Common/Executor.h"

#include <array>

namespace bounded::kriging
{

using Parameters = std::array<double, 4>;

/// The mean under a density in four parameters, for which a lattice would take too long. It is
/// found by adaptive importance sampling (Cappé et al. 2008), from a normal distribution about
/// `start`. The points are quasi-random, so the result changes smoothly with the density.
Parameters MeanUnder(const std::function<double(const Parameters&)>& logDensity,
  const Parameters& start, const Parameters& deviations, Executor& executor);

}

#endif
