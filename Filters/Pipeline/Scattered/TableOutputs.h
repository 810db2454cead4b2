#ifndef BoundedSurfaces_Pipeline_Scattered_TableOutputs_h
#define BoundedSurfaces_Pipeline_Scattered_TableOutputs_h

#include "Pipeline/Scattered/Interpolation.h"

namespace bounded
{

/// Returns advice. A stacked layer has the figures of its thickness. Collective.
std::vector<std::string> WriteVolumes(
  const Job& job, const OutputRequest& request, const std::vector<Interpolant>& interpolants);

void WriteVariogram(const Job& job, const KrigingFindings& kriged);

}

#endif
