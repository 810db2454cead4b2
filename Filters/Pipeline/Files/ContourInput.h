#ifndef BoundedSurfaces_Pipeline_Files_ContourInput_h
#define BoundedSurfaces_Pipeline_Files_ContourInput_h

#include "Core/Common/Team.h"
#include "IO/GIS/Lines.h"

#include <vtkDataSet.h>

namespace bounded
{

/// Collective. The first rank gets the line cells of all, joined end to end, with the levels of the
/// first point array that is constant along them. Throws InputError if there are no lines.
gis::LineLayer GatherContours(vtkDataSet* input, Team& team);

}

#endif
