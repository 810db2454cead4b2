#ifndef BoundedSurfaces_Pipeline_Output_Report_h
#define BoundedSurfaces_Pipeline_Output_Report_h

#include "Driver/Report.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// Gives the output its field data: that of the input and the Probe, less any earlier report, and
/// the reports, a tuple for each. Only a certified surface has a report.
void WriteReports(const std::vector<Report>& reports, const Job& job);

}

#endif
