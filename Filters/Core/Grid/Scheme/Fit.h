#ifndef BoundedSurfaces_Core_Grid_Scheme_Fit_h
#define BoundedSurfaces_Core_Grid_Scheme_Fit_h

#include "Core/Grid/Bounds/ValueStatistics.h"

namespace bounded::grid
{

/// The data at the nodes of a Division's Window.
struct NodeData
{
  /// Not finite for a hole.
  Buffer<double> Values;
  /// Per unit length along the axes; may be empty.
  Buffer<Vector2> Gradients;
  /// Not 0 for the cells to leave out; may be empty.
  Buffer<std::uint8_t> HiddenCells;
};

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
