#ifndef BoundedSurfaces_Pipeline_Scattered_Interpolation_h
#define BoundedSurfaces_Pipeline_Scattered_Interpolation_h

#include "Driver/Scattered/Interpolant.h"
#include "Pipeline/Output/OutputWriter.h"

namespace bounded
{

/// Scalars first. Collective.
std::vector<Interpolant> InterpolateArrays(const Job& job, const ScatteredRequest& request,
  TriangulationCache& triangulations, KrigedFieldCache& fields);

}

#endif
