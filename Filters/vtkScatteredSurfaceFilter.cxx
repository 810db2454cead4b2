#include "vtkScatteredSurfaceFilter.h"

#include "Pipeline/Blocks.h"
#include "Pipeline/ControllerTeam.h"
#include "Pipeline/Scattered/Expression.h"
#include "Pipeline/Scattered/ImageLayout.h"
#include "Pipeline/Scattered/Interpolation.h"
#include "Pipeline/Scattered/MemoryEstimate.h"
#include "Pipeline/Scattered/Outputs.h"
#include "Pipeline/Scattered/Pieces.h"
#include "Pipeline/Scattered/Rows.h"
#include "Pipeline/Selection.h"

#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationIntegerVectorKey.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkScatteredSurfaceFilter::vtkScatteredSurfaceFilter()
  : Triangulations(std::make_unique<bounded::TriangulationCache>())
  , Fields(std::make_unique<bounded::KrigedFieldCache>())
{
  this->vtkAlgorithm::SetNumberOfInputPorts(3);
}

vtkScatteredSurfaceFilter::~vtkScatteredSurfaceFilter() = default;

void vtkScatteredSurfaceFilter::SetLowerArray(const char* name)
{
  this->SelectArray(ARRAY_LOWER, name);
}

void vtkScatteredSurfaceFilter::SetUpperArray(const char* name)
{
  this->SelectArray(ARRAY_UPPER, name);
}

void vtkScatteredSurfaceFilter::SetBoundaryConnection(vtkAlgorithmOutput* connection)
{
  this->SetInputConnection(2, connection);
}

void vtkScatteredSurfaceFilter::SetBoundaryData(vtkDataSet* boundary)
{
  this->SetInputData(2, boundary);
}

int vtkScatteredSurfaceFilter::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestInformation(request, inputs, outputs);
  vtkInformation* output = outputs->GetInformationObject(0);
  if (vtkDataSet::GetData(outputs) && this->OutputType == OUTPUT_IMAGE)
  {
    // Unless the sites can be seen now, this is a guess that RequestData corrects.
    const int flatAxis = this->Plane == PLANE_YZ ? 0 : (this->Plane == PLANE_XZ ? 1 : 2);
    output->Set(Pipeline::WHOLE_EXTENT(),
      bounded::ImageExtent({ this->ImageDimensions[0], this->ImageDimensions[1] }, flatAxis).data(),
      6);
    output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
    // It is not yet known whether other processes take part in this update.
    const bool alone = !this->Controller || this->Controller->GetNumberOfProcesses() <= 1;
    if (alone && !bounded::IsCorrection(request))
    {
      this->AnnounceImage(inputs, output);
    }
  }
  return result;
}

void vtkScatteredSurfaceFilter::AnnounceImage(vtkInformationVector** inputs, vtkInformation* output)
{
  int port = 0;
  vtkAlgorithm* producer = this->GetInputAlgorithm(0, 0, port);
  vtkNew<vtkInformationVector> requests;
  requests->SetNumberOfInformationObjects(port + 1);
  vtkInformation* whole = requests->GetInformationObject(port);
  whole->Set(Pipeline::UPDATE_PIECE_NUMBER(), 0);
  whole->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), 1);
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  if (input->Has(Pipeline::WHOLE_EXTENT()))
  {
    whole->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  producer->Update(port, requests);

  bounded::ControllerTeam team(nullptr);
  bounded::Executor executor;
  bounded::MemoryBudget memory(this->MemoryLimit);
  bounded::Job job{ executor, team, memory, inputs, output,
    bounded::DataSetsOf(vtkDataObject::GetData(input)) };
  // RequestData meets any error again, and reports it.
  team.Run(
    [&]
    {
      const auto named = bounded::NameAttributes(job);
      const auto sites = bounded::JoinPieces(job.Pieces);
      job.Input = sites;
      const bounded::ScatteredRequest request = this->MakeRequest(job);
      bounded::RequireSensible(request);
      bounded::AnnounceImage(job, request);
    });
}

int vtkScatteredSurfaceFilter::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  this->Triangulations->ForgetUnused();
  this->Fields->ForgetUnused();
  return result;
}

bounded::ScatteredRequest vtkScatteredSurfaceFilter::MakeRequest(const bounded::Job& job)
{
  using namespace bounded;
  ScatteredRequest request;
  request.Options.Fitting.Method.Rule.CubicPrecision =
    this->InnerOrdinates == INNER_CUBIC_PRECISION;
  request.SchemeName = this->ChooseScheme(request.Options.Fitting.Method);

  request.UseElevation = this->UseElevation;
  request.Scalars =
    this->UseElevation ? "" : SelectedArrayName(job, this, ARRAY_SCALARS, "Scalars");
  request.ExtraArrays = this->ExtraArrays;
  if (this->GradientMethod == GRADIENT_ARRAY)
  {
    request.Gradients = SelectedArrayName(job, this, ARRAY_GRADIENTS, "Gradients");
  }
  else
  {
    request.Options.Fitting.Gradients = static_cast<bounded::GradientMethod>(this->GradientMethod);
  }

  const auto boundOf = [](int mode, double value, const std::string& text, const char* property)
  {
    return Bound{ static_cast<BoundMode>(mode), Polynomial(value),
      mode == BOUND_EXPRESSION ? ParseBound(text, property) : Expression() };
  };
  request.Options.Fitting.Lower =
    boundOf(this->LowerBoundMode, this->LowerBound, this->LowerExpression, "LowerExpression");
  request.Options.Fitting.Upper =
    boundOf(this->UpperBoundMode, this->UpperBound, this->UpperExpression, "UpperExpression");
  const auto arrayOf = [&](int mode, int role, const char* property)
  { return mode == BOUND_ARRAY ? SelectedArrayName(job, this, role, property) : ""; };
  request.LowerArray = arrayOf(this->LowerBoundMode, ARRAY_LOWER, "LowerArray");
  request.UpperArray = arrayOf(this->UpperBoundMode, ARRAY_UPPER, "UpperArray");
  request.Options.ClampData = this->OutOfRange == OUT_OF_RANGE_CLAMP_DATA;

  request.PlaneOfSites = static_cast<PlaneChoice>(this->Plane);
  request.Options.Duplicates = this->Duplicates == DUPLICATES_ERROR
    ? std::nullopt
    : std::optional(static_cast<MergeRule>(this->Duplicates));
  request.Layout.NormalizeAxes = this->NormalizeAxes;
  request.Layout.MergeTolerance = this->MergeTolerance;
  request.Layout.Domain = static_cast<DomainKind>(this->Domain);
  request.Layout.Margin = this->Domain == DOMAIN_BOUNDING_BOX ? this->Margin : 0;
  request.Layout.MaxEdgeLength = this->MaxEdgeLength;
  request.Options.CrossValidate = this->CrossValidate;
  request.Options.MayBeDegrees = !this->NormalizeAxes && !IsProjected(job);

  request.Output = { this->GetOutputSettings(),
    { this->ImageDimensions[0], this->ImageDimensions[1] }, std::nullopt, this->ImageSpacing };
  if (std::count(this->ImageBounds, this->ImageBounds + 4, 0.0) < 4)
  {
    request.Output.ImageBounds = Box{ { this->ImageBounds[0], this->ImageBounds[1] },
      { this->ImageBounds[2], this->ImageBounds[3] } };
  }
  if (this->Domain == DOMAIN_BOUNDARY)
  {
    for (vtkDataSet* part : DataSetsOf(vtkDataObject::GetData(job.InputInformation[2])))
    {
      request.Output.BoundaryPoints += part->GetNumberOfPoints();
    }
  }
  this->ChooseField(job, request);
  return request;
}

void vtkScatteredSurfaceFilter::Interpolate(bounded::Job& job)
{
  bounded::ScatteredRequest request = this->MakeRequest(job);
  bounded::RequireSensible(request);
  const auto sites = bounded::JoinPieces(job.Pieces);
  job.Input = sites;
  bounded::ResolveImageSpacing(job, request);
  bounded::RequireMemory(job, request);
  bounded::WriteOutput(job, request.Output,
    bounded::InterpolateArrays(job, request, *this->Triangulations, *this->Fields));
}

void vtkScatteredSurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "UseElevation: " << this->UseElevation << "\n"
     << indent << "LowerExpression: " << this->LowerExpression << "\n"
     << indent << "UpperExpression: " << this->UpperExpression << "\n"
     << indent << "GradientMethod: " << this->GradientMethod << "\n"
     << indent << "InnerOrdinates: " << this->InnerOrdinates << "\n"
     << indent << "Plane: " << this->Plane << "\n"
     << indent << "NormalizeAxes: " << this->NormalizeAxes << "\n"
     << indent << "Duplicates: " << this->Duplicates << "\n"
     << indent << "MergeTolerance: " << this->MergeTolerance << "\n"
     << indent << "Domain: " << this->Domain << "\n"
     << indent << "Margin: " << this->Margin << "\n"
     << indent << "MaxEdgeLength: " << this->MaxEdgeLength << "\n"
     << indent << "ImageDimensions: " << this->ImageDimensions[0] << ", "
     << this->ImageDimensions[1] << "\n"
     << indent << "ImageBounds: " << this->ImageBounds[0] << ", " << this->ImageBounds[1] << ", "
     << this->ImageBounds[2] << ", " << this->ImageBounds[3] << "\n"
     << indent << "ImageSpacing: " << this->ImageSpacing << "\n"
     << indent << "CrossValidate: " << this->CrossValidate << "\n";
}
