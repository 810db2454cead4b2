#include "vtkScatteredPointsReader.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Raster.h"
#include "Pipeline/Files/FileRequest.h"
#include "Pipeline/Files/TableCoordinates.h"
#include "Pipeline/Files/TableOutput.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace
{

constexpr const char* Automatic = "Automatic";
constexpr const char* None = "None";

}

vtkStandardNewMacro(vtkScatteredPointsReader);

vtkScatteredPointsReader::vtkScatteredPointsReader()
{
  this->vtkAlgorithm::SetNumberOfInputPorts(0);
  this->XYColumnChoices->InsertNextValue(Automatic);
  this->ZColumnChoices->InsertNextValue(None);
}

bounded::table::Options vtkScatteredPointsReader::GetOptions() const
{
  bounded::table::Options options;
  options.Encoding = this->Encoding;
  options.FieldDelimiter = static_cast<bounded::table::Delimiter>(this->Delimiter);
  options.Mark = static_cast<bounded::table::DecimalMark>(this->DecimalMark);
  options.CommentPrefixes = bounded::SplitList(this->CommentPrefixes, ' ');
  options.HeaderLine = this->HeaderLine;
  options.FirstDataLine = this->FirstDataLine;
  options.NoDataValues = bounded::SplitList(this->NoDataValue, ';');
  options.XColumn = this->XColumn == Automatic ? "" : this->XColumn;
  options.YColumn = this->YColumn == Automatic ? "" : this->YColumn;
  options.ZColumn = this->ZColumn == None ? "" : this->ZColumn;
  options.TextColumns = bounded::SplitList(this->TextColumns, ';');
  options.SelectRows = bounded::SplitList(this->SelectRows, ';');
  return options;
}

int vtkScatteredPointsReader::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  outputs->GetInformationObject(0)->Set(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST(), 1);

  // RequestData meets any failure again, and reports it once.
  bounded::table::Names names;
  bounded::ControllerTeam(nullptr).Run(
    [&]
    {
      std::ifstream file = bounded::gis::OpenFile(this->FileName);
      names = bounded::table::ReadColumnNames(file, this->GetOptions());
    });
  for (vtkStringArray* choices : { this->XYColumnChoices.Get(), this->ZColumnChoices.Get() })
  {
    choices->SetNumberOfValues(1);
    for (const std::string& name : names)
    {
      choices->InsertNextValue(name);
    }
  }
  return 1;
}

std::vector<std::string> vtkScatteredPointsReader::ReadPiece(
  int piece, int pieceCount, vtkPolyData* output)
{
  bounded::table::Options options = this->GetOptions();
  options.Piece = piece;
  options.PieceCount = pieceCount;
  const auto progress = [this](double share)
  {
    this->UpdateProgress(share);
    if (this->CheckAbort())
    {
      throw bounded::Aborted();
    }
  };
  std::ifstream file = bounded::gis::OpenFile(this->FileName);
  if (bounded::gis::IsRawRaster(this->FileName))
  {
    bounded::table::FailAsRaster();
  }
  bounded::table::Table rows = bounded::table::ReadTable(file, options, progress);
  const std::string crs = bounded::ProjectTable(rows, file, options, this->CRS, this->ProjectTo);
  bounded::Warnings warnings = rows.Warnings;
  bounded::WriteTable(std::move(rows), output);
  bounded::SetTextField(output, "CRS", crs);
  return warnings;
}

int vtkScatteredPointsReader::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(request);
  const int piece = vtkStreamingDemandDrivenPipeline::GetUpdatePiece(request);
  const int pieceCount =
    std::max(1, vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(request));

  const bounded::Outcome outcome =
    bounded::RunOnFile(this, this->FileName, bounded::RanksOfRequest(request),
      [&](bounded::Team& /*team*/) { return this->ReadPiece(piece, pieceCount, output); });
  this->SetErrorCode(outcome.Error.empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
  if (!outcome.Completed)
  {
    output->Initialize();
  }
  // Returning 0 would add the executive's own error to ours.
  return 1;
}

void vtkScatteredPointsReader::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "FileName: " << this->FileName << "\n"
     << indent << "XColumn: " << this->XColumn << "\n"
     << indent << "YColumn: " << this->YColumn << "\n"
     << indent << "ZColumn: " << this->ZColumn << "\n"
     << indent << "NoDataValue: " << this->NoDataValue << "\n"
     << indent << "TextColumns: " << this->TextColumns << "\n"
     << indent << "SelectRows: " << this->SelectRows << "\n"
     << indent << "CRS: " << this->CRS << "\n"
     << indent << "ProjectTo: " << this->ProjectTo << "\n"
     << indent << "Delimiter: " << this->Delimiter << "\n"
     << indent << "DecimalMark: " << this->DecimalMark << "\n"
     << indent << "HeaderLine: " << this->HeaderLine << "\n"
     << indent << "FirstDataLine: " << this->FirstDataLine << "\n"
     << indent << "CommentPrefixes: " << this->CommentPrefixes << "\n"
     << indent << "Encoding: " << this->Encoding << "\n";
}
