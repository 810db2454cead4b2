#ifndef BoundedSurfaces_Core_Scattered_Stacking_LayerOrder_h
#define BoundedSurfaces_Core_Scattered_Stacking_LayerOrder_h

#include "Core/Scattered/Stacking/Layer.h"

namespace bounded
{

struct LayerOrder
{
  /// The numbers of the layers, from the top one down.
  std::vector<std::size_t> FromTop;
  /// For each of those: advice if it is only a guess that it lies under the one before, or empty.
  std::vector<std::string> Doubts;
};

/// Of two layers, the upper is the one that is higher in most rows. If no row tells, it is the one
/// that is higher when measured from the layers that they share sites with, and failing that the
/// one with the higher mean. Throws InputError, naming the site, if any data contradict that order.
/// Collective.
LayerOrder OrderLayers(const std::vector<Layer>& layers, Executor& executor, Team& team);

}

#endif
