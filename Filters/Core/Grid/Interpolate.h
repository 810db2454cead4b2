#ifndef BoundedSurfaces_Core_Grid_Interpolate_h
#define BoundedSurfaces_Core_Grid_Interpolate_h

// The way in for grids.

#include "Core/Grid/Bounds/Promise.h"
#include "Core/Grid/Certificate/Certificate.h"
#include "Core/Grid/Sites/NodeData.h"

namespace bounded::grid
{

/// A surface, and what was found on the way, over all ranks.
struct Interpolation
{
  /// For the samplers in Sampling/.
  CertifiedSurface Certified;
  ValueStatistics Data;
  std::int64_t ClampedSites = 0;
  std::int64_t LimitedSites = 0;
};

/// The certified Sibson split surface through the nodes, or an Error. It refers to `grid`. Its
/// stages take the progress from one end of `progress` to the other. Collective.
Interpolation Interpolate(const Axes& grid, NodeData data, const Options& options,
  const Division& division, Interval progress = { 0, 1 });

}

#endif
