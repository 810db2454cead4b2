#ifndef BoundedSurfaces_Frontend_Grid_Description_h
#define BoundedSurfaces_Frontend_Grid_Description_h

#include "Core/Grid/Interpolate.h"
#include "Frontend/Report.h"

namespace bounded::grid
{

/// The report on the array called `name`.
Report Describe(const std::string& name, const Interpolation& result);

}

#endif
