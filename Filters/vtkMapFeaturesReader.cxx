#include "vtkMapFeaturesReader.h"

#include "Pipeline/Files/FeatureOutput.h"
#include "Pipeline/Files/FileRequest.h"

#include <vtkErrorCode.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkMapFeaturesReader);

vtkMapFeaturesReader::vtkMapFeaturesReader()
{
  this->vtkAlgorithm::SetNumberOfInputPorts(0);
}

int vtkMapFeaturesReader::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  const auto poll = [this]
  {
    if (this->CheckAbort())
    {
      throw bounded::Aborted();
    }
  };
  // The reader does not offer pieces, so VTK runs it only for the first, which gets all features.
  const bounded::Outcome outcome = bounded::RunOnFile(this, this->FileName, nullptr,
    [&](bounded::Team& /*team*/)
    {
      return bounded::WriteFeatures(bounded::gis::ReadFeatures(this->FileName, this->Layer, poll),
        this->CRS, this->ProjectTo, output);
    });
  this->SetErrorCode(outcome.Error.Empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
  if (!outcome.Completed)
  {
    output->Initialize();
  }
  return 1;
}

void vtkMapFeaturesReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n"
     << indent << "Layer: " << this->Layer << "\n"
     << indent << "CRS: " << this->CRS << "\n"
     << indent << "ProjectTo: " << this->ProjectTo << "\n";
}
