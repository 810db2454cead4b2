#ifndef BoundedSurfaces_Pipeline_Input_Placement_h
#define BoundedSurfaces_Pipeline_Input_Placement_h

// Advice on inputs that seem to be in other coordinates than the sites, with what their CRS says of
// the cause. Each function gives an empty message if nothing looks wrong, and is collective.

#include "Core/Scattered/Sites/Plane.h"
#include "Pipeline/Input/Zones.h"

namespace bounded
{

/// For lines or polygons on `port`, whose property is `input`.
Message MisplacementOfLines(
  const Job& job, int port, const char* input, const ToPlane& project, const Box& sites);

Message MisplacementOfProbe(const Job& job, const Plane& plane, const Box& sites);

/// For a Boundary that names no CRS, and leaves many of the sites outside.
Message AdviseOnDatum(const Job& job, const Plane& plane, const Box& sites, const Report& report);

}

#endif
