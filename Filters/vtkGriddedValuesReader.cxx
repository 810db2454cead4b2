#include "vtkGriddedValuesReader.h"

#include "IO/GIS/Projection.h"
#include "IO/GIS/Raster.h"
#include "IO/Table/Fields.h"
#include "Pipeline/Arrays.h"
#include "Pipeline/Files/FileRequest.h"

#include <vtkErrorCode.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

std::string Summary(const bounded::gis::RasterFile& file)
{
  const bounded::gis::RasterGeometry& grid = file.Geometry;
  return bounded::Text("Nodes: ", grid.Size[0], " x ", grid.Size[1], ", ", grid.Spacing[0], " by ",
    grid.Spacing[1], " apart, from (", grid.Origin[0], ", ", grid.Origin[1], "). Read as ",
    file.Format, ".",
    grid.Crs.empty() ? ""
                     : " CRS: " + bounded::table::Quoted(bounded::gis::CrsName(grid.Crs)) + ".");
}

void ReadExtent(const bounded::gis::RasterFile& file, vtkInformation* request, vtkImageData* output)
{
  const bounded::gis::RasterGeometry& grid = file.Geometry;
  const int* whole = request->Get(Pipeline::WHOLE_EXTENT());
  if (whole[1] != grid.Size[0] - 1 || whole[3] != grid.Size[1] - 1)
  {
    throw bounded::InputError("The file changed while it was read. Reload it.");
  }
  int extent[6];
  request->Get(Pipeline::UPDATE_EXTENT(), extent);
  output->SetExtent(extent);
  output->SetOrigin(grid.Origin[0], grid.Origin[1], 0);
  output->SetSpacing(grid.Spacing[0], grid.Spacing[1], 1);
  const auto values = bounded::NewArray("value", 1, output->GetNumberOfPoints());
  if (output->GetNumberOfPoints() > 0)
  {
    file.Read({ extent[0], extent[2] }, { extent[1] - extent[0] + 1, extent[3] - extent[2] + 1 },
      values->GetPointer(0));
  }
  output->GetPointData()->SetScalars(values);
  bounded::SetTextField(output, "ReaderSummary", Summary(file));
  bounded::SetTextField(output, "CRS", grid.Crs);
}

}

vtkStandardNewMacro(vtkGriddedValuesReader);

vtkGriddedValuesReader::vtkGriddedValuesReader()
{
  this->vtkAlgorithm::SetNumberOfInputPorts(0);
}

std::unique_ptr<bounded::gis::RasterFile> vtkGriddedValuesReader::Open() const
{
  auto file = bounded::gis::OpenRaster(
    this->FileName, { bounded::SplitList(this->NoDataValue, ';'), this->Band, this->Variable });
  if (std::string crs = bounded::gis::ToWkt(this->CRS, "CRS"); !crs.empty())
  {
    file->Geometry.Crs = std::move(crs);
  }
  return file;
}

int vtkGriddedValuesReader::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  // RequestData meets any failure again, and reports it once.
  bounded::gis::RasterGeometry grid;
  bounded::ControllerTeam(nullptr).Run([&] { grid = this->Open()->Geometry; });

  vtkInformation* information = outputs->GetInformationObject(0);
  const int extent[6] = { 0, grid.Size[0] - 1, 0, grid.Size[1] - 1, 0, 0 };
  information->Set(Pipeline::WHOLE_EXTENT(), extent, 6);
  information->Set(vtkDataObject::ORIGIN(), grid.Origin[0], grid.Origin[1], 0);
  information->Set(vtkDataObject::SPACING(), grid.Spacing[0], grid.Spacing[1], 1);
  information->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(information, VTK_DOUBLE, 1);
  return 1;
}

int vtkGriddedValuesReader::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkImageData* output = vtkImageData::GetData(request);
  const bounded::Outcome outcome =
    bounded::RunOnFile(this, this->FileName, bounded::RanksOfRequest(request),
      [&](bounded::Team& /*team*/)
      {
        const auto file = this->Open();
        ReadExtent(*file, request, output);
        return file->Warnings;
      });
  this->SetErrorCode(outcome.Error.empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
  if (!outcome.Completed)
  {
    output->Initialize();
  }
  // Returning 0 would add the executive's own error to ours.
  return 1;
}

void vtkGriddedValuesReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n"
     << indent << "NoDataValue: " << this->NoDataValue << "\n"
     << indent << "Band: " << this->Band << "\n"
     << indent << "Variable: " << this->Variable << "\n"
     << indent << "CRS: " << this->CRS << "\n";
}
