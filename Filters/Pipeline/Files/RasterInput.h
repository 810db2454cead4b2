#ifndef BoundedSurfaces_Pipeline_Files_RasterInput_h
#define BoundedSurfaces_Pipeline_Files_RasterInput_h

#include "Core/Common/Team.h"
#include "IO/GIS/Raster.h"

#include <vtkImageData.h>

namespace bounded
{

struct Raster
{
  gis::RasterGeometry Geometry;
  std::vector<gis::Band> Bands;
};

/// Collective. The first rank gets the whole image, with both axes rising. Throws InputError unless
/// it is flat, lies along the axes and has point data.
Raster GatherRaster(vtkImageData* image, Team& team);

}

#endif
