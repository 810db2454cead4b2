#include "Pipeline/Scattered/Layers.h"

#include "Pipeline/Scattered/ImageLayout.h"

namespace bounded
{
namespace
{

/// Replaces each number of `own`, which may be null, by `combine(neighbour's, own)`.
template <typename Combine>
void CombineWith(
  vtkDoubleArray* neighbour, vtkDoubleArray* own, Executor& executor, const Combine& combine)
{
  if (own)
  {
    const double* from = neighbour->GetPointer(0);
    double* to = own->GetPointer(0);
    executor.ForEach(static_cast<std::size_t>(own->GetNumberOfValues()),
      [&](std::size_t i) { to[i] = combine(from[i], to[i]); });
  }
}

void SumLayer(
  std::size_t which, const LayerFooting& footing, const OutputArrays& arrays, Executor& executor)
{
  for (const char* suffix : { "", "Gradient" })
  {
    CombineWith(arrays.Find(footing.Neighbour, suffix), arrays.Find(which, suffix), executor,
      [&](double neighbour, double thickness) { return neighbour + footing.Sign * thickness; });
  }
  // The errors are already those of the level.
  if (footing.ByLevel)
  {
    return;
  }
  // The errors of a layer and of the thickness on it are taken to be independent.
  for (const char* suffix : { "StandardError", "ReadingError" })
  {
    CombineWith(arrays.Find(footing.Neighbour, suffix), arrays.Find(which, suffix), executor,
      [](double neighbour, double thickness) { return std::hypot(neighbour, thickness); });
  }
}

}

InputLayers ReadLayers(const Job& job, const ScatteredRequest& request, const Plane& plane,
  const std::vector<ArrayChoice>& arrays)
{
  job.Threads.BeginStage("Reading the input", 0.05);
  InputLayers input;
  for (const ArrayChoice& array : arrays)
  {
    InputRows rows = ReadRows(job, request, plane, array);
    input.Skipped.push_back(job.Ranks.Sum(rows.Skipped));
    input.Layers.push_back({ array.Name, std::move(static_cast<Rows&>(rows)) });
  }
  if (request.Layout.Domain == DomainKind::WholeOutput)
  {
    const Box cover = WholeOutputBox(job, request.Output, plane, PositionsOfStack(input.Layers));
    for (Layer& layer : input.Layers)
    {
      layer.Data.Layout.Cover = cover;
    }
  }
  return input;
}

void DescribeLayer(
  const InputLayers& input, std::size_t which, const StackedLayer& layer, Report& report)
{
  report.CertifiedRange = layer.SampleRange;
  report.NominalRange = layer.Range;
  report.SiteCount = layer.SiteCount;
  report.MergedSites = layer.MergedRows;
  report.SkippedSites = input.Skipped[which];
  if (layer.Gaps > 0)
  {
    report.Remarks.push_back(Text("estimated in the ", layer.Gaps,
      layer.Gaps == 1 ? " row that has" : " rows that have", " only other layers"));
  }
  if (const std::optional<LayerFooting>& footing = layer.RestsOn)
  {
    const std::string& neighbour = input.Layers[footing->Neighbour].Name;
    report.Promise =
      Text("never ", footing->Sign > 0 ? "below" : "above", " this output's '", neighbour, "'");
    report.RangeIsWide = true;
    report.Remarks.push_back(Text("made of '", neighbour, "' and a thickness",
      footing->ByLevel ? ", but estimated by its level" : "",
      report.Kriging || report.Curvature || report.CrossValidation
        ? ", to which the fit's figures refer"
        : ""));
  }
}

void SumLayers(
  const std::vector<Interpolant>& interpolants, const OutputArrays& arrays, Executor& executor)
{
  // Each layer needs its neighbour to be finished.
  for (std::size_t steps = 1; steps < interpolants.size(); ++steps)
  {
    for (std::size_t which = 0; which < interpolants.size(); ++which)
    {
      if (const auto& footing = interpolants[which].RestsOn; footing && footing->Steps == steps)
      {
        SumLayer(which, *footing, arrays, executor);
      }
    }
  }
}

}
