#ifndef BoundedSurfaces_Driver_Scattered_Sampling_h
#define BoundedSurfaces_Driver_Scattered_Sampling_h

// What every output does with an Interpolant, wherever its numbers go.

#include "Driver/Means.h"
#include "Driver/Scattered/Interpolant.h"

namespace bounded
{

/// Makes one of an output's arrays: the values if `suffix` is empty, else one that goes with them.
using NewColumn = std::function<double*(const std::string& suffix, int components)>;

/// The values, the curved bounds, and the gradient if it is asked for.
Columns ColumnsOf(
  const Interpolant& interpolant, const OutputRequest& output, const NewColumn& add);

/// How the surface is lifted off its plane. Collective.
Lift LiftOf(const Interpolant& interpolant, const OutputSettings& output, Team& team);

/// Samples the surface at points in space. Collective.
void ReadAtPoints(const Means& means, const Interpolant& interpolant, const PointSource& points,
  const Columns& columns);

/// Adds the standard errors and exceedances that are asked of a kriged surface, once its columns
/// are filled. `positionOf` says where each of their points is in the plane.
void AddUncertainty(const Interpolant& interpolant, const OutputRequest& output,
  const Columns& columns, std::size_t count, const std::function<Vector2(std::size_t)>& positionOf,
  const NewColumn& add, Executor& executor);

/// One of the arrays that a NewColumn has made, or null.
using FindColumn = std::function<double*(const std::string& suffix)>;

/// Turns the samples of a thickness at `count` points into those of its stacked layer.
void SumLayer(const LayerFooting& footing, const FindColumn& neighbour, const FindColumn& own,
  std::size_t count, Executor& executor);

}

#endif
