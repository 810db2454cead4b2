#ifndef BoundedSurfaces_Pipeline_Scattered_ImageLayout_h
#define BoundedSurfaces_Pipeline_Scattered_ImageLayout_h

#include "Core/Scattered/Sampling/Raster.h"
#include "Driver/Scattered/Request.h"
#include "Pipeline/Execution/Announcement.h"

#include <vtkImageData.h>

namespace bounded
{

/// What ImageBounds default to: a box around the sites with any Margin, and around the Boundary if
/// that is the Domain. Collective.
Box DefaultImageBox(const Job& job, ScatteredRequest request, const Plane& plane);

/// Announces the extent and the place of an Image. `defaultBox` may be empty.
void AnnounceImage(
  OutputRequest request, const Plane& plane, const Box& defaultBox, vtkInformation* output);

/// Gives the request for an Image its final ImageBounds and ImageDimensions. Unless the job is a
/// block, they are those that were announced for `announcedBox`. Returns advice if these leave out
/// sites. Collective.
std::optional<std::string> ResolveImage(
  const Job& job, ScatteredRequest& request, const Box& announcedBox);

/// Gives the job's output the extent that is asked of this rank, and its origin, spacing and
/// direction. Returns the pixels of that extent.
PixelBlock LayOutImage(const Job& job, const OutputRequest& request, const Plane& plane);

/// Around the Image or the Probe's points, and around the `sites`. Collective.
Box WholeOutputBox(
  const Job& job, const OutputRequest& request, const Plane& plane, const Buffer<Vector2>& sites);

}

#endif
