#ifndef BoundedSurfaces_Pipeline_Files_FeatureOutput_h
#define BoundedSurfaces_Pipeline_Files_FeatureOutput_h

#include "IO/GIS/Features.h"

#include <vtkPolyData.h>

namespace bounded
{

/// Makes a cell of each part, brought from `crs`, or else the layer's own, to `projectTo`. Returns
/// the warnings.
std::vector<Message> WriteFeatures(const gis::FeatureLayer& layer, const std::string& crs,
  const std::string& projectTo, vtkPolyData* output);

}

#endif
