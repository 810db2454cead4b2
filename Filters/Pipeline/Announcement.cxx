#include "Pipeline/Announcement.h"

#include "Core/Common/Geometry.h"
#include "Pipeline/Consumers.h"

#include <vtkAlgorithm.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkMatrix3x3.h>
#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <set>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// Stands for the whole extent while none of it is asked for. With an empty one, vtkMetaImageWriter
/// would never return.
constexpr VtkExtent OnePoint{};

void AskForAll(vtkInformation* output, const VtkExtent& whole)
{
  output->Set(Pipeline::WHOLE_EXTENT(), (whole == NoExtent ? OnePoint : whole).data(), 6);
  output->Set(Pipeline::UPDATE_EXTENT(), whole.data(), 6);
  output->Remove(Pipeline::COMBINED_UPDATE_EXTENT());
  // While a piece is made, the executive keeps the update extent here.
  if (output->Has(vtkDataObject::ALL_PIECES_EXTENT()))
  {
    output->Set(vtkDataObject::ALL_PIECES_EXTENT(), whole.data(), 6);
  }
}

void RepeatInformationPass(vtkExecutive* executive)
{
  vtkNew<vtkInformation> request;
  request->Set(Pipeline::REQUEST_INFORMATION());
  executive->CallAlgorithm(request, vtkExecutive::RequestDownstream,
    executive->GetInputInformation(), executive->GetOutputInformation());
}

/// Tells the consumers of `output` that its whole extent, which was `before`, is `now`.
void TellConsumers(vtkInformation* output, const VtkExtent& before, const VtkExtent& now)
{
  for (Pipeline* consumer : ConsumersOf(output))
  {
    // One that has changed since its last pass is no part of this update, and will ask again.
    if (consumer->GetAlgorithm()->GetMTime() > consumer->GetPipelineMTime())
    {
      continue;
    }
    std::vector<VtkExtent> earlier;
    std::vector<bool> structured;
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port)
    {
      vtkInformation* next = consumer->GetOutputInformation(port);
      vtkDataObject* data = vtkDataObject::GetData(next);
      earlier.push_back(AnnouncedExtent(next));
      structured.push_back(data && data->GetExtentType() == VTK_3D_EXTENT);
    }
    // Some filters would work out an extent that is not empty from one that is.
    if (now != NoExtent && std::count(structured.begin(), structured.end(), true) > 0)
    {
      RepeatInformationPass(consumer);
    }
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port)
    {
      vtkInformation* next = consumer->GetOutputInformation(port);
      // Other kinds of data have an extent only as a copy, but hand it back as their request.
      const bool copied = next->Has(Pipeline::WHOLE_EXTENT()) && earlier[port] == before;
      if (!structured[port] && (!copied || now == before))
      {
        continue;
      }
      const VtkExtent whole = structured[port] && now != NoExtent ? AnnouncedExtent(next) : now;
      if (whole != earlier[port] || before == OnePoint)
      {
        AskForAll(next, whole);
      }
      TellConsumers(next, earlier[port], whole);
    }
  }
}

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

void CorrectExtent(vtkInformation* output, const VtkExtent& whole)
{
  const VtkExtent before = AnnouncedExtent(output);
  AskForAll(output, whole);
  TellConsumers(output, before, whole);
}

void CorrectPlacement(vtkInformation* output, vtkImageData* image)
{
  bool changed = false;
  const auto announce = [&](vtkInformationDoubleVectorKey* key, const double* values, int count)
  {
    changed = changed || !output->Has(key) || !std::equal(values, values + count, output->Get(key));
    output->Set(key, values, count);
  };
  announce(vtkDataObject::ORIGIN(), image->GetOrigin(), 3);
  announce(vtkDataObject::SPACING(), image->GetSpacing(), 3);
  announce(vtkDataObject::DIRECTION(), image->GetDirectionMatrix()->GetData(), 9);
  if (changed)
  {
    TellConsumers(output, AnnouncedExtent(output), AnnouncedExtent(output));
  }
}

bool IsCorrection(vtkInformation* request)
{
  return !request->Has(vtkExecutive::FORWARD_DIRECTION());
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

}
