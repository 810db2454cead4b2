#ifndef BoundedSurfaces_Pipeline_Files_GridOutput_h
#define BoundedSurfaces_Pipeline_Files_GridOutput_h

#include "IO/GIS/Raster.h"
#include "Pipeline/Files/FileRequest.h"

#include <vtkDataSet.h>

namespace bounded
{

/// Collective. Reads the extent that `request` asks for into `output`, which is an image or, for
/// uneven axes, a rectilinear grid. Returns the warnings of all ranks.
std::vector<Message> WriteGrid(
  const gis::RasterFile& file, vtkInformation* request, vtkDataSet* output, Team& team);

}

#endif
