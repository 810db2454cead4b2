#ifndef BoundedSurfaces_Pipeline_Scattered_MemoryEstimate_h
#define BoundedSurfaces_Pipeline_Scattered_MemoryEstimate_h

#include "Driver/Scattered/Request.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

/// Throws MemoryRefusal if this rank's share of the work would not fit. Of a block, it sets
/// aside what is kept for the next update. Collective.
/// Kriging asks again once it knows how many `supportSites` an array has.
void RequireMemory(const Job& job, const ScatteredRequest& request, std::int64_t supportSites = 0);

}

#endif
