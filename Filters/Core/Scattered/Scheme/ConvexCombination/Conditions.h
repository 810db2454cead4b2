#ifndef BoundedSurfaces_Core_Scattered_Scheme_ConvexCombination_Conditions_h
#define BoundedSurfaces_Core_Scattered_Scheme_ConvexCombination_Conditions_h

// Sufficient conditions for a cubic with corners of at least 0 to be non-negative, and so for a
// convex combination of three. Each gives a depth: how far below 0 an ordinate may go, never
// overestimated. The proofs are in Documentation/Methods/schemes.md.

#include "Core/Scattered/Surface/Patch.h"

namespace bounded::convexcombination
{

/// For the two ordinates of an edge with these end values (Saaban, Piah and Majid, (3)).
double EdgeDepth(double from, double to);

/// For the inner ordinate of an edge in a blend, if all edge ordinates are at least 0 and this
/// edge's are `near` and `far`. It is exact beside a flat corner on the bound, where subdivision is
/// slowest.
double BlendedDepth(double near, double far);

/// For all seven ordinates at once.
double UniformDepth(const std::array<double, 3>& corners);

/// For the inner ordinate, given the others: the minimum of Q / 6uvw, with Q the cubic without its
/// inner term, from Bernstein coefficients. It takes the place of Saaban's (12), which is too deep.
/// It may be negative, and is then within 1 % of the largest corner; it is -Infinity if no inner
/// ordinate is proven to do.
double InnerDepth(const Patch& patch);

}

#endif
