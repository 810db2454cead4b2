#ifndef BoundedSurfaces_Core_Curvature_Lines_SnapRounding_h
#define BoundedSurfaces_Core_Curvature_Lines_SnapRounding_h

// All that we ask of GEOS.

#include "Core/Scattered/Triangulation/Extension.h"

namespace bounded::curvature
{

/// Divides the segments where they meet, and rounds them to whole coordinates (Hobby 1999). The
/// results meet only at their ends, and are distinct and sorted.
std::vector<Line> SnapRound(const std::vector<Line>& segments);

}

#endif
