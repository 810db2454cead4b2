#ifndef BoundedSurfaces_Core_Scattered_Kriging_Selection_h
#define BoundedSurfaces_Core_Scattered_Kriging_Selection_h

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Core/Scattered/Kriging/Model.h"

namespace bounded
{

/// The model that best predicts sites that are left out. Its bits depend on neither the order of
/// the rows, nor the threads, nor the ranks. Throws InputError for settings that mean nothing, for
/// data without a usable row, and for a site so far astray that the others merge. Collective.
KrigingModel SelectKrigingModel(
  const KrigingData& data, const KrigingSettings& settings, Executor& executor, Team& team);

}

#endif
