#ifndef BoundedSurfaces_Core_Grid_Scheme_AxisLimiter_h
#define BoundedSurfaces_Core_Grid_Scheme_AxisLimiter_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// Shrinks the gradients until Sibson's own split keeps a promise AlongAxes, and fills in the halo.
/// Returns the number of nodes limited on all ranks. Neither threads nor ranks can change the
/// result. Collective.
///
/// Take an edge along a kept axis, with the rise d in the promised sense, the slopes p0 and p1
/// along it at its ends, and the change t of the slope across it. The Bernstein coefficients of the
/// derivative along the axis are not negative if, for each such edge,
///
///     0 <= p <= 2 d,   p0 + p1 <= 3 d,   t >= -s with a cell after it,   t <= s with a cell before
///     it,
///
/// where s = min(6 d - 2 max(p0, p1), 3 d - (p0 + p1) / 2). Each holds still when any p shrinks.
std::int64_t LimitAlongAxes(Surface& surface, const Division& division);

}

#endif
