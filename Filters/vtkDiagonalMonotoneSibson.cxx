#include "vtkDiagonalMonotoneSibson.h"

#include "Core/Grid/Sites/Division.h"
#include "Pipeline/Grid/CellCentres.h"
#include "Pipeline/Grid/Interpolation.h"
#include "Pipeline/Input/Selection.h"

#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace grid = bounded::grid;
using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkStandardNewMacro(vtkDiagonalMonotoneSibson);

int vtkDiagonalMonotoneSibson::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestInformation(request, inputs, outputs);
  vtkInformation* output = outputs->GetInformationObject(0);
  if (bounded::IsStructured(this->GetOutputSettings().Kind) && vtkDataSet::GetData(inputs[0]))
  {
    // One point stands in for the extent of an input that will be refused. With an empty extent,
    // vtkMetaImageWriter would never return.
    output->Set(Pipeline::WHOLE_EXTENT(), bounded::VtkExtent{}.data(), 6);
    output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
    this->Preview(inputs, output, 1, grid::Halo,
      [this](bounded::Job& job)
      {
        const auto centres = bounded::ScalarsAreOnCells(job, this)
          ? grid::MoveToCellCentres(job)
          : std::vector<vtkSmartPointer<vtkDataSet>>();
        grid::AnnounceGrid(job, this->GetOutputSettings());
      });
  }
  return result;
}

int vtkDiagonalMonotoneSibson::RequestUpdateExtent(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestUpdateExtent(request, inputs, outputs);

  // Any part of the output depends on the whole grid, through Automatic, Data Range and the rounds
  // of limiting. So the ranks ask for all of it between them, and a process on its own for all.
  if (this->IsCollective(outputs->GetInformationObject(0)))
  {
    vtkInformation* input = inputs[0]->GetInformationObject(0);
    input->Set(Pipeline::UPDATE_PIECE_NUMBER(), this->Controller->GetLocalProcessId());
    input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), grid::Halo);
  }
  return result;
}

void vtkDiagonalMonotoneSibson::Interpolate(bounded::Job& job)
{
  if (std::max(this->LowerBoundMode, this->UpperBoundMode) > BOUND_DATA_RANGE)
  {
    throw bounded::InputError(
      bounded::Message("On a grid, ", bounded::Property("LowerBoundMode"), " and ",
        bounded::Property("UpperBoundMode"), " must be None, Constant or Data Range.")
        .Remedy("for the local range, ", bounded::SetTo("Direction", "Per Cell")));
  }
  if (this->GradientMethod != GRADIENT_AUTOMATIC && this->GradientMethod != GRADIENT_ARRAY &&
    this->GradientMethod != GRADIENT_ADMISSIBLE)
  {
    throw bounded::InputError(bounded::Message("On a grid, ", bounded::Property("GradientMethod"),
      " must be Automatic, Array or Admissible."));
  }
  const grid::Options options{ static_cast<grid::Direction>(this->Direction), this->Strict,
    this->GradientMethod == GRADIENT_ADMISSIBLE, this->Lambda,
    { this->LowerBoundMode == BOUND_CONSTANT ? this->LowerBound : -bounded::Infinity,
      this->UpperBoundMode == BOUND_CONSTANT ? this->UpperBound : bounded::Infinity },
    this->LowerBoundMode == BOUND_DATA_RANGE, this->UpperBoundMode == BOUND_DATA_RANGE,
    this->OutOfRange == OUT_OF_RANGE_CLAMP_DATA };
  const bool onCells = bounded::ScalarsAreOnCells(job, this);
  bounded::Job nodes = job;
  const auto centres =
    onCells ? grid::MoveToCellCentres(nodes) : std::vector<vtkSmartPointer<vtkDataSet>>();
  const auto named = bounded::NameAttributes(nodes);
  grid::Interpolate(nodes,
    { options, bounded::SelectedArrayName(nodes, this, ARRAY_SCALARS, "Scalars", onCells),
      this->ExtraArrays,
      this->GradientMethod == GRADIENT_ARRAY ? std::optional(bounded::SelectedArrayName(nodes, this,
                                                 ARRAY_GRADIENTS, "Gradients", onCells))
                                             : std::nullopt,
      this->GetOutputSettings() });
}

void vtkDiagonalMonotoneSibson::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Direction: " << this->Direction << "\n"
     << indent << "GradientMethod: " << this->GradientMethod << "\n"
     << indent << "Lambda: " << this->Lambda << "\n"
     << indent << "Strict: " << this->Strict << "\n";
}
