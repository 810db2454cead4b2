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
  bounded::gis::FeatureOptions options{ this->Layer, this->NameAttribute, {} };
  bounded::table::Options& rules = options.Attributes;
  rules.NoDataValues = bounded::SplitList(this->NoDataValue, ';');
  rules.TextColumns = bounded::SplitList(this->TextColumns, ';');
  rules.SelectRows = bounded::SplitList(this->SelectRows, ';');
  rules.Encoding = this->Encoding;
  rules.NonDetects = static_cast<bounded::table::NonDetectRule>(this->NonDetects);
  rules.Mark = static_cast<bounded::table::DecimalMark>(this->DecimalMark);

  // The reader does not offer pieces, so VTK runs it only for the first, which gets all features.
  const bounded::Outcome outcome = bounded::RunOnFile(this, this->FileName, nullptr,
    [&](bounded::Team& /*team*/)
    {
      return bounded::WriteFeatures(bounded::gis::ReadFeatures(this->FileName, options, poll),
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
     << indent << "ProjectTo: " << this->ProjectTo << "\n"
     << indent << "NameAttribute: " << this->NameAttribute << "\n"
     << indent << "NoDataValue: " << this->NoDataValue << "\n"
     << indent << "NonDetects: " << this->NonDetects << "\n"
     << indent << "TextColumns: " << this->TextColumns << "\n"
     << indent << "SelectRows: " << this->SelectRows << "\n"
     << indent << "DecimalMark: " << this->DecimalMark << "\n"
     << indent << "Encoding: " << this->Encoding << "\n";
}
