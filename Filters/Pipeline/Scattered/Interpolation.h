#ifndef BoundedSurfaces_Pipeline_Scattered_Interpolation_h
#define BoundedSurfaces_Pipeline_Scattered_Interpolation_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Pipeline/Report.h"
#include "Pipeline/Scattered/Request.h"

namespace bounded
{

/// One array's certified surface.
struct Interpolant : Interpolation
{
  Embedding Space;
  Report Reported;
};

/// Scalars first. Collective.
std::vector<Interpolant> InterpolateArrays(
  const Job& job, const ScatteredRequest& request, TriangulationCache& triangulations);

}

#endif
