#include "Driver/Scattered/Fit.h"

#include "Driver/Outcome.h"
#include "Driver/Scattered/Description.h"
#include "Driver/Scattered/Overlap.h"
#include "Driver/Scattered/Reach.h"

#include <utility>

namespace bounded
{
namespace
{

ScatteredRequest Checked(ScatteredRequest request)
{
  RequireSensible(request);
  return request;
}

}

ScatteredFit::ScatteredFit(
  const Means& means, ScatteredRequest request, const ScatteredSource& source)
  : With(means)
  , Source(source)
  , Asked(Checked(std::move(request)))
  , Reader(means, this->Asked, source)
{
  this->ReadDomain();
  if (this->Asked.OnCells)
  {
    this->CoverCells();
  }
  this->Asked.Output.BoundaryPoints = static_cast<std::int64_t>(this->Asked.Layout.Lines.size());
  this->Misplacements = source.Misplacements(this->Frame());
}

void ScatteredFit::ReadDomain()
{
  TriangulationInput& layout = this->Asked.Layout;
  if (layout.Domain == DomainKind::Boundary)
  {
    layout.Lines = this->Reader.Lines("Boundary");
    if (!this->With.Ranks.Any(!layout.Lines.empty()))
    {
      throw InputError(Message(Property("Domain"), " is Boundary, but no ", Property("Boundary"),
        " input with lines or polygons is connected.")
                         .Remedy(Connect("Boundary"), " to closed lines")
                         .Or(Change("Domain")));
    }
  }
  // Distributed, the core refuses this domain.
  if (layout.Domain == DomainKind::InputTriangles && !this->Asked.OnCells &&
    !this->With.Ranks.Distributed())
  {
    layout.Triangles = this->Source.Triangles();
  }
  this->BoundaryIsUnused = layout.Domain != DomainKind::Boundary && this->Source.Has("Boundary");
}

/// Widens the domain from the cells' centres to the cells.
void ScatteredFit::CoverCells()
{
  TriangulationInput& layout = this->Asked.Layout;
  const PointSource corners = this->Source.CellCorners();
  const bool alone = !this->With.Ranks.Distributed();
  this->Cells = BoxAround(corners, this->Frame(), this->With);
  if (layout.Domain == DomainKind::InputTriangles && alone)
  {
    layout.Lines = this->Source.CellOutline(this->Frame());
    layout.Domain = DomainKind::Boundary;
  }
  else if (layout.Domain == DomainKind::ConvexHull && (alone || this->Asked.Curvature))
  {
    layout.Lines = HullAround(corners, this->Frame(), this->With);
    layout.Domain = DomainKind::Boundary;
  }
  // Distributed, only minimum curvature can follow an outline, so the others fill the box.
  else if (layout.Domain == DomainKind::ConvexHull || layout.Domain == DomainKind::BoundingBox)
  {
    layout.Cover = WithMargin(this->Cells, layout.Margin);
    layout.Domain = DomainKind::WholeOutput;
  }
}

Box ScatteredFit::DefaultImageBox() const
{
  Box box = this->Cells;
  for (const Line& line : this->Asked.Layout.Lines)
  {
    box.Add(line[0]);
    box.Add(line[1]);
  }
  for (std::size_t which = 0; which < (this->Asked.Stacking ? this->Asked.Arrays.size() : 1);
       ++which)
  {
    box = Union(box, BoxAround(this->Reader.ReadRows(which).Layout.Rows));
  }
  // Break lines stand in for sites that are too few.
  if (this->Asked.Curvature && this->With.Ranks.Sum<std::int64_t>(this->Source.Sites().Count) < 3)
  {
    for (const BreakSegment& segment : this->Reader.BreakLines(0))
    {
      box.Add(segment.Ends[0]);
      box.Add(segment.Ends[1]);
    }
  }
  return WithMargin(this->With.Ranks.Reduce(box, Union), this->Asked.Layout.Margin);
}

void ScatteredFit::PlaceImage(const Box& defaultBox)
{
  this->BlameOutlineForSize(
    [&]
    {
      const bool spansOutline = !this->Asked.Output.ImageBounds;
      FitPixels(this->Asked.Output, defaultBox);
      if (spansOutline)
      {
        Workload load{ 0, 0, static_cast<double>(this->Asked.Arrays.size()) };
        load.Fitted = true;
        RequireMemoryFor(load, this->With, this->Asked, this->Asked.Output, 0);
      }
    });
}

/// An Image that spans the sites and a far Boundary is too large for that reason alone.
void ScatteredFit::BlameOutlineForSize(const std::function<void()>& work) const
{
  const auto far = std::find_if(this->Misplacements.begin(), this->Misplacements.end(),
    [](const Message& each)
    { return std::count(each.Terms().begin(), each.Terms().end(), Property("Boundary")) > 0; });
  try
  {
    work();
  }
  catch (const Error& error)
  {
    if (far == this->Misplacements.end())
    {
      throw;
    }
    throw InputError(
      Message(error.Content().Cause(), " The image spans the sites and the outline. ", *far));
  }
}

/// What the Domain Whole Output holds beside the sites.
Box ScatteredFit::Cover(const Buffer<Vector2>& sites) const
{
  const TriangulationInput& layout = this->Asked.Layout;
  if (layout.Domain != DomainKind::WholeOutput || !layout.Cover.Empty())
  {
    return layout.Cover;
  }
  return CoverOf(this->Asked.Output, BoxAround(this->Source.Probe(), this->Frame(), this->With),
    Union(this->Cells, this->With.Ranks.Reduce(BoxAround(sites), Union)));
}

/// A method with a mesh of its own asks again once it knows how many sites that has.
void ScatteredFit::RequireMemory(std::int64_t supportSites)
{
  this->Kept =
    RequireMemoryFor(this->Load, this->With, this->Asked, this->Asked.Output, supportSites);
}

std::vector<Interpolant> ScatteredFit::Run(FitCaches& caches)
{
  const Means& means = this->With;
  means.Threads.BeginStage("Reading the input", 0.02);
  const PointSource sites = this->Source.Sites();
  const PointSource probe = this->Source.Probe();
  this->Load = { means.Ranks.Sum<std::int64_t>(sites.Count), static_cast<std::int64_t>(probe.Count),
    static_cast<double>(this->Asked.Arrays.size()), this->Reader.CountTriangulations(),
    this->Source.CopiedBytes() };
  this->RequireMemory(0);

  Advice advice = this->Misplacements;
  Append(advice, AdviseOnOverlap(sites, probe, this->Frame(), this->Asked.OfElevation, means));
  std::vector<Interpolant> results =
    this->Asked.Stacked() ? this->FitLayers(caches) : this->FitArrays(caches);
  Append(advice, results.front().Reported.Advice);
  results.front().Reported.Advice = std::move(advice);
  return results;
}

std::vector<Interpolant> ScatteredFit::FitArrays(FitCaches& caches)
{
  const std::vector<std::string>& names = this->Asked.Arrays;
  std::vector<Interpolant> results;
  Box cover;
  for (std::size_t which = 0; which < names.size(); ++which)
  {
    NameArrayInErrors(names[which], names.size(),
      [&]
      {
        this->With.Threads.BeginStage("Reading the input", 0.05);
        InputRows rows = this->Reader.ReadRows(which);
        const std::int64_t skipped = rows.Skipped;
        rows.Layout.Cover = cover = which == 0 ? this->Cover(rows.Layout.Rows) : cover;
        results.push_back(this->Build(which, std::move(rows), this->Asked.Options, caches));
        this->Finish(which, skipped, results.back());
      });
  }
  return results;
}

std::vector<Interpolant> ScatteredFit::FitLayers(FitCaches& caches)
{
  const std::vector<std::string>& names = this->Asked.Arrays;
  this->With.Threads.BeginStage("Reading the input", 0.05);
  std::vector<Layer> layers;
  std::vector<std::int64_t> skipped;
  for (std::size_t which = 0; which < names.size(); ++which)
  {
    InputRows rows = this->Reader.ReadRows(which);
    skipped.push_back(rows.Skipped);
    layers.push_back({ names[which], std::move(static_cast<Rows&>(rows)) });
  }
  const Box cover = this->Cover(PositionsOfStack(layers));
  for (Layer& layer : layers)
  {
    layer.Data.Layout.Cover = cover;
  }

  // The model and the standard errors are those of the first fit, which has no estimates.
  std::vector<std::optional<KrigingFindings>> kriged(names.size());
  std::vector<std::optional<CurvatureFindings>> curvature(names.size());
  const auto fit = [&](std::size_t layer, Rows rows, const ScatteredOptions& options)
  {
    Interpolant built = this->Build(layer, std::move(rows), options, caches);
    if (!kriged[layer] && !curvature[layer])
    {
      kriged[layer] = std::exchange(built.Kriged, std::nullopt);
      curvature[layer] = std::exchange(built.Curvature, std::nullopt);
    }
    return std::move(static_cast<Interpolation&>(built));
  };

  std::vector<Interpolant> results;
  for (StackedLayer& layer : Stack(layers, this->Asked.Options,
         { fit, this->Asked.OnDataTriangles() }, this->With.Threads, this->With.Ranks))
  {
    const std::size_t which = results.size();
    results.push_back({ std::move(layer.Fitted), {}, {}, std::move(kriged[which]), layer.RestsOn,
      std::move(curvature[which]) });
    this->Finish(which, skipped[which], results.back());
    DescribeLayer(names, layer, results.back().Reported);
  }
  return results;
}

Interpolant ScatteredFit::Build(
  std::size_t which, Rows rows, const ScatteredOptions& options, FitCaches& caches)
{
  if (this->Asked.Curvature)
  {
    return this->BuildCurvature(which, std::move(rows), options, caches);
  }
  if (this->Asked.Kriging)
  {
    return this->BuildKriged(std::move(rows), options, caches);
  }
  return { Interpolate(
             std::move(rows), options, caches.Triangulations, this->With.Threads, this->With.Ranks),
    {}, {}, {} };
}

Interpolant ScatteredFit::BuildKriged(Rows rows, const ScatteredOptions& options, FitCaches& caches)
{
  const ScatteredRequest& request = this->Asked;
  std::vector<std::string> remarks;
  Advice onCovariates;
  const KrigingOptions kriging{ request.Kriging.value_or(KrigingSettings{}),
    request.Output.Kind == OutputKind::Sites,
    [this](std::int64_t sites) { this->RequireMemory(sites); }, request.Logarithms,
    this->Source.Covariates(this->Frame(), remarks, onCovariates) };
  auto [surface, findings] = Krige(std::move(rows), options, kriging, caches.Triangulations,
    caches.Fields, this->With.Threads, this->With.Ranks);
  findings.Remarks.insert(findings.Remarks.end(), remarks.begin(), remarks.end());
  // A cause comes before what it does to the map.
  Advice& advice = surface.Findings.Advice;
  advice.insert(advice.begin(), onCovariates.begin(), onCovariates.end());
  if (const auto least = findings.LeastPositive;
      least && request.Output.Threshold.value_or(Infinity) < *least)
  {
    surface.Findings.Advice.push_back(
      Message(Property("Threshold"), " is below the least positive value, ", *least,
        ", so the probabilities depend on how the zeros were treated.")
        .Remedy(Increase("Threshold"))
        .Or("map the share of positive sites: krige an array that is 1 for those and 0 for the "
            "others"));
  }
  return { std::move(surface), {}, {}, std::move(findings) };
}

Interpolant ScatteredFit::BuildCurvature(
  std::size_t which, Rows rows, const ScatteredOptions& options, FitCaches& caches)
{
  CurvatureOptions curvature;
  curvature.Settings = this->Asked.Curvature.value_or(CurvatureSettings{});
  curvature.Faults = this->Reader.Lines("Faults");
  // A thickness gets only the faults: all else is about Scalars, whose creases the layer inherits.
  if (this->Asked.Stacking && which > 0)
  {
    curvature.Settings.BoundaryValue.reset();
    curvature.Settings.Monotone = { 0, 0 };
  }
  else
  {
    curvature.BreakLines = this->Reader.BreakLines(which);
  }
  curvature.TriangulateData = this->Asked.Output.Kind == OutputKind::Sites;
  curvature.RequireRoom = [&memory = this->With.Memory, rows = this->Load.Rows](
                            std::int64_t vertices)
  {
    memory.Require(CurvatureMemory(static_cast<double>(rows), static_cast<double>(vertices)),
      Text("Solving for ", rows, " sites on a mesh of ", vertices, " vertices or more"),
      Message().Remedy(Increase("MeshSize")).Or("use fewer sites or simpler lines"));
  };
  curvature.RequireRoom(0);

  auto [surface, findings] = caches.Curvatures.Get(
    std::move(rows), options, std::move(curvature), caches.Triangulations, this->With);
  if (which == 0 && this->BoundaryIsUnused)
  {
    surface.Findings.Advice.push_back(
      Message("A ", Property("Boundary"), " is connected, but has no effect.")
        .Remedy(SetTo("Domain", "Boundary"))
        .Or("disconnect it"));
  }
  this->RequireMemory(surface.Triangulated->Sites.SiteCount);
  return { std::move(surface), {}, {}, std::nullopt, std::nullopt, std::move(findings) };
}

void ScatteredFit::Finish(std::size_t which, std::int64_t skipped, Interpolant& result) const
{
  result.Space = { this->Frame(), result.Triangulated->Sites.Axes };
  result.Reported = Describe(this->Asked, this->Asked.Arrays[which], result);
  result.Reported.SkippedSites = skipped;
}

}
