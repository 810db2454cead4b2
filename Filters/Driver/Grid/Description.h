#ifndef BoundedSurfaces_Driver_Grid_Description_h
#define BoundedSurfaces_Driver_Grid_Description_h

#include "Core/Grid/Interpolate.h"
#include "Driver/Report.h"

namespace bounded::grid
{

/// The report on the array called `name`.
Report Describe(const std::string& name, const Interpolation& result);

}

#endif
