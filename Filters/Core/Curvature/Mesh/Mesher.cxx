#include "Core/Curvature/Mesh/Mesher.h"

#include "Core/Common/Errors.h"
#include "Core/Curvature/Lines/Joining.h"

#include <unordered_map>

namespace bounded::curvature
{
namespace
{

/// So many edges span the domain where no sites ask for more. With more, maps of real surveys
/// change by less than a contour line is wide.
constexpr double EdgesAcross = 25;

/// Of the data's extent: the gaps in digitised fault maps are smaller. A gap is never closed that
/// is wider than half the sites' spacing, since the data could then tell of it.
constexpr double WidestGap = 0.007;

/// Sites that are closer than their mean spacing over this share one vertex.
constexpr double ClusterRatio = 6;

/// A triangle this many times smaller than the longest edge is too small to be seen.
constexpr double FinestGrading = 25;

/// Of the range of values: lines that differ by less where they meet were rounded when written.
constexpr double LineValueTolerance = 1e-4;

/// A refined triangle has about a fifth of the square of its longest edge as its area, and there
/// are two for each vertex.
constexpr double AreaPerVertex = 0.4;

/// CHOLMOD counts the entries of its factor in 32 bits, which suffice for about this many.
constexpr double MostVertices = 3e6;

/// Keeps each site that is not within `separation` of an earlier one that was kept.
Buffer<Vector2> Separated(const Buffer<Vector2>& sites, double separation)
{
  // No separation is so small that the cells of one row reach into the next.
  constexpr std::int64_t row = std::int64_t{ 1 } << 32;
  std::unordered_multimap<std::int64_t, Vector2> cells(sites.size());
  Buffer<Vector2> kept;
  for (const Vector2 site : sites)
  {
    const Vector2 steps = (1 / separation) * (site - sites.front());
    const std::int64_t cell = std::llround(steps.Y) * row + std::llround(steps.X);
    bool clear = true;
    for (int around = 0; around < 9 && clear; ++around)
    {
      const auto [first, last] = cells.equal_range(cell + (around / 3 - 1) * row + around % 3 - 1);
      clear = std::none_of(
        first, last, [&](const auto& other) { return Length(other.second - site) < separation; });
    }
    if (clear)
    {
      cells.emplace(cell, site);
      kept.push_back(site);
    }
  }
  return kept;
}

/// At most `most` of the sites, in their order, which lie at least `separation` apart and as little
/// more as that allows.
Buffer<Vector2> Thinned(const Buffer<Vector2>& sites, double separation, std::size_t most)
{
  // The count falls at most with the square of the separation. The least step makes the loop end.
  constexpr double leastStep = 1.1;
  Buffer<Vector2> kept = Separated(sites, separation);
  while (kept.size() > most)
  {
    separation *= leastStep * std::sqrt(static_cast<double>(kept.size()) / most);
    kept = Separated(sites, separation);
  }
  return kept;
}

std::vector<Line> OutlineAmong(const std::vector<DrawnSegment>& segments)
{
  std::vector<Line> outline;
  for (const DrawnSegment& segment : segments)
  {
    if (segment.Kind == LineKind::Outline)
    {
      outline.push_back(segment.Ends);
    }
  }
  return outline;
}

}

Mesher::Mesher(MeshSettings settings, const TriangulatedSites& data, Executor& executor)
  : Settings(std::move(settings))
  , Data(data)
  , Threads(executor)
  , Outline(OutlineAmong(this->Settings.Lines))
{
  std::vector<DrawnSegment>& drawn = this->Settings.Lines;
  for (const Line& line : OutlineAmong(drawn))
  {
    this->Span.Add(line[0]);
    this->Span.Add(line[1]);
  }
  const Box reach = this->Span.Widened(Length(data.Rounding));
  Box occupied;
  for (const Vector2 site : data.Data().CopyOfPositions())
  {
    if (reach.Contains(site))
    {
      this->Sites.push_back(site);
      occupied.Add(site);
    }
  }
  const double extent = occupied.Size() > 0 ? occupied.Size() : this->Span.Size();
  this->Spacing = extent / std::sqrt(std::max<double>(this->Sites.size(), 1));
  if (this->Settings.LongestEdge == 0)
  {
    this->Settings.LongestEdge = this->Span.Size() / EdgesAcross;
  }

  this->Lines = NetworkOf(drawn, this->Span, executor);
  this->AddedLinks = LinksAcrossGaps(this->Lines, this->Outline,
    this->Settings.SnapTolerance > 0 ? this->Settings.SnapTolerance
                                     : std::min(WidestGap * extent, this->Spacing / 2));
  if (!this->AddedLinks.empty())
  {
    drawn.insert(drawn.end(), this->AddedLinks.begin(), this->AddedLinks.end());
    this->Lines = NetworkOf(drawn, this->Span, executor);
  }
}

std::optional<Mesher> Mesher::Coarser() const
{
  std::optional<Mesher> coarser;
  if (const double usual = this->Span.Size() / EdgesAcross; this->Settings.LongestEdge < usual / 2)
  {
    coarser.emplace(*this).Settings.LongestEdge = usual;
  }
  return coarser;
}

DomainMesh Mesher::Through(Buffer<Vector2> points) const
{
  RefinementInput input;
  input.Seeds = std::move(points);
  input.VertexClearance = DomainMesh::CoincidenceAt(this->Lines.Resolution) / 2;
  input.SegmentClearance = this->Lines.Resolution;
  return this->Build(std::move(input));
}

DomainMesh Mesher::Following(std::size_t most) const
{
  const double separation = std::max(
    this->Lines.Resolution, std::min(this->Spacing / ClusterRatio, this->Settings.LongestEdge / 2));
  RefinementInput input;
  input.Seeds = Thinned(this->Sites, separation, most);
  input.VertexClearance = separation;
  input.SegmentClearance = separation / 2;
  return this->Build(std::move(input));
}

DomainMesh Mesher::Build(RefinementInput input) const
{
  const auto requireRoom = [this](double vertices)
  {
    if (vertices > MostVertices)
    {
      throw InputError(Message("The mesh would have more than ", MostVertices, " vertices.")
                         .Remedy(Increase("MeshSize"))
                         .Or("use fewer sites or simpler lines"));
    }
    if (this->Settings.RequireRoom)
    {
      this->Settings.RequireRoom(static_cast<std::int64_t>(vertices));
    }
  };
  const double longest = this->Settings.LongestEdge;
  const Box& span = this->Span;
  // The lines are divided before the first count, and a domain fills at least a tenth of its box.
  requireRoom(std::max(span.Size() / longest,
    span.X.Width() / longest * span.Y.Width() / longest / (10 * AreaPerVertex)));

  input.Nodes = this->Lines.Nodes;
  for (const NetworkEdge& edge : this->Lines.Edges)
  {
    input.Segments.push_back(edge.Ends);
  }
  input.Inside = [this](Vector2 point) { return this->Outline.Encloses(point); };
  input.LongestEdge = longest;
  input.SmallestRadius =
    std::min(std::min(longest, span.Size()) / FinestGrading, this->Spacing / ClusterRatio);
  input.Watch = [&](std::size_t vertices)
  { this->Threads.ForEach(1, [&](int /*once*/) { requireRoom(static_cast<double>(vertices)); }); };
  RefinedMesh refined = Refine(input);
  if (refined.Triangles.empty())
  {
    throw InputError(
      Message("The domain is too thin to be meshed: it is less than a hundred-thousandth as "
              "wide as it is long.")
        .Remedy(TurnOn("NormalizeAxes"))
        .Or(Change("Domain")));
  }

  const CutSettings cutting{ this->Settings.ShoreValue,
    LineValueTolerance * this->Settings.ValueRange,
    Length(this->Data.Rounding) + 8 * Epsilon * span.Magnitude(), this->Data.Axes };
  auto [mesh, cuts] = CutAlongLines(std::move(refined), this->Lines, cutting, this->Threads);
  requireRoom(mesh.SiteCount());
  return { std::move(cuts),
    std::make_shared<CachedTriangulation>(this->Data, std::move(mesh), this->Settings.Extent),
    this->Lines.Resolution };
}

}
