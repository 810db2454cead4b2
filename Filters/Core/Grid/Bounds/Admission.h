#ifndef BoundedSurfaces_Core_Grid_Bounds_Admission_h
#define BoundedSurfaces_Core_Grid_Bounds_Admission_h

#include "Core/Grid/Bounds/Options.h"
#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// Moves the values beyond the constant bounds onto them and counts them, or throws InputError, as
/// `options` says. Collective.
std::int64_t ClampOrReject(Surface& surface, const Options& options, const Division& division);

}

#endif
