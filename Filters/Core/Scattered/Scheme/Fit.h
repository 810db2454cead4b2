#ifndef BoundedSurfaces_Core_Scattered_Scheme_Fit_h
#define BoundedSurfaces_Core_Scattered_Scheme_Fit_h

#include "Core/Scattered/Gradients/SiteField.h"
#include "Core/Scattered/Scheme/Limiter.h"
#include "Core/Scattered/Surface/Surface.h"

namespace bounded
{

struct FitSettings
{
  Bound Lower;
  Bound Upper;
  /// For whatever has no gradients given.
  GradientMethod Gradients = GradientMethod::Automatic;
  Scheme Method;
};

struct Fit
{
  Surface Result;
  /// For each site of the domain, whether the bounds changed its gradient.
  Buffer<std::uint8_t> Limited;
  /// The values at all ranks' sites that are corners of the domain.
  Interval Attained;
};

/// The surface through `field`, not yet certified. It refers to `region`.
/// `dataRange` is what the bound mode DataRange stands for. Collective.
Fit FitSurface(const Region& region, SiteField field, Interval dataRange,
  const FitSettings& settings, Executor& executor, Team& team);

}

#endif
