#ifndef BoundedSurfaces_Driver_Scattered_Description_h
#define BoundedSurfaces_Driver_Scattered_Description_h

#include "Driver/Scattered/Interpolant.h"

namespace bounded
{

/// The report on the array called `name`, but for its SkippedSites.
Report Describe(
  const ScatteredRequest& request, const std::string& name, const Interpolant& result);

/// Turns the report on what was fitted for one of the named layers into one on the layer.
void DescribeLayer(
  const std::vector<std::string>& names, const StackedLayer& layer, Report& report);

}

#endif
