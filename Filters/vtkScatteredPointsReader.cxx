#include "vtkScatteredPointsReader.h"

#include "IO/Table/Fields.h"
#include "IO/Table/Table.h"
#include "Pipeline/ControllerTeam.h"
#include "Pipeline/TableOutput.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtksys/FStream.hxx>
#include <vtksys/SystemTools.hxx>

namespace
{

constexpr const char* Automatic = "Automatic";
constexpr const char* None = "None";

std::vector<std::string> Items(const std::string& list, char divider)
{
  std::vector<std::string> items;
  std::istringstream stream(list);
  for (std::string item; std::getline(stream, item, divider);)
  {
    if (!bounded::table::Trim(item).empty())
    {
      items.emplace_back(bounded::table::Trim(item));
    }
  }
  return items;
}

void Open(const std::string& name, vtksys::ifstream& file)
{
  if (name.empty())
  {
    throw bounded::InputError("FileName is not set.");
  }
  // Opening a pipe would wait for a writer, and a pipe cannot be read twice.
  if (vtksys::SystemTools::FileIsDirectory(name) || vtksys::SystemTools::FileIsFIFO(name))
  {
    throw bounded::InputError("This is a folder or a pipe, and not a regular file.");
  }
  file.open(name.c_str(), std::ios::binary);
  if (!file)
  {
    throw bounded::InputError(
      "The file cannot be opened: " + vtksys::SystemTools::GetLastSystemError() + ".");
  }
}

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
  options.CommentPrefixes = Items(this->CommentPrefixes, ' ');
  options.HeaderLine = this->HeaderLine;
  options.FirstDataLine = this->FirstDataLine;
  options.NoDataValues = Items(this->NoDataValue, ';');
  options.XColumn = this->XColumn == Automatic ? "" : this->XColumn;
  options.YColumn = this->YColumn == Automatic ? "" : this->YColumn;
  options.ZColumn = this->ZColumn == None ? "" : this->ZColumn;
  options.TextColumns = Items(this->TextColumns, ';');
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
      vtksys::ifstream file;
      Open(this->FileName, file);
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

void vtkScatteredPointsReader::ReadPiece(int piece, int pieceCount, vtkPolyData* output)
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
  try
  {
    vtksys::ifstream file;
    Open(this->FileName, file);
    bounded::WriteTable(bounded::table::ReadTable(file, options, progress), output);
  }
  catch (const std::bad_alloc&)
  {
    throw bounded::MemoryRefusal("The table does not fit in memory. Read it on more ranks.");
  }
}

int vtkScatteredPointsReader::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(request);
  const int piece = vtkStreamingDemandDrivenPipeline::GetUpdatePiece(request);
  const int pieceCount =
    std::max(1, vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(request));

  // With a piece for each rank, a rank that cannot see the file fails the others too: their rows
  // must not pass for the whole table.
  vtkMultiProcessController* ranks = vtkMultiProcessController::GetGlobalController();
  const bool collective =
    ranks && pieceCount == ranks->GetNumberOfProcesses() && piece == ranks->GetLocalProcessId();
  bounded::ControllerTeam team(collective ? ranks : nullptr);
  const bounded::Outcome outcome = team.Run([&] { this->ReadPiece(piece, pieceCount, output); });

  this->SetErrorCode(outcome.Error.empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
  if (!outcome.Completed)
  {
    output->Initialize();
  }
  if (!outcome.Error.empty() && team.Rank() == 0)
  {
    vtkErrorMacro(<< this->FileName << (this->FileName.empty() ? "" : ": ") << outcome.Error);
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
     << indent << "Delimiter: " << this->Delimiter << "\n"
     << indent << "DecimalMark: " << this->DecimalMark << "\n"
     << indent << "HeaderLine: " << this->HeaderLine << "\n"
     << indent << "FirstDataLine: " << this->FirstDataLine << "\n"
     << indent << "CommentPrefixes: " << this->CommentPrefixes << "\n"
     << indent << "Encoding: " << this->Encoding << "\n";
}
