#include "Pipeline/Scattered/Interpolation.h"

#include "Pipeline/Arrays.h"
#include "Pipeline/Scattered/CovariateInput.h"
#include "Pipeline/Scattered/Curvature.h"
#include "Pipeline/Scattered/ImageLayout.h"
#include "Pipeline/Scattered/Layers.h"
#include "Pipeline/Scattered/MemoryEstimate.h"
#include "Pipeline/Scattered/Rows.h"

#include <vtkTimerLog.h>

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
      return Text(dataEnd);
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

/// For ParaView's Timer Log.
void LogHalo(const TriangulatedSites& triangulated, const Team& team)
{
  if (team.Distributed())
  {
    const auto& foreign = triangulated.Data().Copies.Foreign;
    const auto copies = std::count(foreign.begin(), foreign.end(), 1);
    vtkTimerLog::MarkEvent(Text("BoundedSurfaces halo: ", copies, " sites").c_str());
  }
}

Interpolant Build(const Job& job, const ScatteredRequest& request, const Plane& plane,
  const ArrayChoice& array, Rows rows, const ScatteredOptions& fitting,
  TriangulationCache& triangulations, KrigedFieldCache& fields)
{
  if (request.Curvature)
  {
    return BuildCurvature(job, request, plane, array, std::move(rows), fitting, triangulations);
  }
  if (!request.Kriging)
  {
    return { Interpolate(std::move(rows), fitting, triangulations, job.Threads, job.Ranks), {}, {},
      {} };
  }
  std::vector<std::string> remarks;
  const KrigingOptions options{ *request.Kriging, request.Output.Kind == OutputKind::Sites,
    [&](std::int64_t sites) { RequireMemory(job, request, sites); }, request.Logarithms,
    CovariatesOf(job, request, remarks) };
  auto [surface, findings] =
    Krige(std::move(rows), fitting, options, triangulations, fields, job.Threads, job.Ranks);
  findings.Remarks.insert(findings.Remarks.end(), remarks.begin(), remarks.end());
  if (const auto zero = findings.ZeroStandIn;
      zero && request.Output.Threshold.value_or(Infinity) < 2 * *zero)
  {
    surface.Findings.Advice.push_back(
      Text("Threshold is below the least positive value, ", 2 * *zero,
        ", so the probabilities depend on what 0 was taken for. Raise it, or map the share of "
        "positive sites: krige an array that is 1 for those and 0 for the others."));
  }
  return { std::move(surface), {}, {}, std::move(findings) };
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
  report.LimitedSites = findings.LimitedSites;
  report.FallbackTriangles = findings.FallbackTriangles;
  report.CrossValidation = findings.CrossValidation;
  for (const std::string& sentence : findings.Advice)
  {
    report.Advice.push_back(
      request.ExtraArrays.empty() ? sentence : Text("For '", name, "': ", sentence));
  }
  if (findings.SitesOutsideDomain > 0)
  {
    report.Remarks.push_back(Text(findings.SitesOutsideDomain, " of the sites outside the domain"));
  }
  for (const auto& [bound, side] :
    { std::pair(&settings.Lower, "_LowerBound"), std::pair(&settings.Upper, "_UpperBound") })
  {
    if (bound->Mode == BoundMode::Array)
    {
      report.Remarks.push_back(Text("the proof is about the bound as interpolated here, '", name,
        side, "', and not about another run's surface of that array (for layers, see Stacking)"));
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
  if (aspect >= SuspectAspect && !request.Layout.NormalizeAxes)
  {
    report.Remarks.push_back(Text("one axis spans ", std::round(aspect),
      " times the other, so turn on NormalizeAxes if their units differ"));
  }
  return report;
}

std::vector<Interpolant> InterpolateLayers(const Job& job, const ScatteredRequest& request,
  const std::vector<ArrayChoice>& arrays, const Plane& plane, TriangulationCache& triangulations,
  KrigedFieldCache& fields)
{
  const InputLayers input = ReadLayers(job, request, plane, arrays);
  // The model and the standard errors are those of the first fit, which has no estimates.
  std::vector<std::optional<KrigingFindings>> kriged(arrays.size());
  std::vector<std::optional<CurvatureFindings>> curvature(arrays.size());
  const auto fit = [&](std::size_t layer, Rows rows, const ScatteredOptions& options)
  {
    Interpolant built =
      Build(job, request, plane, arrays[layer], std::move(rows), options, triangulations, fields);
    if (!kriged[layer])
    {
      kriged[layer] = std::exchange(built.Kriged, std::nullopt);
    }
    if (!curvature[layer])
    {
      curvature[layer] = std::exchange(built.Curvature, std::nullopt);
    }
    return std::move(static_cast<Interpolation&>(built));
  };
  std::vector<Interpolant> results;
  for (StackedLayer& layer : Stack(
         input.Layers, request.Options, { fit, request.OnDataTriangles() }, job.Threads, job.Ranks))
  {
    const std::size_t which = results.size();
    Interpolant result{ std::move(layer.Fitted), {}, {}, std::move(kriged[which]), layer.RestsOn,
      std::move(curvature[which]) };
    result.Space = { plane, result.Triangulated->Sites.Axes };
    result.Reported = Describe(request, arrays[which].Name, result);
    DescribeLayer(input, which, layer, result.Reported);
    results.push_back(std::move(result));
  }
  return results;
}

}

std::vector<Interpolant> InterpolateArrays(const Job& job, const ScatteredRequest& request,
  TriangulationCache& triangulations, KrigedFieldCache& fields)
{
  job.Threads.BeginStage("Reading the input", 0.02);
  const std::vector<ArrayChoice> arrays = ChooseArrays(job, request);
  const Plane plane = PlaneOf(job, request);
  if (request.Stacking && arrays.size() > 1)
  {
    return InterpolateLayers(job, request, arrays, plane, triangulations, fields);
  }
  if (!job.IsBlock && request.ExtraArrays.empty())
  {
    triangulations.ExpectOnlyOne();
  }
  std::vector<Interpolant> results;
  Box cover;
  for (const ArrayChoice& array : arrays)
  {
    NameArrayInErrors(array.Name, arrays.size(),
      [&]
      {
        job.Threads.BeginStage("Reading the input", 0.05);
        InputRows rows = ReadRows(job, request, plane, array);
        const std::int64_t skipped = job.Ranks.Sum(rows.Skipped);
        if (array.IsFirst && request.Layout.Domain == DomainKind::WholeOutput)
        {
          cover = WholeOutputBox(job, request.Output, plane, rows.Layout.Rows);
        }
        rows.Layout.Cover = cover;
        Interpolant result = Build(
          job, request, plane, array, std::move(rows), request.Options, triangulations, fields);
        LogHalo(result.Triangulated->Sites, job.Ranks);
        result.Space = { plane, result.Triangulated->Sites.Axes };
        result.Reported = Describe(request, array.Name, result);
        result.Reported.SkippedSites = skipped;
        results.push_back(std::move(result));
      });
  }
  return results;
}

}
