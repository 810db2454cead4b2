#include "Driver/Summary.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>

namespace bounded
{
namespace
{

/// The gaps speak for the map if the error across them is this many times that beside the sites,
/// which even surveys seldom reach, and this share of the data's standard deviation.
constexpr double DecidingGapRatio = 3;
constexpr double LeastGapShare = 0.01;

/// In plain words, an error that is this `share` of that of always guessing the mean.
std::string Verdict(double share)
{
  // Below these shares, the map explains three quarters and a quarter of the variance.
  constexpr double good = 0.5;
  constexpr double fair = 0.87;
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

using Clauses = std::vector<Message>;

Message WithSemicolons(const Clauses& clauses)
{
  Message all;
  for (const Message& clause : clauses)
  {
    all = clause.Empty() ? all : Message(all, all.Empty() ? "" : "; ", clause);
  }
  return all;
}

bool IsSmoothed(const Report& report)
{
  return (report.Kriging && report.Kriging->Noise > 0) ||
    (report.Curvature && report.Curvature->Noise > 0);
}

std::string RangeInWords(const Report& report)
{
  // Adding 0 turns -0 into 0.
  return Text(std::setprecision(6), report.Range().Low + 0.0, " to ", report.Range().High + 0.0);
}

/// Empty if the range is no more than the bounds.
std::string RangeAfter(const Report& report, const char* ifWide, const char* ifTight)
{
  return report.Spatial && report.RangeIsWide
    ? ""
    : (report.RangeIsWide ? ifWide : ifTight) + RangeInWords(report);
}

std::string Triple(const Vector3& numbers)
{
  return Text(std::setprecision(3), numbers[0], ", ", numbers[1], " and ", numbers[2]);
}

/// Empty for a scheme that has no model.
std::string ModelInWords(const Report& report)
{
  std::string text;
  if (const auto& fit = report.Curvature)
  {
    text = Text(std::setprecision(3), "noise ", fit->Noise,
      std::isfinite(fit->TensionLength)
        ? Text(std::setprecision(3), ", tension length ", fit->TensionLength)
        : ", no tension");
  }
  if (const auto& model = report.Kriging)
  {
    const Vector3 ranges = report.Spatial ? report.Spatial->Ranges : Vector3{};
    text = Text(std::setprecision(3), "smoothness ", model->Smoothness,
      ranges[0] == ranges[1] && ranges[0] == ranges[2]
        ? Text(std::setprecision(3), ", range ", model->Range)
        : ", ranges " + Triple(ranges),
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
    if (report.Spatial && report.Spatial->Trend != Vector3{})
    {
      text += ", a trend of " + Triple(report.Spatial->Trend) + " along x, y and z";
    }
    if (model->AnisotropyRatio != 1)
    {
      text += Text(std::setprecision(3), ", anisotropy ", model->AnisotropyRatio, " at ",
        model->AnisotropyAngle, " degrees");
    }
  }
  return text;
}

std::string Counted(std::int64_t number, const char* noun, const char* fate)
{
  return number > 0 ? Text(number, " ", noun, number == 1 ? " " : "s ", fate) : "";
}

Message FatesOfRows(const Report& report)
{
  return WithSemicolons({ Counted(report.MergedSites, "row", "merged"),
    Counted(report.SkippedSites, report.OfTable ? "node" : "row", "skipped as not finite"),
    Counted(report.ClampedSites, "value", "clamped to a bound"),
    report.SitesOutsideDomain > 0
      ? Text(report.SitesOutsideDomain, " of the sites outside the domain")
      : "" });
}

Message ChangesToPatches(const Report& report)
{
  return WithSemicolons({ Counted(report.LimitedSites, "gradient", "limited"),
    Counted(report.FallbackTriangles, "triangle", "split at the incenter as a fallback") });
}

/// Empty if nothing was compared.
std::string MisfitInWords(const std::optional<Misfit>& misfit)
{
  return misfit && misfit->Count > 0
    ? Text(std::setprecision(4), "RMSE ", misfit->Rmse, " at ", misfit->Count, " points")
    : "";
}

std::string ValidationInWords(const Report& report)
{
  std::string figure = MisfitInWords(report.CrossValidation);
  if (!report.CrossValidation || figure.empty())
  {
    return "";
  }
  if (report.Spatial && report.Spatial->Holes > 0)
  {
    figure += ", with whole holes or lines left out";
  }
  const double share = std::sqrt(1 - report.CrossValidation->R2);
  const double acrossGaps = report.GapValidation.value_or(Misfit{}).Rmse;
  if (const double ratio = acrossGaps / report.CrossValidation->Rmse;
      ratio > DecidingGapRatio && ratio * share > LeastGapShare)
  {
    return Text(figure, ", but ", std::setprecision(4), acrossGaps, " across the gaps",
      Verdict(ratio * share), " (its real error is likely to lie between the two)");
  }
  return Text(figure, Verdict(share),
    report.Kriging || report.Curvature
      ? " (it keeps the model found from all sites, and so is a little optimistic)"
      : "");
}

std::string LinesAsJson(const Report& report)
{
  const std::array<std::pair<const char*, Message>, 7> lines{
    { { report.Spatial ? "Kept" : "Proven",
        report.Promise.empty() ? "nothing, since no bounds were asked for" : report.Promise },
      { "Range", RangeAfter(report, "within ", "") },
      { "Sites", WithSemicolons({ Text(report.SiteCount, " used"), FatesOfRows(report) }) },
      { "Model",
        WithSemicolons({ Text(report.Scheme,
                           IsSmoothed(report) ? ", smoothing the data" : ", through every datum"),
          ModelInWords(report), ChangesToPatches(report) }) },
      { "Cross-validation", ValidationInWords(report) }, { "Probe", MisfitInWords(report.Probe) },
      { "Notes", WithSemicolons(report.Remarks) } }
  };
  std::string json;
  for (const auto& [label, message] : lines)
  {
    json += message.Empty()
      ? ""
      : Text(json.empty() ? "[" : ",[", JsonString(label), ",", ToJson(message), "]");
  }
  return "[" + json + "]";
}

}

Message Summary(const Report& report)
{
  const auto labelled = [](const char* label, const std::string& text)
  { return text.empty() ? "" : label + text; };
  return Message(
    WithSemicolons(
      { Text("'", report.ArrayName, "': a ",
          report.Spatial ? report.Scheme
                         : Text("C1 ", report.Scheme, report.OfTable ? " spline" : " surface"),
          IsSmoothed(report) ? " fitted to " : " through ", report.SiteCount,
          report.OfTable ? " nodes, " : " sites, ",
          report.Promise.empty() ? "with no bounds asked for"
                                 : (report.Spatial ? "kept " : "proven ") + report.Promise,
          RangeAfter(report, ", staying within ", ", ranging from ")),
        ModelInWords(report), FatesOfRows(report), ChangesToPatches(report),
        labelled("probe ", MisfitInWords(report.Probe)),
        labelled("cross-validation ", ValidationInWords(report)), WithSemicolons(report.Remarks) }),
    ".");
}

std::string Caption(const Report& report)
{
  std::string text = Worded(Summary(report));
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

Advice AdviceOf(const std::vector<Report>& reports)
{
  Advice all;
  for (const Report& report : reports)
  {
    for (const Message& message : report.Advice)
    {
      if (std::find(all.begin(), all.end(), message) == all.end())
      {
        all.push_back(message);
      }
    }
  }
  return all;
}

std::string ResultAsJson(const Message& error, const std::vector<Report>& reports)
{
  std::string arrays;
  for (const Report& report : reports)
  {
    arrays += Text(arrays.empty() ? "" : ",", R"({"name":)",
      JsonString(report.Block + report.ArrayName), R"(,"lines":)", LinesAsJson(report), "}");
  }
  return Text(R"({"error":)", ToJson(error), R"(,"advice":)", ToJson(AdviceOf(reports)),
    R"(,"arrays":[)", arrays, "]}");
}

}
