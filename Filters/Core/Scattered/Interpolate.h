#ifndef BoundedSurfaces_Core_Scattered_Interpolate_h
#define BoundedSurfaces_Core_Scattered_Interpolate_h

// The way in for scattered sites.

#include "Core/Scattered/Admission.h"
#include "Core/Scattered/Certificate/CertifiedFit.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"

namespace bounded
{

struct Interpolation
{
  /// Shared with the cache, and with the arrays that lack the same rows.
  std::shared_ptr<CachedTriangulation> Triangulated;
  /// For the samplers in Sampling/.
  CertifiedSurface Certified;
  /// For each site of the domain, whether the bounds changed its gradient.
  Buffer<std::uint8_t> Limited;
  /// Datum less prediction at each site of the data, if cross-validated.
  std::optional<Buffer<double>> Residuals;
  ScatteredFindings Findings;
};

/// The certified surface through the rows, or an Error. Collective.
Interpolation Interpolate(Rows rows, const ScatteredOptions& options, TriangulationCache& cache,
  Executor& executor, Team& team);

}

#endif
