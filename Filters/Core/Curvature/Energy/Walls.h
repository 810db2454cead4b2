#ifndef BoundedSurfaces_Core_Curvature_Energy_Walls_h
#define BoundedSurfaces_Core_Curvature_Energy_Walls_h

#include "Core/Curvature/Energy/Problem.h"

namespace bounded::curvature
{

/// For each triangle, the share of its bending stiffness that it keeps. Where two lines of unlike
/// values almost touch, as at the ends of a retaining wall, a stiff plate would carry the slope
/// between them far into the ground. There the share grows with the square of the distance, and
/// tension takes the place of the rest.
Vector StiffnessBesideWalls(const Problem& problem);

}

#endif
