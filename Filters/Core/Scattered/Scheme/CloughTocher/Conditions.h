#ifndef BoundedSurfaces_Core_Scattered_Scheme_CloughTocher_Conditions_h
#define BoundedSurfaces_Core_Scattered_Scheme_CloughTocher_Conditions_h

// Sufficient conditions for a Clough-Tocher patch with corners of at least 0 to be non-negative.
// Each gives a depth: how far below 0 an ordinate may go. The proofs are in
// Documentation/Methods/schemes.md.

#include "Core/Scattered/Surface/Patch.h"

namespace bounded::cloughtocher
{

/// For the six edge ordinates (Yeong 2019, (3.5)). Keeps the edges and the spokes non-negative.
double RelaxedEdgeDepth(const Patch& patch);

/// For the six edge ordinates, such that the inner ones may go as deep. At the centroid it is the
/// min(corners)/8 of Kong, Ong and Saw (2004).
double UniformDepth(const Patch& patch);

/// For each inner ordinate, given edge ordinates within either depth above. At the centroid it is
/// Kong's (4.4).
std::array<double, 3> InnerDepths(const Patch& patch);

}

#endif
