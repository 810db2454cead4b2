#include "Driver/Scattered/Description.h"

#include <iomanip>

namespace bounded
{
namespace
{

/// The ratio of the sites' extents from which the Summary suggests NormalizeAxes.
constexpr double SuspectAspect = 1000;

std::string NameOf(const Bound& bound, const std::string& array, double dataEnd, const char* local)
{
  switch (bound.Mode)
  {
    case BoundMode::Constant:
      return Text(bound.Formula.CentreValue());
    case BoundMode::DataRange:
      // With the digits of the range, which must not seem to pass it.
      return Text(std::setprecision(6), dataEnd);
    case BoundMode::LocalRange:
      return Text("each triangle's ", local, " corner");
    case BoundMode::Expression:
      return bound.Typed.Source();
    case BoundMode::Array:
      return Text("the surface through '", array, "'");
    default:
      return "";
  }
}

std::string MonotonePromise(const CurvatureSettings& settings)
{
  std::string promise;
  for (int axis = 0; axis < 2; ++axis)
  {
    if (settings.Monotone[axis] != 0)
    {
      promise += Text(promise.empty() ? "" : " and ", "never ",
        settings.Monotone[axis] > 0 ? "falling" : "rising", " along ", "xy"[axis]);
    }
  }
  return promise;
}

void DescribeCurvature(
  const CurvatureSettings& settings, const CurvatureFindings& findings, Report& report)
{
  report.Curvature = { findings.Noise, findings.TensionLength, findings.DataMisfit.Rmse };
  if (findings.CertifiedSlope)
  {
    report.Monotone = { true, *findings.CertifiedSlope };
    report.Promise += (report.Promise.empty() ? "" : " and ") + MonotonePromise(settings) +
      (findings.MonotoneOnlyLocally ? " (but not across a fault or a gap in the domain)" : "");
  }

  if (findings.HasLines)
  {
    report.Remarks.emplace_back("C1 only away from its lines");
  }
  if (const std::vector<Vector2>& ends = findings.JoinedEnds; !ends.empty())
  {
    // More would bury the rest of the Summary.
    constexpr std::size_t mostListed = 10;
    std::string places;
    for (std::size_t i = 0; i < std::min(ends.size(), mostListed); ++i)
    {
      places += Text(i > 0 ? ", (" : "(", std::setprecision(8), ends[i].X, ", ", ends[i].Y, ")");
    }
    report.Remarks.emplace_back(Message(ends.size(),
      ends.size() == 1 ? " loose end" : " loose ends", " joined to a line within ",
      Property("SnapTolerance"), ", ", ends.size() > mostListed ? "first at " : "at ", places));
  }
  if (const Offenders<Vector2>& joined = findings.JoinedValues; joined.Count > 0)
  {
    report.Remarks.emplace_back(Text("lines that meet with unlike values were joined at ",
      joined.Count, joined.Count == 1 ? " point" : " points", "; they differ most, by ",
      std::setprecision(3), joined.Excess, ", at ", Scaling().Describe(joined.Worst)));
  }
}

}

Report Describe(const ScatteredRequest& request, const std::string& name, const Interpolant& result)
{
  const TriangulatedSites& triangulated = result.Data()->Sites;
  const ScatteredFindings& findings = result.Findings;
  const FitSettings& settings = findings.Fitting;
  Report report;
  report.ArrayName = name;
  report.Scheme = request.SchemeName;
  report.Promise =
    DescribeBounds(NameOf(settings.Lower, request.LowerArray, findings.DataRange.Low, "lowest"),
      NameOf(settings.Upper, request.UpperArray, findings.DataRange.High, "highest"));
  report.CertifiedRange = result.Certified.SampleRange();
  report.NominalRange = result.Certified.Range();
  report.SiteCount = triangulated.SiteCount;
  report.MergedSites = triangulated.MergedRows;
  report.ClampedSites = findings.ClampedSites;
  report.SitesOutsideDomain = findings.SitesOutsideDomain;
  report.LimitedSites = findings.LimitedSites;
  report.FallbackTriangles = findings.FallbackTriangles;
  report.CrossValidation = findings.CrossValidation;
  report.GapValidation = findings.GapValidation;
  for (const Message& message : findings.Advice)
  {
    report.Advice.push_back(
      request.Arrays.size() == 1 ? message : Message("For '", name, "': ", message));
  }

  for (const auto& [bound, side] :
    { std::pair(&settings.Lower, "_LowerBound"), std::pair(&settings.Upper, "_UpperBound") })
  {
    if (bound->Mode == BoundMode::Array)
    {
      report.Remarks.emplace_back(Text("the proof is about the bound as interpolated here, '", name,
        side, "', and not about another run's surface of that array "));
    }
  }
  if (result.Curvature)
  {
    DescribeCurvature(*request.Curvature, *result.Curvature, report);
  }
  if (result.Kriged)
  {
    const KrigingModel& model = result.Kriged->Model;
    report.Kriging = { model.Smoothness, model.Range, model.Sill, model.Regional.Sill,
      model.Regional.Range, model.Noise, model.Stretch.Ratio, model.Stretch.Angle, model.Trend,
      result.Kriged->DataMisfit.Rmse, result.Kriged->MeshError };
    report.CovariateSlopes = result.Kriged->CovariateSlopes;
    report.Remarks.insert(
      report.Remarks.end(), result.Kriged->Remarks.begin(), result.Kriged->Remarks.end());
    return report;
  }
  const double aspect = triangulated.Extent.Size() /
    std::min(triangulated.Extent.X.Width(), triangulated.Extent.Y.Width());
  if (!request.Layout.NormalizeAxes && result.Data()->Input.NormalizeAxes)
  {
    report.Remarks.emplace_back(
      "the axes seem to be in unlike units, and were scaled to equal extents");
  }
  else if (aspect >= SuspectAspect && !request.Layout.NormalizeAxes)
  {
    report.Remarks.emplace_back(Message("one axis spans ", std::round(aspect),
      " times the other, so ", TurnOn("NormalizeAxes"), " if their units differ"));
  }
  return report;
}

void DescribeLayer(const std::vector<std::string>& names, const StackedLayer& layer, Report& report)
{
  report.CertifiedRange = layer.SampleRange;
  report.NominalRange = layer.Range;
  report.SiteCount = layer.SiteCount;
  report.MergedSites = layer.MergedRows;
  if (layer.Gaps > 0)
  {
    report.Remarks.emplace_back(Text("estimated in the ", layer.Gaps,
      layer.Gaps == 1 ? " row that has" : " rows that have", " only other layers"));
  }
  if (const std::optional<LayerFooting>& footing = layer.RestsOn)
  {
    const std::string& neighbour = names[footing->Neighbour];
    report.Promise =
      Text("never ", footing->Sign > 0 ? "below" : "above", " this output's '", neighbour, "'");
    report.RangeIsWide = true;
    report.Remarks.emplace_back(Text("made of '", neighbour, "' and a thickness",
      footing->ByLevel ? ", but estimated by its level" : "",
      report.Kriging || report.Curvature || report.CrossValidation
        ? ", to which the fit's figures refer"
        : ""));
  }
}

}
