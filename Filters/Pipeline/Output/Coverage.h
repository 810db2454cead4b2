#ifndef BoundedSurfaces_Pipeline_Output_Coverage_h
#define BoundedSurfaces_Pipeline_Output_Coverage_h

#include "Pipeline/Execution/Job.h"

#include <string>
#include <vector>

namespace bounded
{

/// Adds to the Advice of each array that is NaN at every point of a finished output, in all blocks
/// and on all ranks. It says nothing if only a part of the output was asked for. Collective.
void AdviseOnCoverage(
  const Job& job, vtkDataObject* output, const std::vector<std::string>& extraArrays, bool probed);

}

#endif
