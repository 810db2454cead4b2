#include "Pipeline/Report.h"

#include "Core/Common/Errors.h"
#include "Pipeline/Arrays.h"
#include "Pipeline/Blocks.h"

#include <vtkFieldData.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkStringArray.h>

#include <iomanip>
#include <set>

namespace bounded
{
namespace
{

std::string Joined(const std::vector<std::string>& sentences)
{
  std::string text;
  for (const std::string& sentence : sentences)
  {
    text += (text.empty() ? "" : " ") + sentence;
  }
  return text;
}

/// The error of predictions against that of always guessing the mean, in plain words.
std::string Verdict(const Misfit& misfit)
{
  // Below these shares, the map explains three quarters and a quarter of the variance.
  constexpr double good = 0.5;
  constexpr double fair = 0.87;
  const double share = std::sqrt(1 - misfit.R2);
  if (!std::isfinite(share))
  {
    return "";
  }
  const char* words = share < good
    ? "predicts most of their variation"
    : (share < fair
          ? "predicts a part of their variation"
          : (share < 1 ? "is little better than their mean" : "is no better than their mean"));
  return Text(", which is ", std::round(1000 * share) / 10,
    " % of the data's standard deviation, so the map ", words);
}

std::string Summary(const Report& report)
{
  const Interval range = report.NominalRange.value_or(report.CertifiedRange);
  const bool smoothed = (report.Kriging && report.Kriging->Noise > 0) ||
    (report.Curvature && report.Curvature->Noise > 0);
  std::string text = Text("'", report.ArrayName, "': a C1 ", report.Scheme,
    smoothed ? " surface fitted to " : " surface through ", report.SiteCount, " sites, ",
    report.Promise.empty() ? "with no bounds asked for" : "proven " + report.Promise,
    std::setprecision(6), report.RangeIsWide ? ", staying within " : ", ranging from ",
    range.Low + 0.0, " to ", range.High + 0.0);
  if (const auto& model = report.Kriging)
  {
    text += Text(std::setprecision(3), "; smoothness ", model->Smoothness, ", range ", model->Range,
      ", sill ", model->Sill, ", noise ", model->Noise);
    if (model->RegionalSill > 0)
    {
      text += Text(std::setprecision(3), ", regional range ", model->RegionalRange, " and sill ",
        model->RegionalSill);
    }
    if (model->Trend != Vector2{ 0, 0 })
    {
      text += Text(std::setprecision(3), ", a trend of ", model->Trend.X, " along x and ",
        model->Trend.Y, " along y");
    }
    if (model->AnisotropyRatio != 1)
    {
      text += Text(std::setprecision(3), ", anisotropy ", model->AnisotropyRatio, " at ",
        model->AnisotropyAngle, " degrees");
    }
  }
  const auto count = [&text](std::int64_t number, const char* noun, const char* fate)
  { text += number > 0 ? Text("; ", number, " ", noun, number == 1 ? " " : "s ", fate) : ""; };
  count(report.MergedSites, "row", "merged");
  count(report.SkippedSites, "row", "skipped as not finite");
  count(report.ClampedSites, "value", "clamped to a bound");
  count(report.LimitedSites, "gradient", "limited");
  count(report.FallbackTriangles, "triangle", "split at the incenter as a fallback");
  for (const auto& [misfit, name] :
    { std::pair(report.Probe, "probe"), std::pair(report.CrossValidation, "cross-validation") })
  {
    if (misfit && misfit->Count > 0)
    {
      text += Text(
        std::setprecision(4), "; ", name, " RMSE ", misfit->Rmse, " at ", misfit->Count, " points");
    }
  }
  if (report.CrossValidation && report.CrossValidation->Count > 0)
  {
    text += Verdict(*report.CrossValidation);
    text += report.Kriging || report.Curvature
      ? " (it keeps the model found from all sites, and so is a little optimistic)"
      : "";
  }
  for (const std::string& remark : report.Remarks)
  {
    text += "; " + remark;
  }
  return text + ".";
}

template <typename Array, typename Get>
void AddColumn(
  vtkFieldData* fields, const std::string& name, const std::vector<Report>& reports, const Get& get)
{
  const auto array = NewArray<Array>(name, 1, reports.size());
  std::transform(reports.begin(), reports.end(), array->GetPointer(0), get);
  fields->AddArray(array);
}

void AddMisfits(vtkFieldData* fields, const std::string& prefix, const std::vector<Report>& reports,
  std::optional<Misfit> Report::*which)
{
  if (std::none_of(
        reports.begin(), reports.end(), [&](const Report& r) { return (r.*which).has_value(); }))
  {
    return;
  }
  for (const auto& figure : { std::pair("RMSE", &Misfit::Rmse),
         std::pair("MaxError", &Misfit::MaxError), std::pair("R2", &Misfit::R2) })
  {
    AddColumn<vtkDoubleArray>(fields, prefix + figure.first, reports,
      [&](const Report& r) { return (r.*which).value_or(Misfit{}).*figure.second; });
  }
}

/// Whether any of our filters, with any settings, has an array of this name in its report.
bool IsReportName(const char* name)
{
  static const std::set<std::string> names{ "Summary", "Advice", "CertifiedRange", "BoundsVerified",
    "MonotoneVerified", "CertifiedSlope", "SiteCount", "MergedSites", "SkippedSites",
    "ClampedSites", "LimitedSites", "FallbackTriangles", "ProbeRMSE", "ProbeMaxError", "ProbeR2",
    "CrossValidationRMSE", "CrossValidationMaxError", "CrossValidationR2", "KrigingSmoothness",
    "KrigingRange", "KrigingNoise", "KrigingAnisotropyRatio", "KrigingAnisotropyAngle",
    "KrigingSill", "KrigingRegionalSill", "KrigingRegionalRange", "KrigingTrend", "DataRMSE",
    "MeshError", "CovariateSlopes", "FittedNoise", "FittedTensionLength" };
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

std::string DescribeBounds(const std::string& lower, const std::string& upper)
{
  if (upper.empty())
  {
    return lower.empty() ? "" : "at least " + lower;
  }
  return lower.empty() ? "at most " + upper : "between " + lower + " and " + upper;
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
  vtkNew<vtkStringArray> advice;
  advice->SetName("Advice");
  const auto ranges = NewArray("CertifiedRange", 2, reports.size());
  for (const Report& report : reports)
  {
    const vtkIdType row = summaries->InsertNextValue(Summary(report));
    advice->InsertNextValue(Joined(report.Advice));
    ranges->SetTuple2(row, report.CertifiedRange.Low, report.CertifiedRange.High);
  }
  fields->AddArray(summaries);
  fields->AddArray(advice);
  fields->AddArray(ranges);
  AddColumn<vtkIntArray>(fields, "BoundsVerified", reports, [](const Report&) { return 1; });

  if (reports.front().Monotone)
  {
    const Report::Monotonicity none{ false, NotANumber };
    AddColumn<vtkIntArray>(fields, "MonotoneVerified", reports,
      [&](const Report& r) { return r.Monotone.value_or(none).Verified; });
    AddColumn<vtkDoubleArray>(fields, "CertifiedSlope", reports,
      [&](const Report& r) { return r.Monotone.value_or(none).Slope; });
  }
  for (const auto& [name, count] :
    { std::pair("SiteCount", &Report::SiteCount), std::pair("MergedSites", &Report::MergedSites),
      std::pair("SkippedSites", &Report::SkippedSites),
      std::pair("ClampedSites", &Report::ClampedSites),
      std::pair("LimitedSites", &Report::LimitedSites),
      std::pair("FallbackTriangles", &Report::FallbackTriangles) })
  {
    AddColumn<vtkIdTypeArray>(fields, name, reports, std::mem_fn(count));
  }
  if (reports.front().Kriging)
  {
    using Figures = Report::KrigingFigures;
    for (const auto& figure : { std::pair("KrigingSmoothness", &Figures::Smoothness),
           std::pair("KrigingRange", &Figures::Range), std::pair("KrigingNoise", &Figures::Noise),
           std::pair("KrigingAnisotropyRatio", &Figures::AnisotropyRatio),
           std::pair("KrigingAnisotropyAngle", &Figures::AnisotropyAngle),
           std::pair("KrigingSill", &Figures::Sill),
           std::pair("KrigingRegionalSill", &Figures::RegionalSill),
           std::pair("KrigingRegionalRange", &Figures::RegionalRange),
           std::pair("DataRMSE", &Figures::DataRmse), std::pair("MeshError", &Figures::MeshError) })
    {
      AddColumn<vtkDoubleArray>(fields, figure.first, reports,
        [&](const Report& r) { return r.Kriging.value_or(Figures{}).*figure.second; });
    }
    const auto trends = NewArray("KrigingTrend", 2, reports.size());
    for (std::size_t row = 0; row < reports.size(); ++row)
    {
      const Vector2 slopes = reports[row].Kriging.value_or(Figures{}).Trend;
      trends->SetTuple2(static_cast<vtkIdType>(row), slopes.X, slopes.Y);
    }
    fields->AddArray(trends);
  }
  if (const std::size_t count = reports.front().CovariateSlopes.size(); count > 0)
  {
    const auto slopes = NewArray("CovariateSlopes", static_cast<int>(count), reports.size());
    for (std::size_t row = 0; row < reports.size(); ++row)
    {
      slopes->SetTuple(static_cast<vtkIdType>(row), reports[row].CovariateSlopes.data());
    }
    fields->AddArray(slopes);
  }
  if (reports.front().Curvature)
  {
    using Figures = Report::CurvatureFigures;
    for (const auto& figure :
      { std::pair("DataRMSE", &Figures::DataRmse), std::pair("FittedNoise", &Figures::Noise),
        std::pair("FittedTensionLength", &Figures::TensionLength) })
    {
      AddColumn<vtkDoubleArray>(fields, figure.first, reports,
        [&](const Report& r) { return r.Curvature.value_or(Figures{}).*figure.second; });
    }
  }
  AddMisfits(fields, "Probe", reports, &Report::Probe);
  AddMisfits(fields, "CrossValidation", reports, &Report::CrossValidation);

  // The output is a copy of the Probe, so its arrays come first.
  PassFields(job.Probe ? job.Probe->GetFieldData() : nullptr, fields);
  for (vtkDataSet* piece : job.Pieces)
  {
    PassFields(piece->GetFieldData(), fields);
  }
  job.Output->SetFieldData(fields);
}

}
