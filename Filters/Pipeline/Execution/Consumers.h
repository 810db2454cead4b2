#ifndef BoundedSurfaces_Pipeline_Execution_Consumers_h
#define BoundedSurfaces_Pipeline_Execution_Consumers_h

// vtkExecutive::CONSUMERS still points to filters that have been deleted, so it cannot be followed.
// A key of our own travels downstream with the information pass, and notes each filter that it
// meets.

#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <vector>

namespace bounded
{

/// Starts to note the filters downstream of `output`. Call it in the information pass.
void WatchConsumers(vtkInformation* output);

/// The living filters that have outputs and `output` as an input. One that has it as a second input
/// is known only if its first input is watched too.
std::vector<vtkStreamingDemandDrivenPipeline*> ConsumersOf(vtkInformation* output);

/// The outputs downstream through which `request`, one for an update extent, has just reached
/// `output`, the nearest first. The list ends before a writer, a view or a filter that is not
/// known.
std::vector<vtkInformation*> PathOfRequest(vtkInformation* request, vtkInformation* output);

}

#endif
