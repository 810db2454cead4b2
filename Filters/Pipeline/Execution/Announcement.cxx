#include "Pipeline/Execution/Announcement.h"

#include "Core/Common/Geometry.h"

#include <vtkInformationDoubleKey.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationInformationVectorKey.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <set>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// The calls of PreviewInput that this thread is in.
thread_local int OpenPreviews = 0;

/// Asks for a part of its input, and does nothing with it.
class PartRequester : public vtkAlgorithm
{
public:
  static PartRequester* New() { VTK_STANDARD_NEW_BODY(PartRequester); }

  vtkTypeBool ProcessRequest(vtkInformation* request, vtkInformationVector** inputs,
    vtkInformationVector* /*outputs*/) override
  {
    if (request->Has(Pipeline::REQUEST_UPDATE_EXTENT()))
    {
      vtkInformation* input = inputs[0]->GetInformationObject(0);
      input->Set(Pipeline::UPDATE_PIECE_NUMBER(), this->Part.Piece);
      input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), this->Part.Pieces);
      input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), this->Part.GhostLevels);
      if (input->Has(Pipeline::WHOLE_EXTENT()))
      {
        input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
      }
      if (this->Part.Time)
      {
        input->Set(Pipeline::UPDATE_TIME_STEP(), *this->Part.Time);
      }
    }
    return 1;
  }

  InputPart Part{};

private:
  PartRequester() { this->vtkAlgorithm::SetNumberOfInputPorts(1); }

  int FillInputPortInformation(int /*port*/, vtkInformation* info) override
  {
    info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
    return 1;
  }
};

}

VtkExtent AnnouncedExtent(vtkInformation* output)
{
  VtkExtent whole = NoExtent;
  if (output->Has(Pipeline::WHOLE_EXTENT()))
  {
    output->Get(Pipeline::WHOLE_EXTENT(), whole.data());
  }
  return whole;
}

bool AnnounceTimes(vtkInformationVector** inputs, int ports, vtkInformation* output)
{
  std::set<double> steps;
  Interval range;
  bool others = false;
  for (int port = 0; port < ports; ++port)
  {
    vtkInformation* input = inputs[port]->GetInformationObject(0);
    for (vtkInformationDoubleVectorKey* key : { Pipeline::TIME_STEPS(), Pipeline::TIME_RANGE() })
    {
      for (int k = 0; input && k < input->Length(key); ++k)
      {
        others = others || port > 0;
        range.Add(input->Get(key, k));
        if (key == Pipeline::TIME_STEPS())
        {
          steps.insert(input->Get(key, k));
        }
      }
    }
  }
  if (others)
  {
    output->Set(Pipeline::TIME_RANGE(), std::array{ range.Low, range.High }.data(), 2);
  }
  if (others && !steps.empty())
  {
    const std::vector<double> sorted(steps.begin(), steps.end());
    output->Set(Pipeline::TIME_STEPS(), sorted.data(), static_cast<int>(sorted.size()));
  }
  return others;
}

std::vector<double> SpreadTimes(vtkInformation* output, int most)
{
  vtkInformationDoubleVectorKey* key =
    output->Has(Pipeline::TIME_STEPS()) ? Pipeline::TIME_STEPS() : Pipeline::TIME_RANGE();
  const std::int64_t steps = output->Length(key);
  const std::int64_t count = steps > 1 ? std::min<std::int64_t>(steps, most) : 0;
  std::vector<double> times;
  for (std::int64_t k = count - 1; k >= 0 && count > 1; --k)
  {
    times.push_back(output->Get(key, static_cast<int>(k * (steps - 1) / (count - 1))));
  }
  return times;
}

int StepsToPreview(vtkAlgorithm* consumer)
{
  vtkAlgorithm* source = consumer;
  while (source->GetNumberOfInputPorts() > 0 && source->GetNumberOfInputConnections(0) > 0)
  {
    source = source->GetInputAlgorithm(0, 0);
  }
  // That reader holds all its steps in memory. Reading every step of a long series from files would
  // make each change of a setting slow. Eight show where the sites travel, and a step that leaves
  // the Image all the same gets a warning.
  return source->IsA("vtkScatteredPointsReader") ? VTK_INT_MAX : 8;
}

void PreviewInput(vtkAlgorithm* consumer, int port, const InputPart& part)
{
  if (consumer->GetNumberOfInputConnections(port) == 0)
  {
    return;
  }
  vtkInformation* input = consumer->GetInputInformation(port, 0);
  vtkNew<vtkInformation> before;
  before->CopyEntry(input, Pipeline::UPDATE_TIME_STEP());

  // ParaView makes some arrays only for a filter that selects them, such as a vector's components.
  // So the requester has the consumer's kind of executive, and its selection.
  vtkNew<PartRequester> requester;
  requester->Part = part;
  requester->SetExecutive(vtk::TakeSmartPointer(consumer->GetExecutive()->NewInstance()));
  if (port == 0)
  {
    requester->GetInformation()->CopyEntry(
      consumer->GetInformation(), vtkAlgorithm::INPUT_ARRAYS_TO_PROCESS());
  }
  requester->SetInputConnection(consumer->GetInputConnection(port, 0));
  ++OpenPreviews;
  requester->Update();
  --OpenPreviews;
  requester->SetInputConnection(nullptr);
  // An update that names no time must not inherit the preview's.
  input->CopyEntry(before, Pipeline::UPDATE_TIME_STEP());
}

bool IsPreviewed()
{
  return OpenPreviews > 0;
}

}
