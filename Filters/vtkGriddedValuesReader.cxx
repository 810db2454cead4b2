#include "vtkGriddedValuesReader.h"

#include "IO/GIS/Projection.h"
#include "IO/GIS/Raster.h"
#include "Pipeline/Files/GridOutput.h"

#include <vtkDataObjectTypes.h>
#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

vtkStandardNewMacro(vtkGriddedValuesReader);

vtkGriddedValuesReader::vtkGriddedValuesReader()
  : Geometry(std::make_shared<bounded::gis::RasterGeometry>())
{
  this->vtkAlgorithm::SetNumberOfInputPorts(0);
}

std::unique_ptr<bounded::gis::RasterFile> vtkGriddedValuesReader::Open() const
{
  auto file = bounded::gis::OpenRaster(
    this->FileName, { bounded::SplitList(this->NoDataValue, ';'), this->Band, this->Variable });
  if (std::string crs = bounded::gis::ToWkt(this->CRS, bounded::Message(bounded::Property("CRS")));
      !crs.empty())
  {
    file->Geometry.Crs = std::move(crs);
  }
  return file;
}

int vtkGriddedValuesReader::FillOutputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkDataSet");
  return 1;
}

vtkTypeBool vtkGriddedValuesReader::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (!request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()))
  {
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  }
  // RequestData meets any failure again, and reports it once.
  *this->Geometry = {};
  bounded::ControllerTeam(nullptr).Run([&] { *this->Geometry = this->Open()->Geometry; });
  const int type = this->Geometry->IsEven() ? VTK_IMAGE_DATA : VTK_RECTILINEAR_GRID;
  if (vtkDataObject* output = vtkDataObject::GetData(outputs);
      !output || output->GetDataObjectType() != type)
  {
    outputs->GetInformationObject(0)->Set(vtkDataObject::DATA_OBJECT(),
      vtkSmartPointer<vtkDataObject>::Take(vtkDataObjectTypes::NewDataObject(type)));
  }
  return 1;
}

int vtkGriddedValuesReader::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  const bounded::gis::RasterGeometry& grid = *this->Geometry;
  vtkInformation* information = outputs->GetInformationObject(0);
  const int extent[6] = { 0, grid.Size[0] - 1, 0, grid.Size[1] - 1, 0, 0 };
  information->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent, 6);
  information->Remove(vtkDataObject::ORIGIN());
  information->Remove(vtkDataObject::SPACING());
  if (grid.IsEven())
  {
    information->Set(vtkDataObject::ORIGIN(), grid.Origin[0], grid.Origin[1], 0);
    information->Set(vtkDataObject::SPACING(), grid.Spacing[0], grid.Spacing[1], 1);
  }
  information->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
  vtkDataObject::SetPointDataActiveScalarInfo(information, VTK_DOUBLE, 1);
  return 1;
}

int vtkGriddedValuesReader::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkDataSet* output = vtkDataSet::GetData(request);
  const bounded::Outcome outcome = bounded::RunOnFile(this, this->FileName,
    bounded::RanksOfRequest(request),
    [&](bounded::Team& team) { return bounded::WriteGrid(*this->Open(), request, output, team); });
  this->SetErrorCode(outcome.Error.Empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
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
