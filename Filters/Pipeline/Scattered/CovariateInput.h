#ifndef BoundedSurfaces_Pipeline_Scattered_CovariateInput_h
#define BoundedSurfaces_Pipeline_Scattered_CovariateInput_h

#include "Driver/Scattered/Request.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// The CovariateArrays of the Covariates input, or none. The result refers to the job, and adds to
/// `remarks` and `advice` when it is resampled. Collective.
kriging::Covariates CovariatesOf(const Job& job, const ScatteredRequest& request,
  const Plane& plane, std::vector<std::string>& remarks, Advice& advice);

}

#endif
