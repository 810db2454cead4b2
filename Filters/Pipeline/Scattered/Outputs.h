#ifndef BoundedSurfaces_Pipeline_Scattered_Outputs_h
#define BoundedSurfaces_Pipeline_Scattered_Outputs_h

#include "Driver/Scattered/Interpolant.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// Samples the interpolants into `job.Output`, and adds their reports. Collective.
void WriteOutput(
  const Job& job, const OutputRequest& request, const std::vector<Interpolant>& interpolants);

}

#endif
