#ifndef BoundedSurfaces_Driver_Means_h
#define BoundedSurfaces_Driver_Means_h

#include "Core/Common/Errors.h"
#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Driver/MemoryBudget.h"

namespace bounded
{

/// What any work is done with.
struct Means
{
  Executor& Threads;
  Team& Ranks;
  MemoryBudget& Memory;
};

}

#endif
