#ifndef BoundedSurfaces_Core_Grid_Sampling_Integrand_h
#define BoundedSurfaces_Core_Grid_Sampling_Integrand_h

#include "Core/Common/Volumes/Volumes.h"
#include "Core/Grid/Certificate/Certificate.h"

namespace bounded::grid
{

/// These cells of the surface, which it refers to.
Integrand IntegrandOf(const CertifiedSurface& surface, const Extent& cells);

}

#endif
