#ifndef BoundedSurfaces_Pipeline_Output_ProbeOutput_h
#define BoundedSurfaces_Pipeline_Output_ProbeOutput_h

#include "Pipeline/Execution/Job.h"
#include "Pipeline/Output/Report.h"

#include <vtkDoubleArray.h>
#include <vtkSmartPointer.h>

namespace bounded
{

/// Makes `job.Output` the Probe input with the arrays `sampled` and the mask added. For each
/// report, `sampled` has an array of its name; the probe's own array of that name is kept as
/// `<name>_Reference`, and the errors against it go into the report. Collective.
void WriteProbeOutput(const Job& job, const std::vector<vtkSmartPointer<vtkDoubleArray>>& sampled,
  std::vector<Report>& reports);

}

#endif
