#ifndef BoundedSurfaces_Pipeline_Space_Outputs_h
#define BoundedSurfaces_Pipeline_Space_Outputs_h

#include "Driver/Space/Fit.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// How many points this rank's output will have, at most. An Image is laid out by now.
double CountOutputPoints(const Job& job, OutputKind kind);

/// Samples the fields into `job.Output`, and adds their reports. Collective.
void WriteSpatialOutput(
  const Job& job, const SpatialRequest& request, std::vector<SpatialInterpolant>& interpolants);

}

#endif
