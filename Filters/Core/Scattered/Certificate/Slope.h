#ifndef BoundedSurfaces_Core_Scattered_Certificate_Slope_h
#define BoundedSurfaces_Core_Scattered_Certificate_Slope_h

#include "Core/Scattered/Certificate/Certificate.h"

namespace bounded
{

/// Proves from the Bernstein coefficients of the derivative that the surface never falls along
/// `direction`, to within the rounding of its ordinates. Returns a lower bound of that derivative,
/// or throws CertificateError. The surface must be piecewise cubic: split patches, and no Width.
double CertifySlope(
  const CertifiedSurface& surface, Vector2 direction, const Scaling& axes, Executor& executor);

}

#endif
