#include "Pipeline/Withdrawal.h"

#include "Pipeline/Consumers.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkNew.h>

#include <algorithm>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// VTK gives an object's error to its observer, and does not display it. This one takes one error.
class ErrorSink : public vtkCommand
{
public:
  static ErrorSink* New() { return new ErrorSink; }

  void Execute(vtkObject* caller, unsigned long /*event*/, void* /*text*/) override
  {
    caller->RemoveObserver(this);
  }
};

void ReleaseFrom(vtkInformation* output)
{
  if (vtkDataObject* data = vtkDataObject::GetData(output))
  {
    data->ReleaseData();
  }
  // The executive clears this only after a success, and would add it to the next request.
  output->Remove(Pipeline::COMBINED_UPDATE_EXTENT());
  for (Pipeline* consumer : ConsumersOf(output))
  {
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port)
    {
      ReleaseFrom(consumer->GetOutputInformation(port));
    }
  }
}

/// The output of the filter that ParaView puts behind each of ours, or null. All that the user
/// attaches is connected there.
vtkInformation* PostFilterOutput(vtkInformation* output)
{
  for (Pipeline* consumer : ConsumersOf(output))
  {
    if (consumer->GetAlgorithm()->IsA("vtkPVPostFilter"))
    {
      return consumer->GetOutputInformation(0);
    }
  }
  return nullptr;
}

bool MakesGrid(Pipeline* filter)
{
  vtkDataObject* data = vtkDataObject::GetData(filter->GetOutputInformation(0));
  return data && data->GetExtentType() == VTK_3D_EXTENT;
}

}

void WithdrawOutput(vtkInformation* output)
{
  ReleaseFrom(output);
  ForgetRequester(output);
  output->Set(Pipeline::DATA_NOT_GENERATED(), 1);
}

int FailQuietly(vtkAlgorithm* algorithm)
{
  if (vtkObject::GetGlobalWarningDisplay())
  {
    algorithm->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, vtkNew<ErrorSink>());
  }
  return 0;
}

bool RequesterTakesEmptyGrid(vtkInformation* output)
{
  vtkInformation* attached = PostFilterOutput(output);
  // A new time step comes without an information pass, so the flag may be an old one. An empty
  // piece would pass for up to date when the next filter asks for it.
  if (!attached || output->Has(Pipeline::TIME_RANGE()) || output->Has(Pipeline::TIME_STEPS()) ||
    Pipeline::GetUpdateNumberOfPieces(output) > 1)
  {
    return false;
  }
  // A filter that makes a grid would hand the empty one on.
  const std::vector<Pipeline*> filters = ConsumersOf(attached);
  return attached->Get(Pipeline::EXACT_EXTENT()) != 0 &&
    std::none_of(filters.begin(), filters.end(), MakesGrid);
}

void ForgetRequester(vtkInformation* output)
{
  if (vtkInformation* attached = PostFilterOutput(output))
  {
    attached->Remove(Pipeline::EXACT_EXTENT());
  }
}

}
