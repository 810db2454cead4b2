#ifndef BoundedSurfaces_Pipeline_Scattered_Layers_h
#define BoundedSurfaces_Pipeline_Scattered_Layers_h

// What Stacking adds to reading the input, to the report and to the output.

#include "Pipeline/Output/OutputArrays.h"
#include "Pipeline/Scattered/Interpolation.h"
#include "Pipeline/Scattered/Rows.h"

namespace bounded
{

struct InputLayers
{
  std::vector<Layer> Layers;
  /// For each layer, the rows on all ranks that are not finite.
  std::vector<std::int64_t> Skipped;
};

/// Collective.
InputLayers ReadLayers(const Job& job, const ScatteredRequest& request, const Plane& plane,
  const std::vector<ArrayChoice>& arrays);

/// Turns the report on what was fitted for layer `which` into one on the layer.
void DescribeLayer(
  const InputLayers& input, std::size_t which, const StackedLayer& layer, Report& report);

/// Turns the samples of each thickness into those of its layer: values, gradients and standard
/// errors. Every output calls it once its arrays are filled; without Stacking it does nothing.
void SumLayers(
  const std::vector<Interpolant>& interpolants, const OutputArrays& arrays, Executor& executor);

}

#endif
