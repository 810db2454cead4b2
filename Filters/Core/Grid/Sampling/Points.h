#ifndef BoundedSurfaces_Core_Grid_Sampling_Points_h
#define BoundedSurfaces_Core_Grid_Sampling_Points_h

// Samples a surface point by point.

#include "Core/Grid/Sampling/Sampler.h"

namespace bounded::grid
{

/// Takes samples, by their number. They are NaN outside the grid and in its holes.
struct Sink
{
  bool WithGradients;
  /// Called from several threads, and perhaps twice for one point.
  std::function<void(std::size_t, const Sample&)> Store;
};

/// PixelStation or SubdivisionStation.
using StationRule = Station (*)(const Axis& axis, int refinement, int index);

/// Samples the pixels row by row. On an even grid and without gradients, Rasterize is faster.
void SamplePixels(const CertifiedSurface& surface, StationRule stationOf, int refinement,
  const Extent& pixels, const Sink& sink, Executor& threads);

struct RoundedPosition
{
  Vector2 Position;
  /// How far rounding may have moved it.
  Vector2 Error;
};

/// Samples `count` positions in the plane, on whichever rank they are. This one answers for
/// `cells`. A position within its rounding of the rim of a hole is sampled on that rim.
/// Collective.
void SampleProbe(const CertifiedSurface& surface, const Extent& cells, std::size_t count,
  const std::function<RoundedPosition(std::size_t)>& positionOf, const Sink& sink,
  Executor& threads, Team& team);

}

#endif
