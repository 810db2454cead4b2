#ifndef BoundedSurfaces_Pipeline_Scattered_TableOutputs_h
#define BoundedSurfaces_Pipeline_Scattered_TableOutputs_h

#include "Driver/Scattered/Interpolant.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// Returns advice. A stacked layer has the figures of its thickness. Collective.
Advice WriteVolumes(
  const Job& job, const OutputRequest& request, const std::vector<Interpolant>& interpolants);

void WriteVariogram(const Job& job, const KrigingFindings& kriged);

}

#endif
