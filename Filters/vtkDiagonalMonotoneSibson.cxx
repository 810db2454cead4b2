#include "vtkDiagonalMonotoneSibson.h"

#include "Core/Grid/Sites/Division.h"
#include "Pipeline/Grid/CellCentres.h"
#include "Pipeline/Grid/Frame.h"
#include "Pipeline/Grid/Interpolation.h"
#include "Pipeline/Selection.h"

#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace
{

namespace grid = bounded::grid;
using Pipeline = vtkStreamingDemandDrivenPipeline;

/// An input that cannot be served gets an empty extent here, and its error in RequestData.
void AnnounceImage(vtkInformation* input, const bounded::OutputSettings& settings, bool onCells,
  vtkInformation* output)
{
  const bounded::VtkExtent nodes = bounded::AnnouncedExtent(input);
  const auto flat = grid::FlatExtent::Of(onCells ? grid::CentresOf(nodes) : nodes);
  const int segments = flat ? grid::ChooseRefinement(settings, *flat) : 1;
  const auto image = flat ? flat->Refined(segments) : std::nullopt;
  output->Set(Pipeline::WHOLE_EXTENT(), (image ? image->Whole : bounded::NoExtent).data(), 6);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  if (image && settings.Kind == bounded::OutputKind::Image && input->Has(vtkDataObject::SPACING()))
  {
    bounded::Vector3 spacing;
    input->Get(vtkDataObject::SPACING(), spacing.data());
    grid::Placement placed;
    input->Get(vtkDataObject::ORIGIN(), placed.Origin.data());
    input->Get(vtkDataObject::DIRECTION(), placed.Matrix.data());
    output->Set(vtkDataObject::ORIGIN(),
      (onCells ? grid::OriginOfCentres(nodes, placed.Origin, spacing, placed.Matrix.data())
               : placed.Origin)
        .data(),
      3);
    spacing[image->Order[0]] /= segments;
    spacing[image->Order[1]] /= segments;
    output->Set(vtkDataObject::SPACING(), spacing.data(), 3);

    output->CopyEntry(input, vtkDataObject::DIRECTION());
  }
}

}

vtkStandardNewMacro(vtkDiagonalMonotoneSibson);

int vtkDiagonalMonotoneSibson::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestInformation(request, inputs, outputs);
  vtkInformation* output = outputs->GetInformationObject(0);
  if (grid::IsStructured(this->GetOutputSettings().Kind) && vtkDataSet::GetData(inputs[0]))
  {
    AnnounceImage(inputs[0]->GetInformationObject(0), this->GetOutputSettings(),
      grid::CellsAreChosen(this), output);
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
    throw bounded::InputError("On a grid, LowerBoundMode and UpperBoundMode must be None, Constant "
                              "or Data Range. For the local range, set Direction to Per Cell.");
  }
  if (this->GradientMethod != GRADIENT_AUTOMATIC && this->GradientMethod != GRADIENT_ARRAY &&
    this->GradientMethod != GRADIENT_ADMISSIBLE)
  {
    throw bounded::InputError("On a grid, GradientMethod must be Automatic, Array or Admissible.");
  }
  const grid::Options options{ static_cast<grid::Direction>(this->Direction), this->Strict,
    this->GradientMethod == GRADIENT_ADMISSIBLE, this->Lambda,
    { this->LowerBoundMode == BOUND_CONSTANT ? this->LowerBound : -bounded::Infinity,
      this->UpperBoundMode == BOUND_CONSTANT ? this->UpperBound : bounded::Infinity },
    this->LowerBoundMode == BOUND_DATA_RANGE, this->UpperBoundMode == BOUND_DATA_RANGE,
    this->OutOfRange == OUT_OF_RANGE_CLAMP_DATA };
  const bool onCells = grid::ScalarsAreOnCells(job, this);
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
      this->GetOutputSettings(), onCells });
}

void vtkDiagonalMonotoneSibson::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Direction: " << this->Direction << "\n"
     << indent << "GradientMethod: " << this->GradientMethod << "\n"
     << indent << "Lambda: " << this->Lambda << "\n"
     << indent << "Strict: " << this->Strict << "\n";
}
