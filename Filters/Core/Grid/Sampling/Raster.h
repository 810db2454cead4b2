#ifndef BoundedSurfaces_Core_Grid_Sampling_Raster_h
#define BoundedSurfaces_Core_Grid_Sampling_Raster_h

#include "Core/Grid/Certificate/Certificate.h"

namespace bounded::grid
{

/// Samples a certified surface with `refinement` segments per cell, at the `pixels` of that
/// lattice, into `values`, row by row; `valid`, unless null, gets 0 where they are NaN and 1
/// elsewhere.
///
/// The window must hold the pixels' cells and a layer around them. All cells have their samples at
/// the same places, so a sample is ten multiplications, done for many cells at once.
void Rasterize(const CertifiedSurface& surface, int refinement, const Extent& pixels,
  double* values, char* valid, Executor& threads);

}

#endif
