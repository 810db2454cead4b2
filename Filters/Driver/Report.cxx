#include "Driver/Report.h"

#include "Core/Common/Errors.h"

#include <iomanip>

namespace bounded
{

std::string DescribeBounds(const std::string& lower, const std::string& upper)
{
  if (upper.empty())
  {
    return lower.empty() ? "" : "at least " + lower;
  }
  return lower.empty() ? "at most " + upper : "between " + lower + " and " + upper;
}

Message AdviseOnNoValue(const std::string& name, bool probed)
{
  const Message cause(
    "'", name, "' has no value at all, because no point of the output lies where the surface is.");
  return probed
    ? cause.Remedy("check that the ", Property("Probe"), " is in the coordinates of the data")
        .Or(Specify("CRS"), " for both")
    : cause.Remedy("check the ", Property("Domain"))
        .Or("check the ", Property("ImageBounds"))
        .Or("make the output finer");
}

std::vector<Figure> FiguresOf(const Report& report)
{
  std::vector<Figure> figures;
  const auto add = [&figures](
                     const std::string& name, auto number, FigureKind kind = FigureKind::Real) {
    figures.push_back({ name, { static_cast<double>(number) }, kind });
  };

  figures.push_back(
    { "CertifiedRange", { report.CertifiedRange.Low, report.CertifiedRange.High } });
  add("BoundsVerified", true, FigureKind::Flag);
  if (const auto& monotone = report.Monotone)
  {
    add("MonotoneVerified", monotone->Verified, FigureKind::Flag);
    if (!report.OfTable)
    {
      add("CertifiedSlope", monotone->Slope);
    }
  }
  add("SiteCount", report.SiteCount, FigureKind::Count);
  add("MergedSites", report.MergedSites, FigureKind::Count);
  add("SkippedSites", report.SkippedSites, FigureKind::Count);
  add("ClampedSites", report.ClampedSites, FigureKind::Count);
  if (!report.OfTable && !report.Spatial)
  {
    add("LimitedSites", report.LimitedSites, FigureKind::Count);
    add("FallbackTriangles", report.FallbackTriangles, FigureKind::Count);
  }
  if (const auto& model = report.Kriging)
  {
    add("KrigingSmoothness", model->Smoothness);
    add("KrigingRange", model->Range);
    add("KrigingNoise", model->Noise);
    if (const auto& spatial = report.Spatial)
    {
      figures.push_back({ "KrigingRanges", { spatial->Ranges.begin(), spatial->Ranges.end() } });
    }
    else
    {
      add("KrigingAnisotropyRatio", model->AnisotropyRatio);
      add("KrigingAnisotropyAngle", model->AnisotropyAngle);
    }
    add("KrigingSill", model->Sill);
    add("KrigingRegionalSill", model->RegionalSill);
    add("KrigingRegionalRange", model->RegionalRange);
    add("DataRMSE", model->DataRmse);
    if (const auto& spatial = report.Spatial)
    {
      figures.push_back({ "KrigingTrend", { spatial->Trend.begin(), spatial->Trend.end() } });
    }
    else
    {
      add("MeshError", model->MeshError);
      figures.push_back({ "KrigingTrend", { model->Trend.X, model->Trend.Y } });
    }
  }
  if (!report.CovariateSlopes.empty())
  {
    figures.push_back({ "CovariateSlopes", report.CovariateSlopes });
  }
  if (const auto& fit = report.Curvature)
  {
    add("DataRMSE", fit->DataRmse);
    add("FittedNoise", fit->Noise);
    add("FittedTensionLength", fit->TensionLength);
  }
  for (const auto& [misfit, name] :
    { std::pair(report.Probe, "Probe"), std::pair(report.CrossValidation, "CrossValidation") })
  {
    if (misfit)
    {
      add(Text(name, "RMSE"), misfit->Rmse);
      add(Text(name, "MaxError"), misfit->MaxError);
      add(Text(name, "R2"), misfit->R2);
    }
  }
  if (report.CrossValidation)
  {
    add("GapValidationRMSE", report.GapValidation.value_or(Misfit{}).Rmse);
  }
  return figures;
}

}
