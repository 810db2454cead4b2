#ifndef BoundedSurfaces_Core_Scattered_Sampling_Integrand_h
#define BoundedSurfaces_Core_Scattered_Sampling_Integrand_h

#include "Core/Common/Volumes/Volumes.h"
#include "Core/Scattered/Certificate/Certificate.h"

namespace bounded
{

/// The region's own triangles. It refers to all three arguments.
Integrand IntegrandOf(const CertifiedSurface& surface, const Region& region, const Scaling& axes);

}

#endif
