#include "Pipeline/Execution/Withdrawal.h"

#include "Core/Common/Errors.h"
#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Consumers.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkNew.h>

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

/// Calls `visit` with `output`, and with each known output downstream.
template <typename Visit>
void ForEachDownstream(vtkInformation* output, const Visit& visit)
{
  visit(output);
  for (Pipeline* consumer : ConsumersOf(output))
  {
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port)
    {
      ForEachDownstream(consumer->GetOutputInformation(port), visit);
    }
  }
}

/// A view is attached to the filter that ParaView puts behind each of the user's. It sets
/// EXACT_EXTENT, the flag of those who work on the extent that arrives. The executive of a filter
/// clears that flag before each request, and no imaging filter sets it.
bool IsAskedByView(vtkInformation* output)
{
  return output->Get(Pipeline::EXACT_EXTENT()) != 0 &&
    vtkExecutive::PRODUCER()->GetExecutive(output)->GetAlgorithm()->IsA("vtkPVPostFilter");
}

bool HoldsExtent(const int* outer, const VtkExtent& inner)
{
  bool holds = true;
  for (int low = 0; low < 6; low += 2)
  {
    if (inner[low] > inner[low + 1])
    {
      return true;
    }
    holds = holds && outer[low] <= inner[low] && inner[low + 1] <= outer[low + 1];
  }
  return holds;
}

}

void PendingRequests::Note(vtkInformation* request, vtkInformation* output)
{
  const std::vector<vtkInformation*> path = PathOfRequest(request, output);
  (!path.empty() && IsAskedByView(path.back()) ? this->FromView : this->FromOthers) = true;
  this->Between.insert(this->Between.end(), path.begin(), path.end());
}

int PendingRequests::Withdraw(vtkAlgorithm* algorithm, vtkInformation* output) const
{
  ForEachDownstream(output,
    [](vtkInformation* each)
    {
      if (vtkDataObject* data = vtkDataObject::GetData(each))
      {
        data->ReleaseData();
      }
      // The executive clears this only after a success, and would add it to the next request.
      each->Remove(Pipeline::COMBINED_UPDATE_EXTENT());
    });
  ForgetViews(output);
  output->Set(Pipeline::DATA_NOT_GENERATED(), 1);

  if (this->AreFromViews())
  {
    for (vtkInformation* each : this->Between)
    {
      if (vtkDataObject::GetData(each)->GetExtentType() == VTK_3D_EXTENT)
      {
        each->Set(Pipeline::UPDATE_EXTENT(), NoExtent.data(), 6);
      }
    }
    return 1;
  }
  // The executive's own error would only say that the request has failed.
  if (vtkObject::GetGlobalWarningDisplay())
  {
    algorithm->GetExecutive()->AddObserver(vtkCommand::ErrorEvent, vtkNew<ErrorSink>());
  }
  return 0;
}

void ForgetViews(vtkInformation* output)
{
  ForEachDownstream(output,
    [](vtkInformation* each)
    {
      if (IsAskedByView(each))
      {
        each->Remove(Pipeline::EXACT_EXTENT());
      }
    });
}

void RequireAskedExtent(vtkInformation* output)
{
  vtkDataObject* data = vtkDataObject::GetData(output);
  if (data->GetExtentType() != VTK_3D_EXTENT)
  {
    return;
  }
  const int* given = data->GetInformation()->Get(vtkDataObject::DATA_EXTENT());
  VtkExtent asked = NoExtent;
  Pipeline::GetUpdateExtent(output, asked.data());
  if (!HoldsExtent(AnnouncedExtent(output).data(), asked) && !HoldsExtent(given, asked))
  {
    throw InputError(
      "A filter downstream asks for more points than this grid has, and would read "
      "beyond them. Give its inputs one size; if they have it, make that filter anew.");
  }
}

}
