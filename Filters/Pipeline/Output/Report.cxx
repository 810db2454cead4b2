#include "Pipeline/Output/Report.h"

#include "Core/Common/Errors.h"
#include "Driver/Summary.h"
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

/// Whether any of our filters, with any settings, has an array of this name in its report.
bool IsReportName(const char* name)
{
  static const std::set<std::string> names{ "Summary", "Caption", "Advice", "CertifiedRange",
    "BoundsVerified", "MonotoneVerified", "CertifiedSlope", "SiteCount", "MergedSites",
    "SkippedSites", "ClampedSites", "LimitedSites", "FallbackTriangles", "ProbeRMSE",
    "ProbeMaxError", "ProbeR2", "CrossValidationRMSE", "CrossValidationMaxError",
    "CrossValidationR2", "GapValidationRMSE", "KrigingSmoothness", "KrigingRange", "KrigingRanges",
    "KrigingNoise", "KrigingAnisotropyRatio", "KrigingAnisotropyAngle", "KrigingSill",
    "KrigingRegionalSill", "KrigingRegionalRange", "KrigingTrend", "DataRMSE", "MeshError",
    "CovariateSlopes", "FittedNoise", "FittedTensionLength" };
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
    const vtkIdType row = summaries->InsertNextValue(Worded(Summary(report)));
    captions->InsertNextValue(Caption(report));
    advice->InsertNextValue(Worded(report.Advice));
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
