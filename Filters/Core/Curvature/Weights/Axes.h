#ifndef BoundedSurfaces_Core_Curvature_Weights_Axes_h
#define BoundedSurfaces_Core_Curvature_Weights_Axes_h

#include "Core/Scattered/Admission.h"

namespace bounded::curvature
{

/// Whether the axes seem to be in unlike units: the sites' box is long, and the values are more
/// likely under a plate on which that box is a square. The rule is kriging's. `rows` are all
/// ranks'.
bool AxesSeemUnlike(const Rows& rows, Executor& executor);

}

#endif
