#include "vtkScatteredPointsReader.h"

#include "IO/GIS/TableFile.h"
#include "Pipeline/Files/FileRequest.h"
#include "Pipeline/Files/TableCoordinates.h"
#include "Pipeline/Files/TableOutput.h"
#include "Pipeline/Files/TimeSeries.h"

#include <vtkErrorCode.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>
#include <utility>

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
  options.NonDetects = static_cast<bounded::table::NonDetectRule>(this->NonDetects);
  options.TimeColumn = this->TimeColumn;
  return options;
}

int vtkScatteredPointsReader::RequestInformation(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkInformation* output = outputs->GetInformationObject(0);
  output->Set(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST(), 1);
  output->Remove(vtkStreamingDemandDrivenPipeline::TIME_STEPS());
  output->Remove(vtkStreamingDemandDrivenPipeline::TIME_RANGE());
  this->Series.reset();
  this->IsWorkbook = false;

  // RequestData meets any failure again, and reports it once.
  bounded::table::Names names;
  bounded::ControllerTeam(nullptr).Run(
    [&]
    {
      using bounded::gis::FileFormat;
      const FileFormat format =
        bounded::gis::IdentifyFile(this->FileName, bounded::gis::Reader::Points).Format;
      this->IsWorkbook = format == FileFormat::Xlsx || format == FileFormat::Ods;
      const auto file = bounded::gis::OpenTable(this->FileName, this->Sheet, this->GetOptions());
      names = bounded::table::ReadColumnNames(*file.Bytes, file.Settings);
      if (!this->TimeColumn.empty())
      {
        this->GetSeries().Announce(output);
      }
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

bounded::table::Table vtkScatteredPointsReader::ReadPiece(int piece, int pieceCount)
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
  const auto file = bounded::gis::OpenTable(this->FileName, this->Sheet, options);
  bounded::table::Table rows = bounded::table::ReadTable(*file.Bytes, file.Settings, progress);
  rows.Warnings.insert(rows.Warnings.end(), file.Warnings.begin(), file.Warnings.end());
  const bounded::PositionSource allPieces = [&](const bounded::PositionVisitor& visit)
  { bounded::table::VisitPositions(*file.Bytes, file.Settings, rows, visit); };
  this->OutputCrs =
    bounded::ProjectTable(rows, this->CRS, this->ProjectTo, pieceCount > 1 ? allPieces : nullptr);
  return rows;
}

const bounded::TimeSeries& vtkScatteredPointsReader::GetSeries()
{
  if (!this->Series)
  {
    this->Series = std::make_shared<bounded::TimeSeries>(this->ReadPiece(0, 1), this->GetOptions());
    this->SeriesHasWarned = false;
  }
  return *this->Series;
}

int vtkScatteredPointsReader::RequestData(
  vtkInformation* /*request*/, vtkInformationVector** /*inputs*/, vtkInformationVector* outputs)
{
  vtkInformation* request = outputs->GetInformationObject(0);
  vtkPolyData* output = vtkPolyData::GetData(request);
  const int piece = vtkStreamingDemandDrivenPipeline::GetUpdatePiece(request);
  const int pieceCount =
    std::max(1, vtkStreamingDemandDrivenPipeline::GetUpdateNumberOfPieces(request));

  const auto readStep = [&]
  {
    const auto timeKey = vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP();
    const bounded::TimeSeries& series = this->GetSeries();
    const double step = series.StepAt(request->Has(timeKey) ? request->Get(timeKey) : -HUGE_VAL);
    output->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), step);
    bounded::table::Table rows = series.Rows(step, piece, pieceCount);
    // The warnings are about the file, so an animation does not repeat them.
    if (std::exchange(this->SeriesHasWarned, true))
    {
      rows.Warnings.clear();
    }
    return rows;
  };
  const bounded::Outcome outcome =
    bounded::RunOnFile(this, this->FileName, bounded::RanksOfRequest(request),
      [&](bounded::Team& /*team*/)
      {
        bounded::table::Table rows =
          this->TimeColumn.empty() ? this->ReadPiece(piece, pieceCount) : readStep();
        std::vector<bounded::Message> warnings = rows.Warnings;
        bounded::WriteTable(std::move(rows), output);
        bounded::SetTextField(output, "CRS", this->OutputCrs);
        return warnings;
      });
  this->SetErrorCode(outcome.Error.Empty() ? vtkErrorCode::NoError : vtkErrorCode::UserError);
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
     << indent << "Sheet: " << this->Sheet << "\n"
     << indent << "NonDetects: " << this->NonDetects << "\n"
     << indent << "TimeColumn: " << this->TimeColumn << "\n"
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
