#ifndef BoundedSurfaces_Core_Curvature_Fit_Creases_h
#define BoundedSurfaces_Core_Curvature_Fit_Creases_h

#include "Core/Curvature/Mesh/Mesher.h"
#include "Core/Scattered/Certificate/CertifiedFit.h"

namespace bounded::curvature
{

/// FitAndCertify for a mesh with held lines, along which each corner gets its one-sided gradient.
/// Throws InputError if the bounds bend a line by more than `tolerance`.
CertifiedFit FitAndCertifyWithCreases(const DomainMesh& mesh, SiteField field, Interval dataRange,
  const FitSettings& settings, double tolerance, Executor& executor);

}

#endif
