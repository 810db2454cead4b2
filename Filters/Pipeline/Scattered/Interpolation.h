#ifndef BoundedSurfaces_Pipeline_Scattered_Interpolation_h
#define BoundedSurfaces_Pipeline_Scattered_Interpolation_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"
#include "Pipeline/Report.h"
#include "Pipeline/Scattered/Request.h"

namespace bounded
{

/// One array's certified surface.
struct Interpolant
{
  /// Shared by the arrays that lack the same rows.
  std::shared_ptr<CachedTriangulation> Kept;
  Embedding Space;
  Fit Fitted;
  /// Datum less prediction at each site of the data, if cross-validated.
  std::optional<Buffer<double>> Residuals;
  Report Findings;
};

/// Scalars first. Collective.
std::vector<Interpolant> InterpolateArrays(
  const Job& job, const ScatteredRequest& request, TriangulationCache& triangulations);

}

#endif
