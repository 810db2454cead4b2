#ifndef BoundedSurfaces_Pipeline_Withdrawal_h
#define BoundedSurfaces_Pipeline_Withdrawal_h

// An image or another grid must have the extent that was asked for, because VTK's imaging filters
// and writers read that extent whatever arrives. So a refusal cannot hand them an empty one. It
// fails the request instead, and the executives then run nothing downstream.

#include <vtkAlgorithm.h>
#include <vtkInformation.h>

namespace bounded
{

/// Empties `output` and the earlier results of the known filters downstream, so that each is made
/// anew when it is next asked for. Call it in RequestData.
void WithdrawOutput(vtkInformation* output);

/// What RequestData returns to fail. The executive's own error is held back, since it would only
/// say that the request has failed.
int FailQuietly(vtkAlgorithm* algorithm);

/// Whether the request that has just reached `output` can be answered with an empty grid. That
/// holds for ParaView's views, which would otherwise keep showing the last result. They set
/// EXACT_EXTENT, the flag of those who work on the extent that arrives. In doubt it is false.
bool RequesterTakesEmptyGrid(vtkInformation* output);

/// Clears that flag, which a writer's request would leave standing. Call it in the information
/// pass.
void ForgetRequester(vtkInformation* output);

}

#endif
