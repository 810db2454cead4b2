#include "vtkBoundedKriging3D.h"

#include "Core/Kriging/KrigeInSpace.h"
#include "Pipeline/Execution/Announcement.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Crs.h"
#include "Pipeline/Scattered/ModelProperties.h"
#include "Pipeline/Scattered/Rows.h"
#include "Pipeline/Scattered/TableSites.h"
#include "Pipeline/Space/Lattice.h"
#include "Pipeline/Space/Outputs.h"
#include "Pipeline/Space/Sites.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkBoundedKriging3D);

namespace
{

bounded::Bound BoundInSpace(int mode, double value, const char* property)
{
  using namespace bounded;
  if (mode >= vtkBoundedSurfaceFilter::BOUND_LOCAL_RANGE &&
    mode <= vtkBoundedSurfaceFilter::BOUND_ARRAY)
  {
    throw InputError(
      Message("In space, ", Property(property), " is None, Constant, Data Range or Data Sign."));
  }
  return { static_cast<BoundMode>(mode), Polynomial(value), Expression() };
}

/// Rows that were averaged in their masses may be holes or casts that have lost their depths.
bool MergesMostRows(const bounded::Report& report)
{
  return report.MergedSites >= report.SiteCount;
}

/// For sites that all have z = 0, which may be a mistake in ZColumn or Coordinates. Collective.
bounded::Advice AdviseOnFlatSites(
  const bounded::Job& job, const bounded::Report& report, bool mayHaveDepths)
{
  using namespace bounded;
  const double* ends = HasPoints(job.Input) ? job.Input->GetBounds() : nullptr;
  if (job.Ranks.Any(ends && (ends[4] != 0 || ends[5] != 0)))
  {
    return {};
  }
  if (mayHaveDepths && MergesMostRows(report))
  {
    return { Message("All sites have z = 0, and rows with the same x and y were averaged.")
               .Remedy("if they are at different depths, ", Specify("ZColumn")) };
  }
  const Box own = ends ? Box{ { ends[0], ends[1] }, { ends[2], ends[3] } } : Box();
  if (SpansTheGlobe({ job.Ranks.Reduce(own.X, Hull), job.Ranks.Reduce(own.Y, Hull) }))
  {
    return { Message("The coordinates look like degrees all round the globe, but were taken as "
                     "flat. The result has a seam, and is stretched towards the poles.")
               .Remedy(SetTo("Coordinates", "Longitude Latitude")) };
  }
  return {};
}

}

vtkBoundedKriging3D::vtkBoundedKriging3D()
  : Announced(std::make_unique<bounded::AnnouncedLattice>())
  , Cache(std::make_unique<bounded::SpatialCache>())
{
  this->LowerBoundMode = BOUND_DATA_SIGN;
  this->UpperBoundMode = BOUND_DATA_SIGN;
  this->OutputType = OUTPUT_IMAGE;
}

vtkBoundedKriging3D::~vtkBoundedKriging3D() = default;

void vtkBoundedKriging3D::SetNoiseArray(const char* name)
{
  this->SelectArray(ARRAY_NOISE, name);
}

const char* vtkBoundedKriging3D::GetLikeliestColumn()
{
  vtkDataObject* input =
    this->GetNumberOfInputConnections(0) > 0 ? this->GetInputDataObject(0, 0) : nullptr;
  const auto ofTable = bounded::GlanceAtTable(input, this->XColumn, this->YColumn);
  this->LikeliestColumn.clear();
  for (vtkDataSet* piece : bounded::DataSetsOf(ofTable ? ofTable.Get() : input))
  {
    if (this->LikeliestColumn.empty())
    {
      this->LikeliestColumn = bounded::LikeliestValues(piece, this->ZColumn);
    }
  }
  return this->LikeliestColumn.c_str();
}

bool vtkBoundedKriging3D::HasImageBounds() const
{
  return std::count(this->ImageBounds, this->ImageBounds + 6, 0.0) < 6;
}

int vtkBoundedKriging3D::FillInputPortInformation(int port, vtkInformation* info)
{
  const int result = this->Superclass::FillInputPortInformation(port, info);
  if (port == 0)
  {
    info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkTable");
  }
  return result;
}

int vtkBoundedKriging3D::RequestInformation(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestInformation(request, inputs, outputs);
  *this->Announced = {};
  if (vtkDataSet::GetData(outputs) && this->OutputType == OUTPUT_IMAGE)
  {
    vtkInformation* output = outputs->GetInformationObject(0);
    this->Preview(inputs, output, this->HasImageBounds() ? 1 : bounded::StepsToPreview(this), 0,
      [this](bounded::Job& job)
      {
        this->PrepareFit(job,
          [&](const auto& asked, const auto& rows, const auto& /*sites*/)
          { this->Announced->Add(bounded::PlaceImage(job, asked, rows)); });
      });
    bounded::AnnounceLattice(*this->Announced, this->ImageDimensions, output);
  }
  return result;
}

int vtkBoundedKriging3D::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  this->Cache->ForgetUnused();
  return result;
}

bounded::SpatialRequest vtkBoundedKriging3D::MakeRequest(
  const bounded::Job& job, const bounded::SitesInSpace& sites)
{
  using namespace bounded;
  SpatialRequest request;
  request.Arrays = sites.Arrays;
  request.OnCells = sites.OnCells && sites.Vertical.Empty();
  request.Lower = BoundInSpace(this->LowerBoundMode, this->LowerBound, "LowerBoundMode");
  request.Upper = BoundInSpace(this->UpperBoundMode, this->UpperBound, "UpperBoundMode");
  request.ClampData = this->OutOfRange == OUT_OF_RANGE_CLAMP_DATA;
  request.CrossValidate = this->CrossValidate;
  const double* angles = this->AnisotropyAngles;
  request.Kriging = KrigingSettingsOf<3>(this,
    kriging::Anisotropy3{ { this->AnisotropyRatios[0], this->AnisotropyRatios[1] },
      { angles[0], angles[1], angles[2] } });
  request.Kriging.Noise = NoiseOf(this, job, sites.OnCells, request);
  request.OnGlobe = this->Coordinates == COORDINATES_LONGITUDE_LATITUDE;
  if (request.OnGlobe && IsProjected(job) && !NamesDegrees(job.Crs))
  {
    throw InputError(Message("The input's CRS says that its coordinates are not degrees.")
                       .Remedy(SetTo("Coordinates", "Cartesian")));
  }

  SpatialOutput& output = request.Output;
  output.Kind = static_cast<OutputKind>(this->OutputType);
  if (output.Kind != OutputKind::Image && output.Kind != OutputKind::Probe &&
    output.Kind != OutputKind::Sites)
  {
    throw InputError(Message("In space, ", Property("OutputType"), " is Image, Probe or Sites."));
  }
  std::copy_n(this->ImageDimensions, 3, output.ImageDimensions.begin());
  if (this->HasImageBounds())
  {
    const double* ends = this->ImageBounds;
    output.ImageBounds = Box3{ { Interval{ ends[0], ends[1] }, Interval{ ends[2], ends[3] },
      Interval{ ends[4], ends[5] } } };
  }
  output.ComputeGradient = this->ComputeGradient;
  output.MaxDistance = this->MaxDistance;
  AskForKrigedArrays(this, request);
  return request;
}

void vtkBoundedKriging3D::PrepareFit(bounded::Job& job,
  const std::function<void(
    const bounded::SpatialRequest&, const bounded::RowSource&, const bounded::SitesInSpace&)>& work)
{
  const bool onGlobe = this->Coordinates == COORDINATES_LONGITUDE_LATITUDE;
  const bounded::SitesInSpace sites = bounded::PlaceSitesInSpace(job, this,
    { this->XColumn, this->YColumn, onGlobe ? "None" : this->ZColumn }, this->ExtraArrays);
  const auto probe = bounded::RaiseProbe(job, sites.Vertical);
  const bounded::SpatialRequest request = this->MakeRequest(job, sites);
  work(request,
    bounded::DataSetRows<bounded::RowSource>(job, request.Arrays, sites.OnCells, sites.Cells),
    sites);
}

void vtkBoundedKriging3D::Interpolate(bounded::Job& job)
{
  using namespace bounded;
  this->PrepareFit(job,
    [&](const SpatialRequest& request, const RowSource& rows, const SitesInSpace& sites)
    {
      const OutputKind kind = request.Output.Kind;
      const Advice onImage =
        kind == OutputKind::Image ? LayOutLattice(job, request, rows, *this->Announced) : Advice();
      std::vector<SpatialInterpolant> fields =
        FitInSpace(job, request, rows, CountOutputPoints(job, kind), *this->Cache);
      Report& report = fields.front().Reported;
      if (!sites.Vertical.Empty())
      {
        report.Remarks.push_back(sites.Vertical.Description());
      }
      if (sites.Vertical.Up == report.ArrayName || sites.Vertical.Down == report.ArrayName)
      {
        report.Advice.push_back(
          Message("'", report.ArrayName, "' is both z and the value.").Remedy(Change("Scalars")));
      }
      if (request.OnGlobe && MergesMostRows(report))
      {
        report.Advice.push_back(
          Message("The globe has no z, so rows with the same longitude and latitude were averaged.")
            .Remedy("if they are several depths or dates, ", Specify("SelectRows"), InTheReader(),
              " to choose one")
            .Remedy("for a volume, ", SetTo("Coordinates", "Cartesian")));
      }
      else if (!request.OnGlobe && sites.Vertical.Empty())
      {
        Append(report.Advice, AdviseOnFlatSites(job, report, this->ZColumn != "None"));
      }
      Append(report.Advice, onImage);
      Append(report.Advice, sites.Doubts);
      WriteSpatialOutput(job, request, fields);
    });
}

void vtkBoundedKriging3D::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  const auto print = [&](const char* name, const auto& numbers)
  {
    os << indent << name << ":";
    for (const auto number : numbers)
    {
      os << " " << number;
    }
    os << "\n";
  };
  os << indent << "Coordinates: " << this->Coordinates << "\n"
     << indent << "XColumn: " << this->XColumn << "\n"
     << indent << "YColumn: " << this->YColumn << "\n"
     << indent << "ZColumn: " << this->ZColumn << "\n"
     << indent << "Noise: " << this->Noise << "\n"
     << indent << "NoiseLevel: " << this->NoiseLevel << "\n"
     << indent << "Smoothness: " << this->Smoothness << "\n"
     << indent << "Range: " << this->Range << "\n"
     << indent << "Sill: " << this->Sill << "\n"
     << indent << "Trend: " << this->Trend << "\n"
     << indent << "Anisotropy: " << this->Anisotropy << "\n"
     << indent << "Transform: " << this->Transform << "\n"
     << indent << "ComputeStandardError: " << this->ComputeStandardError << "\n"
     << indent << "ComputeReadingError: " << this->ComputeReadingError << "\n"
     << indent << "ComputeExceedance: " << this->ComputeExceedance << "\n"
     << indent << "Threshold: " << this->Threshold << "\n"
     << indent << "CrossValidate: " << this->CrossValidate << "\n"
     << indent << "MaxDistance: " << this->MaxDistance << "\n";
  print("AnisotropyRatios", this->AnisotropyRatios);
  print("AnisotropyAngles", this->AnisotropyAngles);
  print("ImageDimensions", this->ImageDimensions);
  print("ImageBounds", this->ImageBounds);
}
