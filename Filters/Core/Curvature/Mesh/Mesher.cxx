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
/// is wider than half the sites' spacing, since the data could then resolve it.
constexpr double WidestGap = 0.007;

/// Sites that are closer than their mean spacing over this share one vertex.
constexpr double ClusterRatio = 6;

/// A triangle this many times smaller than the longest edge is too small to be seen.
constexpr double FinestGrading = 25;

/// In squares of the longest edge: two equilateral triangles, or sqrt(3) / 2.
constexpr double MostAreaPerVertex = 0.87;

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

std::vector<Line> OutlineOfBox(const Box& box, const Scaling& axes)
{
  const Vector2 low = axes.ToSite({ box.X.Low, box.Y.Low });
  const Vector2 high = axes.ToSite({ box.X.High, box.Y.High });
  const Vector2 right{ high.X, low.Y };
  const Vector2 left{ low.X, high.Y };
  return { { low, right }, { right, high }, { high, left }, { left, low } };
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

DomainMesh Mesher::Through(Buffer<Vector2> points, const std::vector<Line>& guides) const
{
  RefinementInput input;
  input.Seeds = std::move(points);
  input.VertexClearance = DomainMesh::CoincidenceAt(this->Lines.Resolution) / 2;
  input.SegmentClearance = this->Lines.Resolution;
  return this->Build(std::move(input), guides);
}

DomainMesh Mesher::Following(std::size_t most) const
{
  const double separation = std::max(
    this->Lines.Resolution, std::min(this->Spacing / ClusterRatio, this->Settings.LongestEdge / 2));
  RefinementInput input;
  input.Seeds = Thinned(this->Sites, separation, most);
  input.VertexClearance = separation;
  input.SegmentClearance = separation / 2;
  return this->Build(std::move(input), {});
}

bool Mesher::IsUnbrokenAlong(Vector2 direction) const
{
  // Sweeps a line across the domain. It crosses the outline twice for each piece that it meets.
  std::vector<std::pair<double, int>> events;
  for (const auto& [from, to] : OutlineAmong(this->Settings.Lines))
  {
    const double start = Cross(direction, from);
    const double end = Cross(direction, to);
    events.emplace_back(std::min(start, end), 1);
    events.emplace_back(std::max(start, end), -1);
  }
  std::sort(events.begin(), events.end());
  int crossings = 0;
  for (const auto& [offset, change] : events)
  {
    crossings += change;
    if (crossings > 2)
    {
      return false;
    }
  }
  return std::none_of(
    this->Lines.Edges.begin(), this->Lines.Edges.end(), std::mem_fn(&NetworkEdge::Fault));
}

void Mesher::Constrain(RefinementInput& input, const Network& network) const
{
  input.Nodes = network.Nodes;
  for (const NetworkEdge& edge : network.Edges)
  {
    input.Segments.push_back(edge.Ends);
  }
  input.Inside = [this](Vector2 point) { return this->Outline.Encloses(point); };
}

double Mesher::FewestVertices() const
{
  const double longest = this->Settings.LongestEdge;
  if (longest >= this->Span.Size() / EdgesAcross)
  {
    // Too few to be worth a count.
    return 0;
  }
  double length = 0;
  for (const NetworkEdge& edge : this->Lines.Edges)
  {
    const auto [from, to] = this->Lines.LineOf(edge);
    length += Length(to - from);
  }
  // The area is that of a triangulation so coarse that nothing is refined.
  RefinementInput input;
  this->Constrain(input, this->Lines);
  input.LongestEdge = input.SmallestRadius = std::numeric_limits<float>::max();
  input.Watch = [](std::size_t /*vertices*/) {};
  const RefinedMesh coarse = Refine(input);
  const Buffer<Vector2>& v = coarse.Vertices;
  double area = 0;
  for (const auto& [a, b, c] : coarse.Triangles)
  {
    area += Cross(v[b] - v[a], v[c] - v[a]) / 2;
  }
  return std::max(length / longest, area / longest / longest / MostAreaPerVertex);
}

void Mesher::RequireRoom(double vertices) const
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
}

DomainMesh Mesher::Build(RefinementInput input, const std::vector<Line>& guides) const
{
  this->RequireRoom(this->FewestVertices());
  std::optional<Network> guided;
  if (!guides.empty())
  {
    std::vector<DrawnSegment> drawn = this->Settings.Lines;
    for (const Line& guide : guides)
    {
      drawn.push_back({ guide, LineKind::Guide });
    }
    guided = NetworkOf(drawn, this->Span, this->Threads);
  }
  const Network& network = guided ? *guided : this->Lines;
  this->Constrain(input, network);
  const double longest = this->Settings.LongestEdge;
  const Box& span = this->Span;
  input.LongestEdge = longest;
  input.SmallestRadius =
    std::min(std::min(longest, span.Size()) / FinestGrading, this->Spacing / ClusterRatio);
  input.Watch = [&](std::size_t vertices)
  {
    this->Threads.ForEach(
      1, [&](int /*once*/) { this->RequireRoom(static_cast<double>(vertices)); });
  };
  RefinedMesh refined = Refine(input);
  if (refined.Triangles.empty())
  {
    throw InputError(
      Message("The domain is too thin to be meshed: it is less than a hundred-thousandth as "
              "wide as it is long.")
        .Remedy(TurnOn("NormalizeAxes"))
        .Or(Change("Domain")));
  }

  // The mesh is not cut along guides.
  const auto onGuideAlone = [&](const EdgeOnSegment& edge)
  {
    const NetworkEdge& line = network.Edges[edge.SegmentNumber];
    return guided && !line.Outline && !line.Fault && !line.Held();
  };
  std::vector<EdgeOnSegment>& cut = refined.Constrained;
  cut.erase(std::remove_if(cut.begin(), cut.end(), onGuideAlone), cut.end());

  const CutSettings cutting{ this->Settings.ShoreValue, this->Settings.ValueRange,
    Length(this->Data.Rounding) + 8 * Epsilon * span.Magnitude(), this->Data.Axes };
  auto [mesh, cuts] = CutAlongLines(std::move(refined), network, cutting, this->Threads);
  this->RequireRoom(mesh.SiteCount());
  return { std::move(cuts),
    std::make_shared<CachedTriangulation>(this->Data, std::move(mesh), this->Settings.Extent),
    this->Lines.Resolution };
}

}
