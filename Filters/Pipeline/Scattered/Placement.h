#ifndef BoundedSurfaces_Pipeline_Scattered_Placement_h
#define BoundedSurfaces_Pipeline_Scattered_Placement_h

// Advice on a Probe or a Boundary that seems to be in other coordinates than the sites.

#include "Pipeline/Scattered/Interpolation.h"

namespace bounded
{

/// Sets the request's Misplacements and BoundaryMayBeShifted, and its SpacingRemedy if the Boundary
/// makes the Image large. Collective.
void FindMisplacements(const Job& job, ScatteredRequest& request);

/// Adds the request's Misplacements to the advice. If there are none, it advises on a Boundary that
/// names no CRS and leaves many sites outside.
void AdviseOnPlacement(const ScatteredRequest& request, Interpolant& first);

}

#endif
