#ifndef BoundedSurfaces_Core_Scattered_Stack_h
#define BoundedSurfaces_Core_Scattered_Stack_h

// The way in for layers that never cross.
//
// The first layer is a surface within the bounds. Each other layer is its neighbour on the side of
// the first, plus or minus a thickness that is certified to be at least 0. Rounding keeps the order
// of numbers, so a + t is never below a: no sample of a layer can pass its neighbour's.

#include "Core/Scattered/Stacking/Layer.h"

#include <functional>

namespace bounded
{

/// How a layer follows from its thickness.
struct LayerFooting
{
  /// The number of the layer that the thickness is measured from.
  std::size_t Neighbour;
  /// 1 for a layer above that one, -1 for one below.
  double Sign;
  /// The number of thicknesses between the first layer and this one, its own included.
  std::size_t Steps;
  /// The layer's gaps were estimated from its own levels, and not from its thicknesses. The figures
  /// of its fit to the data are then about the level.
  bool ByLevel = false;
};

struct StackedLayer
{
  /// The first layer itself, or another's thickness. Its advice is about the layer's own data.
  Interpolation Fitted;
  /// Not set for the first layer.
  std::optional<LayerFooting> RestsOn;
  /// Encloses the layer's surface, and its samples. Beyond the first layer they are sums of ranges,
  /// and wider than the true ones.
  Interval Range;
  Interval SampleRange;
  /// Of the layer's own data, without estimates.
  std::int64_t SiteCount;
  std::int64_t MergedRows;
  /// The rows that lack this layer but have another.
  std::int64_t Gaps;
};

/// Makes a certified surface of one layer's rows.
struct LayerFitter
{
  /// It may be called again for a layer, with estimates in some gaps. The first call has data only:
  /// the thicknesses, or the levels of the first layer and of one that is estimated ByLevel.
  std::function<Interpolation(std::size_t layer, Rows rows, const ScatteredOptions& options)> Fit;
  /// True if the surface has the data's own triangles and passes through every datum. Then each gap
  /// gets an estimate, so that all layers have the same triangles. Otherwise estimates would bias
  /// the fit, and only those gaps get one in which the layer would be missing or out of order.
  bool OnOwnTriangles;
};

/// One result for each of `layers`, or an Error. The bounds in `options` are those of the first
/// layer. Collective.
std::vector<StackedLayer> Stack(const std::vector<Layer>& layers, const ScatteredOptions& options,
  const LayerFitter& fitter, Executor& executor, Team& team);

}

#endif
