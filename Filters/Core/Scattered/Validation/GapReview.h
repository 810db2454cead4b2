#ifndef BoundedSurfaces_Core_Scattered_Validation_GapReview_h
#define BoundedSurfaces_Core_Scattered_Validation_GapReview_h

#include "Core/Common/Executor.h"
#include "Core/Common/Message.h"
#include "Core/Common/Misfit.h"
#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded
{

/// What a method's error `acrossGaps` tells: that its error `besideSites` misleads, or that linear
/// interpolation does better.
Advice AdviseOnValidation(const Misfit& besideSites, const Misfit& acrossGaps,
  const Buffer<Vector2>& positions, const SiteValues& sites, Executor& executor);

}

#endif
