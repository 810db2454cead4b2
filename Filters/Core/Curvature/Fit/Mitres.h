#ifndef BoundedSurfaces_Core_Curvature_Fit_Mitres_h
#define BoundedSurfaces_Core_Curvature_Fit_Mitres_h

#include "Core/Curvature/Mesh/Mesher.h"
#include "Core/Scattered/Certificate/CertifiedFit.h"

namespace bounded::plate
{

/// FitAndCertify for a mesh with held lines, along which each corner gets its mitred gradient.
/// Throws InputError if the bounds bend a line by more than `tolerance`.
CertifiedFit MitreAndCertify(const PlateMesh& mesh, SiteField field, Interval dataRange,
  const FitSettings& settings, double tolerance, Executor& executor);

}

#endif
