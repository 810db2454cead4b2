#ifndef BoundedSurfaces_Pipeline_Scattered_ImageLayout_h
#define BoundedSurfaces_Pipeline_Scattered_ImageLayout_h

#include "Core/Scattered/Sampling/Raster.h"
#include "Pipeline/Announcement.h"
#include "Pipeline/Scattered/Request.h"

namespace bounded
{

/// The whole extent of an Image that is flat along one axis of space. A tilted plane, whose
/// `flatAxis` is -1, gets that of XY and a direction matrix.
VtkExtent ImageExtent(const std::array<int, 2>& dimensions, int flatAxis);

/// Gives `image` its origin, spacing and direction. `sites` is the box that ImageBounds default to.
/// Returns the pixels of the image's extent.
PixelBlock PlaceImage(
  vtkImageData* image, const OutputRequest& request, const Plane& plane, const Box& sites);

/// Announces the extent and the place of the Image that the job will give.
void AnnounceImage(const Job& job, ScatteredRequest request);

}

#endif
