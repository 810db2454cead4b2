#include "vtkBoundedSurfaceFilter.h"

#include "Driver/Summary.h"
#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Execution/Consumers.h"
#include "Pipeline/Execution/ControllerTeam.h"
#include "Pipeline/Execution/Notices.h"
#include "Pipeline/Execution/PipelineExecutor.h"
#include "Pipeline/Execution/Withdrawal.h"
#include "Pipeline/Input/Crs.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Output/Coverage.h"
#include "Pipeline/Output/OutputWriter.h"
#include "Pipeline/Output/Tables.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataObjectTypes.h>
#include <vtkErrorCode.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <utility>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkBoundedSurfaceFilter::vtkBoundedSurfaceFilter()
  : Controller(vtkMultiProcessController::GetGlobalController())
  , Requests(std::make_unique<bounded::PendingRequests>())
{
  this->vtkAlgorithm::SetNumberOfInputPorts(bounded::ZonesPort + 1);
}

vtkBoundedSurfaceFilter::~vtkBoundedSurfaceFilter() = default;

void vtkBoundedSurfaceFilter::SelectArray(int role, const char* name)
{
  this->SetInputArrayToProcess(role, 0, 0, vtkDataObject::FIELD_ASSOCIATION_POINTS, name);
}

void vtkBoundedSurfaceFilter::SetScalars(const char* name)
{
  this->SelectArray(ARRAY_SCALARS, name);
}

void vtkBoundedSurfaceFilter::SetGradients(const char* name)
{
  this->SelectArray(ARRAY_GRADIENTS, name);
}

void vtkBoundedSurfaceFilter::AddExtraArray(const char* name)
{
  if (name && *name)
  {
    this->ExtraArrays.emplace_back(name);
    this->Modified();
  }
}

void vtkBoundedSurfaceFilter::ClearExtraArrays()
{
  this->SetExtraArrays({});
}

void vtkBoundedSurfaceFilter::SetExtraArrays(const std::vector<std::string>& names)
{
  if (names != this->ExtraArrays)
  {
    this->ExtraArrays = names;
    this->Modified();
  }
}

void vtkBoundedSurfaceFilter::SetProbeConnection(vtkAlgorithmOutput* connection)
{
  this->SetInputConnection(1, connection);
}

void vtkBoundedSurfaceFilter::SetProbeData(vtkDataSet* probe)
{
  this->SetInputData(1, probe);
}

void vtkBoundedSurfaceFilter::SetZonesConnection(vtkAlgorithmOutput* connection)
{
  this->SetInputConnection(bounded::ZonesPort, connection);
}

void vtkBoundedSurfaceFilter::SetZonesData(vtkDataSet* zones)
{
  this->SetInputData(bounded::ZonesPort, zones);
}

bool vtkBoundedSurfaceFilter::IsNeededWhole(int port) const
{
  return port == bounded::ZonesPort;
}

void vtkBoundedSurfaceFilter::SetController(vtkMultiProcessController* controller)
{
  if (controller != this->Controller)
  {
    this->Controller = controller;
    this->Modified();
  }
}

int vtkBoundedSurfaceFilter::FillInputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  // The executive would run the filter anew for each block and piece of any input. It would also
  // skip those that a rank lacks, and leave the other ranks waiting.
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  if (port > 0)
  {
    info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);
  }
  return 1;
}

int vtkBoundedSurfaceFilter::GetOutputDataType(vtkDataSet* /*input*/, vtkDataSet* probe)
{
  switch (this->OutputType)
  {
    case OUTPUT_IMAGE:
      return VTK_IMAGE_DATA;
    case OUTPUT_PROBE:
      return probe ? probe->GetDataObjectType() : VTK_POLY_DATA;
    case OUTPUT_RECTILINEAR_GRID:
      return VTK_RECTILINEAR_GRID;
    case OUTPUT_BEZIER_CELLS:
      return VTK_UNSTRUCTURED_GRID;
    default:
      return VTK_POLY_DATA;
  }
}

int vtkBoundedSurfaceFilter::RequestDataObject(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  int type = bounded::IsTable(this->GetOutputSettings().Kind)
    ? VTK_TABLE
    : this->GetOutputDataType(vtkDataSet::SafeDownCast(input), vtkDataSet::GetData(inputs[1]));
  vtkDataObject* probe =
    this->OutputType == OUTPUT_PROBE ? vtkDataObject::GetData(inputs[1]) : nullptr;
  for (vtkDataObject* model : { input, probe })
  {
    if (vtkCompositeDataSet::SafeDownCast(model))
    {
      type = model->IsA("vtkDataObjectTree") ? model->GetDataObjectType() : VTK_MULTIBLOCK_DATA_SET;
    }
  }
  return vtkDataObjectAlgorithm::SetOutputDataObject(type, outputs->GetInformationObject(0), true);
}

int vtkBoundedSurfaceFilter::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  // The executive has copied the input's structure, which is never the output's.
  vtkInformation* output = outputs->GetInformationObject(0);
  const bool single = vtkDataSet::GetData(outputs) != nullptr;
  vtkInformation* probe = inputs[1]->GetInformationObject(0);
  for (vtkInformationKey* key : std::initializer_list<vtkInformationKey*>{ Pipeline::WHOLE_EXTENT(),
         vtkDataObject::ORIGIN(), vtkDataObject::SPACING(), vtkDataObject::DIRECTION() })
  {
    output->Remove(key);
    if (single && this->OutputType == OUTPUT_PROBE && probe && probe->Has(key))
    {
      output->CopyEntry(probe, key);
    }
  }
  output->Remove(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT());
  if (single)
  {
    vtkDataObject::SetPointDataActiveScalarInfo(output, VTK_DOUBLE, 1);
  }
  bounded::WatchConsumers(output);
  bounded::ForgetViews(output);
  this->ReportedError.clear();
  this->OtherInputsHaveTime = bounded::AnnounceTimes(inputs, this->GetNumberOfInputPorts(), output);
  return 1;
}

void vtkBoundedSurfaceFilter::Preview(vtkInformationVector** inputs, vtkInformation* output,
  int mostTimes, int ghostLevels, const std::function<void(bounded::Job&)>& look)
{
  const auto lookAt = [&](std::optional<double> time)
  {
    bounded::ControllerTeam team(this->Controller);
    // These are the requests that RequestUpdateExtent will make, so no input runs twice.
    const bounded::InputPart part{ team.Rank(), team.Size(), team.Distributed() ? ghostLevels : 0,
      time };
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
    {
      if (port != bounded::ProbePort && !this->IsNeededWhole(port))
      {
        bounded::PreviewInput(this, port, part);
      }
    }
    bounded::Executor executor;
    bounded::MemoryBudget memory(this->MemoryLimit);
    bounded::Job job{ { executor, team, memory }, inputs, output,
      bounded::DataSetsOf(vtkDataObject::GetData(inputs[0])) };
    team.Run(
      [&]
      {
        const auto named = bounded::NameAttributes(job);
        job.Crs = bounded::CrsOfSites(job);
        look(job);
      });
  };
  const std::vector<double> times = bounded::SpreadTimes(output, mostTimes);
  std::for_each(times.begin(), times.end(), lookAt);
  if (times.empty())
  {
    lookAt(std::nullopt);
  }
}

bounded::OutputSettings vtkBoundedSurfaceFilter::GetOutputSettings() const
{
  return { static_cast<bounded::OutputKind>(this->OutputType), this->Refinement, this->HeightScale,
    this->ComputeGradient, this->Level, static_cast<bounded::HeightMode>(this->HeightMode) };
}

bool vtkBoundedSurfaceFilter::IsCollective(vtkInformation* request) const
{
  const int pieces = Pipeline::GetUpdateNumberOfPieces(request);
  return pieces > 1 && this->Controller && this->Controller->GetNumberOfProcesses() == pieces;
}

int vtkBoundedSurfaceFilter::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkInformation* output = outputs->GetInformationObject(0);
  this->Requests->Note(request, output);

  // Every input is needed whole, in whatever pieces; an extent of the output means nothing to it.
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port)
  {
    vtkInformation* input = inputs[port]->GetInformationObject(0);
    if (!input)
    {
      continue;
    }
    input->Remove(Pipeline::UPDATE_EXTENT());
    if (input->Has(Pipeline::WHOLE_EXTENT()))
    {
      input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
    }
    if (port != bounded::ProbePort)
    {
      input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
    }
    if (port != bounded::ProbePort && (!this->IsCollective(output) || this->IsNeededWhole(port)))
    {
      input->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
      input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
    }
  }
  return 1;
}

void vtkBoundedSurfaceFilter::InterpolateAll(bounded::Job& job, vtkDataObject* output)
{
  vtkDataObject* input = vtkDataObject::GetData(job.InputInformation[0]);
  vtkDataObject* probe =
    this->OutputType == OUTPUT_PROBE ? vtkDataObject::GetData(job.InputInformation[1]) : nullptr;
  if (this->OutputType == OUTPUT_PROBE && !probe)
  {
    throw bounded::InputError(bounded::Message(
      bounded::Property("OutputType"), " is Probe, but no Probe input is connected.")
                                .Remedy(bounded::Connect("Probe"))
                                .Or(bounded::Change("OutputType")));
  }
  if (!std::isfinite(this->HeightScale) || !std::isfinite(this->Level))
  {
    throw bounded::InputError(
      bounded::Message(bounded::Property(std::isfinite(this->Level) ? "HeightScale" : "Level"),
        " must be a finite number."));
  }
  job.Pieces = bounded::DataSetsOf(input);
  job.Probe = vtkDataSet::SafeDownCast(probe);

  const auto interpolate = [this, single = vtkDataSet::SafeDownCast(output)](bounded::Job& part)
  {
    vtkSmartPointer<vtkDataSet> result = single;
    if (!single)
    {
      const int type =
        this->GetOutputDataType(part.Pieces.empty() ? nullptr : part.Pieces.front(), part.Probe);
      result.TakeReference(vtkDataSet::SafeDownCast(vtkDataObjectTypes::NewDataObject(type)));
    }
    part.Output = result;
    const auto named = bounded::NameAttributes(part);
    part.Crs = bounded::CrsOfSites(part);
    const auto probePoints = bounded::ProbeInSitesCrs(part);
    part.ProbePoints = probePoints;
    this->Interpolate(part);
    return result;
  };
  auto* blocks = vtkCompositeDataSet::SafeDownCast(input);
  auto* results = vtkCompositeDataSet::SafeDownCast(output);
  if (auto* probes = vtkCompositeDataSet::SafeDownCast(probe))
  {
    if (blocks && !blocks->IsA("vtkPartitionedDataSet"))
    {
      throw bounded::InputError(bounded::Message("The input and the Probe both have blocks.")
                                  .Remedy(bounded::UseFilter("Merge Blocks"), " on one of them"));
    }
    bounded::ProbeBlocks(job, probes, results, interpolate);
  }
  else if (blocks)
  {
    bounded::InterpolateBlocks(job, blocks, results, interpolate);
  }
  else
  {
    interpolate(job);
  }
  bounded::RequireAskedExtent(job.OutputInformation);
  bounded::AdviseOnCoverage(job, output, this->ExtraArrays, probe != nullptr);
}

int vtkBoundedSurfaceFilter::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  vtkInformation* request = outputs->GetInformationObject(0);

  // The executive leaves an image its last scalars, which may have another name and size.
  if (auto* image = vtkImageData::SafeDownCast(output))
  {
    image->GetPointData()->Initialize();
  }

  bounded::ControllerTeam team(this->IsCollective(request) ? this->Controller.Get() : nullptr);
  bounded::PipelineExecutor executor(this);
  bounded::MemoryBudget memory(this->MemoryLimit);
  bounded::Job job{ { executor, team, memory }, inputs, request };
  std::vector<bounded::Report> reports;
  job.Reports = &reports;
  const bounded::Outcome outcome = team.Run(
    [&]
    {
      vtkNew<vtkPolyData> columns;
      vtkDataObject* written = output->GetDataObjectType() == VTK_TABLE ? columns.Get() : output;
      this->InterpolateAll(job, written);

      if (bounded::IsTable(this->GetOutputSettings().Kind))
      {
        bounded::TurnIntoTables(written, output);
      }
    });

  this->SetErrorCode(outcome.Error.Empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
  if (!outcome.Completed)
  {
    output->Initialize();
    reports.clear();
  }
  this->Result = bounded::ResultAsJson(outcome.Error, reports);
  // No one input's time step names a result that depends on several.
  if (this->OtherInputsHaveTime && request->Has(Pipeline::UPDATE_TIME_STEP()))
  {
    output->GetInformation()->Set(
      vtkDataObject::DATA_TIME_STEP(), request->Get(Pipeline::UPDATE_TIME_STEP()));
  }
  const bounded::PendingRequests requests = std::exchange(*this->Requests, {});
  const bool withdrawn = !outcome.Completed && output->GetExtentType() == VTK_3D_EXTENT;
  // A withdrawn output is made anew for each request. The update that follows a preview reports
  // the error, and a view, which asks several times, needs it only once.
  if (!withdrawn || !bounded::IsPreviewed())
  {
    const bool repeated =
      withdrawn && requests.AreFromViews() && Worded(outcome.Error) == this->ReportedError;
    this->ReportedError = Worded(outcome.Error);
    if (!outcome.Error.Empty() && !repeated && team.Rank() == 0)
    {
      bounded::ReportError(this, outcome.Error);
    }
  }
  if (team.Rank() == 0)
  {
    bounded::ReportAdvice(this, bounded::AdviceOf(reports));
  }
  // Any other output is safe to hand on when it is empty, and then leaves no stale result.
  return withdrawn ? requests.Withdraw(this, request) : 1;
}

void vtkBoundedSurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "LowerBoundMode: " << this->LowerBoundMode << "\n"
     << indent << "UpperBoundMode: " << this->UpperBoundMode << "\n"
     << indent << "LowerBound: " << this->LowerBound << "\n"
     << indent << "UpperBound: " << this->UpperBound << "\n"
     << indent << "OutOfRange: " << this->OutOfRange << "\n"
     << indent << "OutputType: " << this->OutputType << "\n"
     << indent << "Refinement: " << this->Refinement << "\n"
     << indent << "HeightMode: " << this->HeightMode << "\n"
     << indent << "HeightScale: " << this->HeightScale << "\n"
     << indent << "ComputeGradient: " << this->ComputeGradient << "\n"
     << indent << "Level: " << this->Level << "\n"
     << indent << "MemoryLimit: " << this->MemoryLimit << "\n";
  for (const std::string& name : this->ExtraArrays)
  {
    os << indent << "ExtraArray: " << name << "\n";
  }
}
