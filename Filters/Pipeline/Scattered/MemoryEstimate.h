#ifndef BoundedSurfaces_Pipeline_Scattered_MemoryEstimate_h
#define BoundedSurfaces_Pipeline_Scattered_MemoryEstimate_h

#include "Pipeline/Scattered/Request.h"

namespace bounded
{

/// Throws MemoryRefusal if this rank's share of the work would not fit. Of a block, it sets
/// aside what is kept for the next update. Collective.
void RequireMemory(const Job& job, const ScatteredRequest& request);

}

#endif
