#ifndef BoundedSurfaces_Driver_Grid_Fit_h
#define BoundedSurfaces_Driver_Grid_Fit_h

#include "Core/Grid/Interpolate.h"
#include "Driver/OutputSettings.h"
#include "Driver/Report.h"

namespace bounded::grid
{

struct FittedArray
{
  CertifiedSurface Certified;
  Report Reported;
};

/// Fits and certifies array `which` of those that are named, which takes its share of the first
/// half of the progress. Collective.
FittedArray FitArray(const std::vector<std::string>& names, std::size_t which,
  const std::function<NodeData()>& read, const Axes& grid, const Options& options,
  const Division& division, Executor& executor);

/// How the surface with this report is lifted off the grid's plane.
Lift LiftOf(const OutputSettings& output, const Report& report, const Axes& grid);

}

#endif
