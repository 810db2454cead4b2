#include "Pipeline/Scattered/Interpolation.h"

#include "Driver/Outcome.h"
#include "Driver/Scattered/Description.h"
#include "Pipeline/Input/Arrays.h"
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
  Interpolant result = FitByKriging(
    job, request, std::move(rows), fitting, CovariatesOf(job, request, remarks),
    [&](std::int64_t sites) { RequireMemory(job, request, sites); }, triangulations, fields);
  if (result.Kriged)
  {
    result.Kriged->Remarks.insert(result.Kriged->Remarks.end(), remarks.begin(), remarks.end());
  }
  return result;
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
