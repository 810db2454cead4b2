#ifndef BoundedSurfaces_Core_Tricubic_Scheme_Limiter_h
#define BoundedSurfaces_Core_Tricubic_Scheme_Limiter_h

#include "Core/Tricubic/Admission.h"
#include "Core/Tricubic/Spline.h"

namespace bounded::tricubic
{

/// Shrinks the derivatives in a tile until each node's star keeps the promise. That is all but the
/// middle legs of monotone axes, and needs only the neighbours' values.
void LimitStars(const Table& table, const Promise& promise, const Block& tile, Spline& spline);

/// Then shrinks them until no middle leg, which joins two stars, goes against a monotone axis. One
/// change may call for the next along a whole line, so the spline must cover the grid.
void LimitMiddleLegs(const Promise& promise, Spline& spline, Executor& threads);

}

#endif
