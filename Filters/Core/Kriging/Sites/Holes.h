#ifndef BoundedSurfaces_Core_Kriging_Sites_Holes_h
#define BoundedSurfaces_Core_Kriging_Sites_Holes_h

// Most volumes are sampled along lines: boreholes, casts, tracks. All are called *holes* here.

#include "Core/Common/Executor.h"
#include "Core/Kriging/Sites/Survey.h"

namespace bounded::kriging
{

/// The standard deviation of the sites along each axis; 0 if they differ only by rounding there.
Vector3 SpreadsOf(const Buffer<KrigingSite<3>>& sites);

/// The metric under which those are all 1, whatever each axis's unit.
Metric3 Standardising(const Vector3& spreads);

/// For each site, the number of the first site of its hole. It is empty unless most sites lie in
/// holes. Only the positions count, and no axis's unit does.
Buffer<Index> FindHoles(const Survey<3>& survey, Executor& executor);

}

#endif
