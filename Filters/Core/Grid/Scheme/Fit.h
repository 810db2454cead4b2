#ifndef BoundedSurfaces_Core_Grid_Scheme_Fit_h
#define BoundedSurfaces_Core_Grid_Scheme_Fit_h

#include "Core/Grid/Bounds/Promise.h"
#include "Core/Grid/Sites/NodeData.h"

namespace bounded::grid
{

/// A surface that is not yet certified, and counts over all ranks.
struct Fit
{
  Surface Result;
  ValueStatistics Data;
  std::int64_t ClampedSites = 0;
  std::int64_t LimitedSites = 0;
};

/// Builds the Sibson split surface (Allemand-Giorgis, Bonneau, Hahmann and Vivodtzev 2014) that
/// `options` ask for, or throws InputError. Its stages end at `progress.High`. Collective.
Fit FitSurface(const Axes& grid, NodeData data, const Options& options, const Division& division,
  Interval progress = { 0, 1 });

}

#endif
