#ifndef BoundedSurfaces_Core_Scattered_Certificate_CertifiedFit_h
#define BoundedSurfaces_Core_Scattered_Certificate_CertifiedFit_h

#include "Core/Scattered/Certificate/Certificate.h"
#include "Core/Scattered/Scheme/Fit.h"

namespace bounded
{

struct CertifiedFit
{
  CertifiedSurface Certified;
  /// For each site of the region, whether the bounds changed its gradient.
  Buffer<std::uint8_t> Limited;
};

/// From values and gradients on a mesh, whatever made them, to a C1 surface that is proven within
/// bounds of any kind. It refers to `region`. See FitSurface and Certify. Collective.
inline CertifiedFit FitAndCertify(const Region& region, const Scaling& axes, SiteField field,
  Interval dataRange, const FitSettings& settings, Executor& executor, Team& team)
{
  Fit fit = FitSurface(region, std::move(field), dataRange, settings, executor, team);
  return { Certify(std::move(fit.Result), region, fit.Attained, axes, executor, team),
    std::move(fit.Limited) };
}

}

#endif
