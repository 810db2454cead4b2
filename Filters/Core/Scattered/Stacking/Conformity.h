#ifndef BoundedSurfaces_Core_Scattered_Stacking_Conformity_h
#define BoundedSurfaces_Core_Scattered_Stacking_Conformity_h

#include "Core/Scattered/Stacking/Layer.h"

namespace bounded
{

/// Whether a layer's level varies far less than its thickness, as that of flat rock under hills
/// does. Its gaps are then better estimated from its levels. `neighbour` has the level, in each
/// row, that the thickness is measured from. Collective.
bool IsLevelSteadier(const Layer& layer, const Buffer<double>& neighbour, Team& team);

}

#endif
