#include "vtkBoundedTricubic.h"

#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Grid/CellCentres.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Tricubic/Interpolation.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace tricubic = bounded::tricubic;
using Pipeline = vtkStreamingDemandDrivenPipeline;

static_assert(vtkBoundedTricubic::OUTPUT_GRID == static_cast<int>(bounded::OutputKind::Image));
static_assert(vtkBoundedTricubic::MONOTONE_NONE == static_cast<int>(tricubic::Monotonicity::None) &&
  vtkBoundedTricubic::MONOTONE_INCREASING == static_cast<int>(tricubic::Monotonicity::Increasing) &&
  vtkBoundedTricubic::MONOTONE_DECREASING == static_cast<int>(tricubic::Monotonicity::Decreasing));

vtkStandardNewMacro(vtkBoundedTricubic);

int vtkBoundedTricubic::GetOutputDataType(vtkDataSet* input, vtkDataSet* probe)
{
  if (this->OutputType == OUTPUT_PROBE)
  {
    return this->Superclass::GetOutputDataType(input, probe);
  }
  return input && input->IsA("vtkRectilinearGrid") ? VTK_RECTILINEAR_GRID : VTK_IMAGE_DATA;
}

int vtkBoundedTricubic::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestInformation(request, inputs, outputs);
  vtkInformation* output = outputs->GetInformationObject(0);
  vtkDataSet* made = vtkDataSet::GetData(outputs);
  if (made && made->GetExtentType() == VTK_3D_EXTENT)
  {
    if (this->OutputType != OUTPUT_PROBE)
    {
      // One point stands in for the extent of an input that will be refused.
      output->Set(Pipeline::WHOLE_EXTENT(), bounded::VtkExtent{}.data(), 6);
      output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
    }
    this->Preview(
      inputs, output, 1, 0, [this](bounded::Job& job) { this->AtNodes(job, tricubic::Announce); });
  }
  return result;
}

int vtkBoundedTricubic::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);
  // The promise depends on the whole grid, so the ranks ask for all of it between them.
  if (this->IsCollective(outputs->GetInformationObject(0)))
  {
    inputs[0]->GetInformationObject(0)->Set(
      Pipeline::UPDATE_PIECE_NUMBER(), this->Controller->GetLocalProcessId());
  }
  return result;
}

void vtkBoundedTricubic::AtNodes(
  const bounded::Job& job, void (*work)(const bounded::Job&, const tricubic::Request&))
{
  const auto along = [](int mode) { return static_cast<tricubic::Monotonicity>(mode); };
  const tricubic::Options options{
    { this->LowerBoundMode == BOUND_CONSTANT ? this->LowerBound : -bounded::Infinity,
      this->UpperBoundMode == BOUND_CONSTANT ? this->UpperBound : bounded::Infinity },
    this->LowerBoundMode == BOUND_DATA_RANGE, this->UpperBoundMode == BOUND_DATA_RANGE,
    this->OutOfRange == OUT_OF_RANGE_CLAMP_DATA, this->KeepCellRange,
    { along(this->MonotoneX), along(this->MonotoneY), along(this->MonotoneZ) }
  };
  const bool onCells = bounded::ScalarsAreOnCells(job, this);
  bounded::Job nodes = job;
  const auto centres =
    onCells ? bounded::grid::MoveToCellCentres(nodes) : std::vector<vtkSmartPointer<vtkDataSet>>();
  const auto named = bounded::NameAttributes(nodes);
  work(nodes,
    { options, bounded::SelectedArrayName(nodes, this, ARRAY_SCALARS, "Scalars", onCells),
      this->ExtraArrays, this->GetOutputSettings() });
}

void vtkBoundedTricubic::Interpolate(bounded::Job& job)
{
  using bounded::Property;
  if (std::max(this->LowerBoundMode, this->UpperBoundMode) > BOUND_DATA_RANGE)
  {
    throw bounded::InputError(bounded::Message("On a grid, ", Property("LowerBoundMode"), " and ",
      Property("UpperBoundMode"), " must be None, Constant or Data Range.")
                                .Remedy("for the local range, ", bounded::TurnOn("KeepCellRange")));
  }
  if (this->OutputType != OUTPUT_GRID && this->OutputType != OUTPUT_PROBE)
  {
    throw bounded::InputError(
      bounded::Message("The ", Property("OutputType"), " must be Grid or Probe."));
  }
  this->AtNodes(job, tricubic::Interpolate);
}

void vtkBoundedTricubic::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "KeepCellRange: " << this->KeepCellRange << "\n"
     << indent << "MonotoneX: " << this->MonotoneX << "\n"
     << indent << "MonotoneY: " << this->MonotoneY << "\n"
     << indent << "MonotoneZ: " << this->MonotoneZ << "\n";
}
