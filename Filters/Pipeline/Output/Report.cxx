#include "Pipeline/Output/Report.h"

#include "Core/Common/Errors.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"

#include <vtkFieldData.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkStringArray.h>

#include <set>

namespace bounded
{
namespace
{

/// An array with a tuple for each report. One that lacks the figure has NaN there, or 0.
vtkSmartPointer<vtkDataArray> NewFigureArray(const Figure& figure, std::size_t reports)
{
  const auto components = static_cast<int>(figure.Numbers.size());
  vtkSmartPointer<vtkDataArray> array;
  switch (figure.Kind)
  {
    case FigureKind::Real:
      array = NewArray(figure.Name, components, reports);
      break;
    case FigureKind::Count:
      array = NewArray<vtkIdTypeArray>(figure.Name, components, reports);
      break;
    case FigureKind::Flag:
      array = NewArray<vtkIntArray>(figure.Name, components, reports);
      break;
  }
  array->Fill(figure.Kind == FigureKind::Real ? NotANumber : 0);
  return array;
}

/// The text with line breaks in place of some spaces, since ParaView's annotations do not wrap.
std::string InShortLines(std::string text)
{
  // In ParaView's default font, this many letters fit a view of 600 pixels.
  constexpr std::size_t width = 60;
  for (std::size_t start = 0; text.size() - start > width;)
  {
    std::size_t space = text.rfind(' ', start + width);
    space = space != std::string::npos && space >= start ? space : text.find(' ', start);
    if (space == std::string::npos)
    {
      break;
    }
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

/// Whether any of our filters, with any settings, has an array of this name in its report.
bool IsReportName(const char* name)
{
  static const std::set<std::string> names{ "Summary", "Caption", "Advice", "CertifiedRange",
    "BoundsVerified", "MonotoneVerified", "CertifiedSlope", "SiteCount", "MergedSites",
    "SkippedSites", "ClampedSites", "LimitedSites", "FallbackTriangles", "ProbeRMSE",
    "ProbeMaxError", "ProbeR2", "CrossValidationRMSE", "CrossValidationMaxError",
    "CrossValidationR2", "KrigingSmoothness", "KrigingRange", "KrigingNoise",
    "KrigingAnisotropyRatio", "KrigingAnisotropyAngle", "KrigingSill", "KrigingRegionalSill",
    "KrigingRegionalRange", "KrigingTrend", "DataRMSE", "MeshError", "CovariateSlopes",
    "FittedNoise", "FittedTensionLength" };
  return name && names.count(name) > 0;
}

/// Adds the arrays of `from` that `to` lacks. An earlier report says nothing of this surface and is
/// left out; a user's array with one of the report's names is kept as `<name>_Input`.
void PassFields(vtkFieldData* from, vtkFieldData* to)
{
  for (int k = 0; from && k < from->GetNumberOfArrays(); ++k)
  {
    vtkSmartPointer<vtkAbstractArray> array = from->GetAbstractArray(k);
    if (IsReportName(array->GetName()))
    {
      if (from->HasArray("BoundsVerified"))
      {
        continue;
      }
      const auto renamed = vtk::TakeSmartPointer(array->NewInstance());
      renamed->DeepCopy(array);
      renamed->SetName(Text(array->GetName(), "_Input").c_str());
      array = renamed;
    }
    if (!array->GetName() || !to->HasArray(array->GetName()))
    {
      to->AddArray(array);
    }
  }
}

}

std::string AdviceIn(vtkDataObject* output)
{
  std::vector<std::string> all;
  for (vtkDataSet* block : DataSetsOf(output))
  {
    auto* advice = vtkStringArray::SafeDownCast(block->GetFieldData()->GetAbstractArray("Advice"));
    for (vtkIdType row = 0; advice && row < advice->GetNumberOfValues(); ++row)
    {
      if (std::find(all.begin(), all.end(), advice->GetValue(row)) == all.end())
      {
        all.push_back(advice->GetValue(row));
      }
    }
  }
  all.erase(std::remove(all.begin(), all.end(), ""), all.end());
  return Joined(all);
}

void WriteReports(const std::vector<Report>& reports, const Job& job)
{
  // A new object, because a Probe output shares its input's.
  vtkNew<vtkFieldData> fields;
  vtkNew<vtkStringArray> summaries;
  summaries->SetName("Summary");
  vtkNew<vtkStringArray> captions;
  captions->SetName("Caption");
  vtkNew<vtkStringArray> advice;
  advice->SetName("Advice");
  fields->AddArray(summaries);
  fields->AddArray(captions);
  fields->AddArray(advice);
  for (const Report& report : reports)
  {
    const vtkIdType row = summaries->InsertNextValue(Summary(report));
    captions->InsertNextValue(InShortLines(summaries->GetValue(row)));
    advice->InsertNextValue(Joined(report.Advice));
    for (const Figure& figure : FiguresOf(report))
    {
      if (!fields->HasArray(figure.Name.c_str()))
      {
        fields->AddArray(NewFigureArray(figure, reports.size()));
      }
      fields->GetArray(figure.Name.c_str())->SetTuple(row, figure.Numbers.data());
    }
  }

  // The output is a copy of the Probe, so its arrays come first.
  PassFields(job.Probe ? job.Probe->GetFieldData() : nullptr, fields);
  for (vtkDataSet* piece : job.Pieces)
  {
    PassFields(piece->GetFieldData(), fields);
  }
  job.Output->SetFieldData(fields);
}

}
