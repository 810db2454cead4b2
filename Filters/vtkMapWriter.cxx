#include "vtkMapWriter.h"

#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"
#include "Pipeline/Files/FileRequest.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

vtkTypeBool vtkMapWriter::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (!request->Has(Pipeline::REQUEST_UPDATE_EXTENT()))
  {
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  }
  const bounded::ControllerTeam team(vtkMultiProcessController::GetGlobalController());
  vtkInformation* input = inputs[0]->GetInformationObject(0);
  input->Set(Pipeline::UPDATE_PIECE_NUMBER(), team.Rank());
  input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), team.Size());
  input->Set(Pipeline::UPDATE_NUMBER_OF_GHOST_LEVELS(), 0);
  if (input->Has(Pipeline::WHOLE_EXTENT()))
  {
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
  }
  return 1;
}

void vtkMapWriter::WriteData()
{
  using namespace bounded;
  const Outcome outcome =
    RunOnFile(this, this->FileName, vtkMultiProcessController::GetGlobalController(),
      [this](Team& team)
      {
        auto* input = vtkDataSet::SafeDownCast(this->GetInput());
        const std::string own = gis::ToWkt(GetTextField(input, "CRS"), "The field array CRS");
        const std::string given = gis::ToWkt(this->CRS, Message(Property("CRS")));
        std::vector<Message> warnings = this->WriteFile(input, own.empty() ? given : own, team);
        if (!own.empty() && !given.empty() && !gis::IsSameCrs(own, given))
        {
          warnings.push_back(Message(Property("CRS"), " is passed over, since the data are in ",
            table::Quoted(gis::CrsName(own)), ".")
                               .Remedy("to change that, use the reader's ", Property("CRS"), " or ",
                                 Property("ProjectTo")));
        }
        return warnings;
      });
  this->SetErrorCode(outcome.Completed ? vtkErrorCode::NoError : vtkErrorCode::UserError);
}

std::vector<bounded::Message> vtkMapWriter::WriteFile(
  vtkDataSet* input, const std::string& crs, bounded::Team& team)
{
  const std::vector<std::string> warnings = this->WriteMap(input, crs, team);
  return { warnings.begin(), warnings.end() };
}

void vtkMapWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n" << indent << "CRS: " << this->CRS << "\n";
}
