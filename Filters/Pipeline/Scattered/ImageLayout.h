#ifndef BoundedSurfaces_Pipeline_Scattered_ImageLayout_h
#define BoundedSurfaces_Pipeline_Scattered_ImageLayout_h

#include "Core/Scattered/Sampling/Raster.h"
#include "Driver/Scattered/Fit.h"
#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Job.h"

#include <vtkImageData.h>

namespace bounded
{

/// The part of an Image that is asked of this rank.
VtkExtent OwnExtent(const Job& job, VtkExtent whole);

/// For an Image whose size is not the one that was announced.
InputError UnannouncedImageError();

/// Announces the extent and the place of an Image. `defaultBox` may be empty.
void AnnounceImage(
  OutputRequest request, const Plane& plane, const Box& defaultBox, vtkInformation* output);

/// Gives the request for an Image its final ImageBounds and ImageDimensions. Unless the job is a
/// block, they are those that were announced for `announcedBox`. Returns advice if these leave out
/// sites. Collective.
Advice ResolveImage(const Job& job, ScatteredFit& fit, const Box& announcedBox);

/// Gives the job's output the extent that is asked of this rank, and its origin, spacing and
/// direction. Returns the pixels of that extent.
PixelBlock LayOutImage(const Job& job, const OutputRequest& request, const Plane& plane);

}

#endif
