#include "Driver/Report.h"

#include "Core/Common/Errors.h"

#include <iomanip>

namespace bounded
{
namespace
{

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

}

std::string DescribeBounds(const std::string& lower, const std::string& upper)
{
  if (upper.empty())
  {
    return lower.empty() ? "" : "at least " + lower;
  }
  return lower.empty() ? "at most " + upper : "between " + lower + " and " + upper;
}

std::string AdviseOnNoValue(const std::string& name, bool probed)
{
  return Text("'", name,
    "' has no value at all, because no point of the output lies where the surface is. ",
    probed ? "Check that the Probe is in the input's coordinates, or that both name their CRS."
           : "Check the Domain and the ImageBounds, or make the output finer.");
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

std::string Joined(const std::vector<std::string>& sentences)
{
  std::string text;
  for (const std::string& sentence : sentences)
  {
    text += (text.empty() ? "" : " ") + sentence;
  }
  return text;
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
    add("CertifiedSlope", monotone->Slope);
  }
  add("SiteCount", report.SiteCount, FigureKind::Count);
  add("MergedSites", report.MergedSites, FigureKind::Count);
  add("SkippedSites", report.SkippedSites, FigureKind::Count);
  add("ClampedSites", report.ClampedSites, FigureKind::Count);
  add("LimitedSites", report.LimitedSites, FigureKind::Count);
  add("FallbackTriangles", report.FallbackTriangles, FigureKind::Count);
  if (const auto& model = report.Kriging)
  {
    add("KrigingSmoothness", model->Smoothness);
    add("KrigingRange", model->Range);
    add("KrigingNoise", model->Noise);
    add("KrigingAnisotropyRatio", model->AnisotropyRatio);
    add("KrigingAnisotropyAngle", model->AnisotropyAngle);
    add("KrigingSill", model->Sill);
    add("KrigingRegionalSill", model->RegionalSill);
    add("KrigingRegionalRange", model->RegionalRange);
    add("DataRMSE", model->DataRmse);
    add("MeshError", model->MeshError);
    figures.push_back({ "KrigingTrend", { model->Trend.X, model->Trend.Y } });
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
  return figures;
}

}
