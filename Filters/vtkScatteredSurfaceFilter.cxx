#include "vtkScatteredSurfaceFilter.h"

#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Crs.h"
#include "Pipeline/Input/Selection.h"

#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Placement.h"
#include "Pipeline/Scattered/CellSites.h"
#include "Pipeline/Scattered/Expression.h"
#include "Pipeline/Scattered/ImageLayout.h"
#include "Pipeline/Scattered/Outputs.h"
#include "Pipeline/Scattered/Pieces.h"
#include "Pipeline/Scattered/SitePieces.h"
#include "Pipeline/Scattered/Source.h"
#include "Pipeline/Scattered/TableSites.h"

#include <vtkPointData.h>

vtkScatteredSurfaceFilter::vtkScatteredSurfaceFilter()
  : AnnouncedBox(std::make_unique<bounded::Box>())
  , Caches(std::make_unique<bounded::FitCaches>())
{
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

const char* vtkScatteredSurfaceFilter::GetLikeliestColumn()
{
  const auto points = bounded::GlanceAtTable(
    this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr,
    this->XColumn, this->YColumn);
  vtkDataArray* values = points ? points->GetPointData()->GetScalars() : nullptr;
  this->LikeliestColumn = values ? values->GetName() : "";
  return this->LikeliestColumn.c_str();
}

int vtkScatteredSurfaceFilter::FillInputPortInformation(int port, vtkInformation* info)
{
  const int result = this->Superclass::FillInputPortInformation(port, info);
  if (port == 0)
  {
    info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkTable");
  }
  return result;
}

int vtkScatteredSurfaceFilter::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestInformation(request, inputs, outputs);
  vtkInformation* output = outputs->GetInformationObject(0);
  if (vtkDataSet::GetData(outputs) && this->OutputType == OUTPUT_IMAGE)
  {
    this->AnnounceImage(inputs, output);
  }
  return result;
}

void vtkScatteredSurfaceFilter::AnnounceImage(vtkInformationVector** inputs, vtkInformation* output)
{
  const bounded::OutputRequest image = this->MakeOutputRequest();
  bounded::Box& box = *this->AnnouncedBox = {};
  bounded::Plane plane;
  this->Preview(inputs, output, image.ImageBounds ? 1 : bounded::StepsToPreview(this), 0,
    [&](bounded::Job& job)
    {
      this->PrepareFit(job,
        [&](bounded::ScatteredFit& fit, const bounded::Advice& /*doubts*/)
        {
          plane = fit.Frame();
          box = image.ImageBounds ? box : Union(box, fit.DefaultImageBox());
        });
    });
  bounded::AnnounceImage(image, plane, box, output);
}

int vtkScatteredSurfaceFilter::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  this->Caches->ForgetUnused();
  return result;
}

bounded::OutputRequest vtkScatteredSurfaceFilter::MakeOutputRequest() const
{
  bounded::OutputRequest output{ this->GetOutputSettings(),
    { this->ImageDimensions[0], this->ImageDimensions[1] }, std::nullopt, this->ImageSpacing };
  if (std::count(this->ImageBounds, this->ImageBounds + 4, 0.0) < 4)
  {
    output.ImageBounds = bounded::Box{ { this->ImageBounds[0], this->ImageBounds[1] },
      { this->ImageBounds[2], this->ImageBounds[3] } };
  }
  return output;
}

bounded::ScatteredRequest vtkScatteredSurfaceFilter::MakeRequest(
  const bounded::Job& job, bool onCells)
{
  using namespace bounded;
  ScatteredRequest request;
  request.Options.Fitting.Method.Rule.CubicPrecision =
    this->InnerOrdinates == INNER_CUBIC_PRECISION;
  request.SchemeName = this->ChooseScheme(request.Options.Fitting.Method);

  request.OnCells = onCells;
  std::string scalars =
    this->UseElevation ? "" : SelectedArrayName(job, this, ARRAY_SCALARS, "Scalars", onCells);
  scalars = scalars.empty() && !this->UseElevation ? DefaultArrayName(job) : scalars;
  request.OfElevation = scalars.empty();
  if (request.OfElevation &&
    std::count(this->ExtraArrays.begin(), this->ExtraArrays.end(), "Elevation") > 0)
  {
    throw InputError(Message(Property("ExtraArrays"),
      " has an array named 'Elevation', which is also the name of the interpolated height.")
                       .Remedy("rename the array"));
  }
  request.Arrays = DistinctNames(request.OfElevation ? "Elevation" : scalars, this->ExtraArrays);
  request.Stacking = this->Stacking;
  if (this->GradientMethod == GRADIENT_ARRAY)
  {
    request.Gradients = SelectedArrayName(job, this, ARRAY_GRADIENTS, "Gradients", onCells);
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
  { return mode == BOUND_ARRAY ? SelectedArrayName(job, this, role, property, onCells) : ""; };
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

  request.Output = this->MakeOutputRequest();

  request.Output.DomainIsAutomatic = this->Domain == DOMAIN_WHOLE_OUTPUT;
  this->ChooseField(job, request);
  return request;
}

void vtkScatteredSurfaceFilter::PrepareFit(bounded::Job& job,
  const std::function<void(bounded::ScatteredFit&, const bounded::Advice&)>& work)
{
  const bounded::SitePieces pieces = bounded::PlaceSites(job, this->XColumn, this->YColumn,
    [&] { return !this->UseElevation && bounded::SitesAreCells(job, this); });
  const bounded::ScatteredRequest request = this->MakeRequest(job, pieces.OnCells);
  const auto sites = bounded::JoinPieces(job.Pieces);
  job.Input = sites;
  const bounded::DataSetSource source(job, request, pieces.Cells);
  bounded::ScatteredFit fit(job, request, source);
  work(fit, pieces.Doubts);
}

void vtkScatteredSurfaceFilter::Interpolate(bounded::Job& job)
{
  this->PrepareFit(job,
    [&](bounded::ScatteredFit& fit, const bounded::Advice& doubts)
    {
      const bounded::Advice onImage = bounded::ResolveImage(job, fit, *this->AnnouncedBox);
      if (!job.IsBlock && this->ExtraArrays.empty())
      {
        this->Caches->Triangulations.ExpectOnlyOne();
      }
      std::vector<bounded::Interpolant> interpolants = fit.Run(*this->Caches);
      bounded::Report& report = interpolants.front().Reported;
      if (const bounded::Message onDatum = bounded::AdviseOnDatum(
            job, fit.Frame(), interpolants.front().Data()->Sites.Extent, report);
          !onDatum.Empty())
      {
        report.Advice.push_back(onDatum);
      }
      Append(report.Advice, onImage);
      Append(report.Advice, doubts);
      bounded::WriteOutput(job, fit.Request().Output, interpolants);
      job.Memory.Hold(job.IsBlock ? fit.KeptBytes() : 0);
    });
}

void vtkScatteredSurfaceFilter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "UseElevation: " << this->UseElevation << "\n"
     << indent << "XColumn: " << this->XColumn << "\n"
     << indent << "YColumn: " << this->YColumn << "\n"
     << indent << "Stacking: " << this->Stacking << "\n"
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
