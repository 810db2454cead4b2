#ifndef BoundedSurfaces_Core_Scattered_Sampling_RemoteRaster_h
#define BoundedSurfaces_Core_Scattered_Sampling_RemoteRaster_h

#include "Core/Scattered/Sampling/Raster.h"

namespace bounded
{

/// Rasterize, with the triangles of all ranks. Collective.
void RasterizeAcross(const CertifiedSurface& surface, const Locator& locator,
  const PixelBlock& window, Vector2 rounding, const Columns& columns, Executor& executor,
  Team& team);

}

#endif
