#ifndef BoundedSurfaces_Core_Scattered_Certificate_Certificate_h
#define BoundedSurfaces_Core_Scattered_Certificate_Certificate_h

#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Surface/Surface.h"
#include "Core/Scattered/Triangulation/Region.h"

namespace bounded
{

/// Proves from the finished ordinates alone that the surface keeps its bounds, to within
/// RoundingAllowance, and returns an enclosure of its values, to within RangeTolerance. Throws
/// CertificateError otherwise, or InputError if polynomial bounds cross between the sites.
///
/// `attained` must be values that the surface takes. The result depends neither on the threads nor
/// on the ranks. Collective.
Interval Certify(const Surface& surface, const Region& region, Interval attained,
  const Scaling& axes, Executor& executor, Team& team);

}

#endif
