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
  std::vector<Message> Doubts;

  std::size_t PlaceOf(std::size_t layer) const
  {
    return std::find(this->FromTop.begin(), this->FromTop.end(), layer) - this->FromTop.begin();
  }
};

/// Of two layers, the upper is the one that is higher in most rows. If no row tells, it is the one
/// that is higher when measured from the layers that they share sites with, and failing that the
/// one with the higher mean. Throws InputError, naming the site, if any data contradict that order.
/// Collective.
LayerOrder OrderLayers(const std::vector<Layer>& layers, Executor& executor, Team& team);

/// The levels that the layer at `place` of the order may have in a row: below the data of all
/// layers above it, and above those of all layers below it.
Interval LevelsInOrder(
  const std::vector<Layer>& layers, const LayerOrder& order, std::size_t place, std::size_t row);

/// In a gap, the first layer's bounds can hold it on the wrong side of another layer's datum. This
/// throws InputError if they do. `levels` are the first layer's in each row. Collective.
void RequireFirstLayerInOrder(const std::vector<Layer>& layers, const LayerOrder& order,
  const Buffer<double>& levels, Team& team);

}

#endif
