#ifndef BoundedSurfaces_Core_Scattered_Stacking_LayerOrder_h
#define BoundedSurfaces_Core_Scattered_Stacking_LayerOrder_h

#include "Core/Scattered/Stacking/Layer.h"

namespace bounded
{

/// The numbers of the layers from the top one down. Of two layers, the upper is the one that is
/// higher in most rows; if no row tells, it is the one with the higher mean. Throws InputError,
/// naming the site, if any data contradict that order. Collective.
std::vector<std::size_t> OrderFromTop(
  const std::vector<Layer>& layers, Executor& executor, Team& team);

}

#endif
