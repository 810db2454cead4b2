#include "Core/Scattered/Triangulation/TriangulatedSites.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Triangulation/Delaunay.h"
#include "Core/Scattered/Triangulation/HaloGrowth.h"
#include "Core/Scattered/Triangulation/HullStrips.h"
#include "Core/Scattered/Triangulation/Trimming.h"

#include <cassert>
#include <tuple>

namespace bounded
{
namespace
{

/// Six half-edges for each site must fit an Index.
constexpr std::size_t MostRows = 300'000'000;

/// A limiter round reads the gradients of the triangles next to an own one, which are scaled by
/// the triangles around their sites.
constexpr int LimiterReach = 3;

/// Products of three lengths neither overflow nor underflow between these sizes.
constexpr Interval UsableExtents{ 1e-100, 1e100 };

Message AllOnOneLine()
{
  return Message("All sites lie on one line, so they span no surface.")
    .Remedy("add sites off the line")
    .Or(Change("Plane"));
}

void RequireCountable(std::size_t rows)
{
  if (rows > MostRows)
  {
    throw InputError(Message("One process can hold ", MostRows, " sites, not ", rows, ".")
                       .Remedy("divide them among more ranks"));
  }
}

void RequireThreeSites(std::int64_t count, const char* kind)
{
  if (count < 3)
  {
    throw InputError(
      Text("A surface needs at least 3 sites, but the input has ", count, kind, "."));
  }
}

void RequireUndivided(const TriangulationInput& input)
{
  constexpr std::array<const char*, 5> names{ nullptr, "Bounding Box", "Input Triangles",
    "Boundary", "Whole Output" };
  if (input.Domain != DomainKind::ConvexHull)
  {
    throw InputError(Message(Property("Domain"), " '", names[static_cast<int>(input.Domain)],
      "' is not available on distributed data.")
                       .Remedy(SetTo("Domain", "Convex Hull"))
                       .Or("run on one process"));
  }
  if (input.MergeTolerance > 0)
  {
    throw InputError(Message(Property("MergeTolerance"), " is not available on distributed data.")
                       .Remedy(SetTo("MergeTolerance", "0"))
                       .Or("run on one process"));
  }
}

Box BoxOf(const Buffer<Vector2>& positions, Executor& executor)
{
  return executor.Reduce(
    positions.size(), 16 * Executor::Grain, Box{},
    [&](std::size_t begin, std::size_t end)
    {
      Box box;
      // Box::Add passes over a NaN.
      std::for_each(&positions[begin], positions.data() + end, [&](Vector2 p) { box.Add(p); });
      return box;
    },
    Union);
}

Box ToSites(const Box& box, const Scaling& axes)
{
  Box result;
  result.Add(axes.ToSite({ box.X.Low, box.Y.Low }));
  result.Add(axes.ToSite({ box.X.High, box.Y.High }));
  return result;
}

/// The input's triangles between sites, counter-clockwise; those with no area are left out.
Buffer<Triangle> TrianglesOfRows(
  const TriangulationInput& input, const RowGroups& groups, const Buffer<Vector2>& sites)
{
  const Buffer<Index> siteOf = groups.SiteOfRow(input.Rows.size());
  Buffer<Triangle> triangles;
  for (const Triangle& rows : input.Triangles)
  {
    const Triangle t{ siteOf[rows[0]], siteOf[rows[1]], siteOf[rows[2]] };
    if (std::find(t.begin(), t.end(), NoIndex) != t.end())
    {
      continue;
    }
    if (const int turn = Orientation(sites[t[0]], sites[t[1]], sites[t[2]]); turn != 0)
    {
      triangles.push_back(turn > 0 ? t : Triangle{ t[0], t[2], t[1] });
    }
  }
  return triangles;
}

}

bool TriangulationInput::operator==(const TriangulationInput& other) const
{
  const auto settings = [](const TriangulationInput& s)
  {
    return std::tie(s.Rounding, s.NormalizeAxes, s.MergeTolerance, s.Domain, s.Margin, s.Triangles,
      s.Lines, s.MaxEdgeLength, s.ExtraHalo, s.Cover.X.Low, s.Cover.X.High, s.Cover.Y.Low,
      s.Cover.Y.High, s.AxisFactors, s.SitesOnly, s.HullStrips);
  };
  // By their bits, because rows that are left out are NaN.
  return settings(*this) == settings(other) && this->Rows.size() == other.Rows.size() &&
    (this->Rows.empty() ||
      std::memcmp(static_cast<const void*>(this->Rows.data()), other.Rows.data(),
        this->Rows.size() * sizeof(Vector2)) == 0);
}

TriangulatedSites::TriangulatedSites(
  const TriangulationInput& input, Executor& executor, Team& team)
{
  executor.BeginStage("Sorting sites", 0.1);
  Buffer<Vector2> sites = this->CollectSites(input, executor, team);

  if (input.SitesOnly)
  {
    const std::vector<Buffer<Index>> none(team.Size());
    this->DataRegion.Triangulation = Mesh(std::move(sites), {}, executor);
    this->DataRegion.Copies.Sites = { none, none };
    this->Original = DataMesh(this->DataRegion.Triangulation, this->DataRegion.Copies);
    this->Span = ToSites(this->Extent, this->Axes);
    return;
  }

  executor.BeginStage("Triangulating", 0.4);
  if (input.Domain == DomainKind::InputTriangles)
  {
    const Buffer<Triangle> triangles = TrianglesOfRows(input, this->Groups, sites);
    this->DataRegion = Region(Mesh(std::move(sites), { triangles }, executor), {}, team);
  }
  else
  {
    // The longest, so that a change of method can keep the triangulation.
    const int reach = GradientEstimator::Reach(GradientMethod::Automatic);
    this->DataRegion = TriangulateAcross(std::move(sites), this->RowOwners.OwnBox(),
      this->SiteCurve(), std::max(LimiterReach, reach + input.ExtraHalo), executor, team);
    PeelSlivers(this->DataRegion, this->Rounding, executor, team);
  }
  this->RequireArea(input, team);
  this->Original = DataMesh(this->DataRegion.Triangulation, this->DataRegion.Copies);
  this->ShapeDomain(input, executor, team);

  [[maybe_unused]] const Buffer<Vector2>& data = this->DataRegion.Triangulation.Sites;
  [[maybe_unused]] const Buffer<Vector2>& all = this->Domain().Triangulation.Sites;
  assert(all.size() >= data.size() && std::equal(data.begin(), data.end(), all.begin()) &&
    "a domain's sites begin with the data's");

  executor.BeginStage("Finding neighbourhoods", 0.45);
  this->Estimator = std::make_unique<GradientEstimator>(this->Original, executor);
  if (input.HullStrips && input.Domain == DomainKind::ConvexHull && input.MaxEdgeLength == 0)
  {
    AddHullStrips(this->DataRegion, this->Original, this->Rounding, executor, team);
  }
}

TriangulatedSites::TriangulatedSites(
  const TriangulatedSites& whole, Mesh excerpt, Executor& executor)
  : Axes(whole.Axes)
  , Rounding(whole.Rounding)
  , SiteCount(whole.SiteCount - 1)
{
  Team alone;
  this->DataRegion = Region(std::move(excerpt), {}, alone);
  PeelSlivers(this->DataRegion, this->Rounding, executor, alone);
  this->Original = DataMesh(this->DataRegion.Triangulation);
  this->Estimator = std::make_unique<GradientEstimator>(this->Original, executor);
  AddHullStrips(this->DataRegion, this->Original, this->Rounding, executor, alone);
}

TriangulatedSites::TriangulatedSites(const TriangulatedSites& data, Mesh mesh, const Box& extent)
  : Axes(data.Axes)
  , Rounding(data.Rounding)
  , Extent(extent)
  , SiteCount(mesh.SiteCount())
{
  std::for_each(mesh.Sites.begin(), mesh.Sites.end(), [this](Vector2 p) { this->Span.Add(p); });
  // Vertices that were put on a slanted border miss it by a few roundings.
  const double computed = 4 * Epsilon * this->Span.Magnitude();
  this->Rounding = { std::max(this->Rounding.X, computed), std::max(this->Rounding.Y, computed) };
  this->DataRegion.Triangulation = std::move(mesh);
  this->Original = DataMesh(this->DataRegion.Triangulation);
}

std::optional<Region> TriangulatedSites::DomainWithoutStrips(Executor& executor) const
{
  if (!this->Original.HasSetAside())
  {
    return std::nullopt;
  }
  Region region;
  region.Triangulation = this->Original.Restored(executor);
  region.Copies = this->Original.Copies;
  return region;
}

HilbertCurve TriangulatedSites::SiteCurve() const
{
  return HilbertCurve(ToSites(this->Extent, this->Axes));
}

Buffer<Vector2> TriangulatedSites::CollectSites(
  const TriangulationInput& input, Executor& executor, Team& team)
{
  if (team.Distributed())
  {
    RequireUndivided(input);
  }
  RequireCountable(input.Rows.size());
  RequireThreeSites(team.Sum<std::int64_t>(std::count_if(input.Rows.begin(), input.Rows.end(),
                      [](Vector2 p) { return !std::isnan(p.X); })),
    " with a finite position and value");
  this->Extent = team.Reduce(BoxOf(input.Rows, executor), Union);
  if (this->Extent.Size() == 0)
  {
    RequireThreeSites(1, " distinct position");
  }
  if (this->Extent.X.Width() == 0 || this->Extent.Y.Width() == 0)
  {
    throw InputError(AllOnOneLine());
  }
  if (!UsableExtents.Contains(this->Extent.Size()))
  {
    throw InputError(Message("The sites span less than 1e-100 or more than 1e100.")
                       .Remedy("rescale the coordinates"));
  }
  this->Axes =
    Scaling::Of(ToSites(this->Extent, { { 0, 0 }, input.AxisFactors }), input.NormalizeAxes);
  this->Axes.Factor = this->Axes.Stretched(input.AxisFactors);
  // The rounding is capped, or real triangles would be taken for flat ones.
  this->Rounding =
    this->Axes.Stretched({ std::min(input.Rounding.X, CoarsestRounding * this->Extent.X.Width()),
      std::min(input.Rounding.Y, CoarsestRounding * this->Extent.Y.Width()) });

  Buffer<Vector2> rows(input.Rows.size());
  executor.ForEach(
    rows.size(), [&](std::size_t row) { rows[row] = this->Axes.ToSite(input.Rows[row]); });
  this->RowOwners = Partition(rows, team);
  rows = this->RowOwners.Route(std::move(rows), team);
  RequireCountable(rows.size());

  Buffer<Vector2> sites;
  this->Groups =
    RowGroups(rows, this->SiteCurve(), input.MergeTolerance, this->Axes, sites, executor);
  this->SiteCount = team.Sum<std::int64_t>(this->Groups.SiteCount());
  this->MergeTolerance = input.MergeTolerance;
  this->MergedRows = team.Sum<std::int64_t>(this->Groups.MergedCount());
  const std::optional<Index> merged = this->Groups.FirstMerged();
  this->FirstMerged = team.Reduce(merged ? sites[*merged] : this->FirstMerged,
    [](Vector2 a, Vector2 b) { return std::isnan(a.X) ? b : a; });
  RequireThreeSites(this->SiteCount, " distinct positions");
  return sites;
}

void TriangulatedSites::RequireArea(const TriangulationInput& input, Team& team) const
{
  const Mesh& mesh = this->DataRegion.Triangulation;
  Index triangle = 0;
  while (triangle < mesh.TriangleCount() && IsFlat(mesh.PositionsOf(triangle), this->Rounding))
  {
    ++triangle;
  }
  if (!team.Any(triangle < mesh.TriangleCount()))
  {
    throw InputError(input.Domain != DomainKind::InputTriangles
        ? AllOnOneLine()
        : Message(Property("Domain"),
            " is Input Triangles, but the input has no triangle or polygon with an area in the "
            "plane and finite values.")
            .Remedy(Change("Domain"))
            .Or(Change("Plane")));
  }
}

void TriangulatedSites::ShapeDomain(const TriangulationInput& input, Executor& executor, Team& team)
{
  const Mesh& data = this->DataRegion.Triangulation;
  if (input.Domain == DomainKind::BoundingBox)
  {
    for (Interval* side : { &this->Extent.X, &this->Extent.Y })
    {
      *side = side->Widened(input.Margin * side->Width());
    }
  }
  this->Span = ToSites(Union(this->Extent, input.Cover), this->Axes);
  if (input.Domain == DomainKind::BoundingBox || input.Domain == DomainKind::WholeOutput)
  {
    this->OwnDomain = Region(MeshOfBox(data, this->Span, executor), {}, team);
  }
  if (input.Domain == DomainKind::Boundary)
  {
    for (const Line& line : input.Lines)
    {
      this->Span.Add(this->Axes.ToSite(line[0]));
      this->Span.Add(this->Axes.ToSite(line[1]));
    }
    this->OwnDomain =
      Region(MeshInsideLines(data, input.Lines, input.HullStrips, this->Axes, executor), {}, team);
  }
  if (this->OwnDomain)
  {
    PeelSlivers(*this->OwnDomain, this->Rounding, executor, team);
  }

  if (input.MaxEdgeLength > 0)
  {
    if (auto trimmed =
          WithoutLongEdges(this->Domain(), input.MaxEdgeLength, this->Axes, executor, team))
    {
      this->OwnDomain = std::move(trimmed);
    }
    if (!team.Any(this->Domain().Triangulation.TriangleCount() > 0))
    {
      throw InputError(Message("Every triangle has an edge longer than ", Property("MaxEdgeLength"),
        ", ", input.MaxEdgeLength, ".")
                         .Remedy(Increase("MaxEdgeLength"))
                         .Or(SetTo("MaxEdgeLength", "0")));
    }
  }
}

Buffer<double> TriangulatedSites::AtSites(
  Buffer<double> rowValues, MergeRule rule, Executor& executor, Team& team) const
{
  return this->Data().WithCopies(
    this->Groups.Merge(this->Routed(std::move(rowValues), team), rule, executor), team);
}

Buffer<Vector2> TriangulatedSites::Gradients(
  const Buffer<double>& values, GradientMethod method, Executor& executor, Team& team) const
{
  Buffer<Vector2> gradients = this->Estimator->Estimate(values, method, executor);
  this->DataRegion.Copies.Sites.Share(gradients, team);
  return gradients;
}

}
