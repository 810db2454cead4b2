#include "Core/Curvature/Lines/Network.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Polygons/Geos.h"

namespace bounded::curvature
{
namespace
{

/// The lattice has this many steps across the domain: finer than any map is drawn, and coarse
/// enough that the thinnest triangle between two lines keeps ten digits of its height.
constexpr double LatticeSteps = 1 << 17;

/// Rounding can bring an edge close to a node that it passed. Each further pass routes it through
/// that node (Halperin and Packer 2002), and few are left after the second.
constexpr int MostPasses = 4;

/// In steps of the lattice: each pass moves a line by at most half a diagonal.
constexpr double LargestDrift = 3;

/// Each crossing makes a block and a dozen vertices, so more would take minutes and gigabytes.
constexpr std::int64_t MostCrossings = 100'000;

/// Whole coordinates that have the sides of the domain's box among their lines.
class Lattice
{
public:
  explicit Lattice(const Box& domain)
    // A step must also be far longer than the coordinates' rounding.
    : Step(std::max(domain.Size() / LatticeSteps, 1000 * Epsilon * domain.Magnitude()))
    , Domain(domain)
    , Counts{ std::ceil(domain.X.Width() / this->Step), std::ceil(domain.Y.Width() / this->Step) }
  {
  }

  Vector2 FromSite(Vector2 p) const
  {
    return { (p.X - this->Domain.X.Low) / this->Domain.X.Width() * this->Counts.X,
      (p.Y - this->Domain.Y.Low) / this->Domain.Y.Width() * this->Counts.Y };
  }

  Vector2 ToSite(Vector2 p) const
  {
    const auto along = [](Interval side, double share)
    { return share == 1 ? side.High : side.Low + share * side.Width(); };
    return { along(this->Domain.X, p.X / this->Counts.X),
      along(this->Domain.Y, p.Y / this->Counts.Y) };
  }

  const double Step;

private:
  Box Domain;
  Vector2 Counts;
};

/// The parts of the segments that are within `box`.
std::vector<DrawnSegment> ClippedTo(const Box& box, const std::vector<DrawnSegment>& drawn)
{
  std::vector<DrawnSegment> kept;
  for (const DrawnSegment& segment : drawn)
  {
    const Vector2 from = segment.Ends[0];
    const Vector2 along = segment.Ends[1] - from;
    const auto within = [](Interval side, double start, double rate)
    {
      if (rate == 0)
      {
        return side.Contains(start) ? Interval::Everything() : Interval{};
      }
      Interval shares;
      shares.Add((side.Low - start) / rate);
      shares.Add((side.High - start) / rate);
      return shares;
    };
    const Interval shares = Intersection(
      { 0, 1 }, Intersection(within(box.X, from.X, along.X), within(box.Y, from.Y, along.Y)));
    if (shares.Low < shares.High && along != Vector2{ 0, 0 })
    {
      Line ends{ from + shares.Low * along,
        shares.High == 1 ? segment.Ends[1] : from + shares.High * along };
      for (Vector2& end : ends) // a far end leaves its rounding in the clipped one
      {
        end = { box.X.Nearest(end.X), box.Y.Nearest(end.Y) };
      }
      kept.push_back(
        { ends, segment.Kind, { segment.ValueAt(ends[0]), segment.ValueAt(ends[1]) } });
    }
  }
  std::stable_sort(kept.begin(), kept.end(),
    [](const DrawnSegment& a, const DrawnSegment& b) { return a.Kind < b.Kind; });
  return kept;
}

void RequireFewCrossings(const SegmentGrid& grid, std::size_t count, Executor& executor)
{
  constexpr std::size_t batch = 256;
  std::int64_t crossings = 0;
  for (std::size_t first = 0; first < count; first += batch)
  {
    const auto countFrom = [&](std::size_t begin, std::size_t end)
    {
      std::int64_t found = 0;
      for (auto i = static_cast<Index>(first + begin); i < static_cast<Index>(first + end); ++i)
      {
        for (const Index other : grid.Near(grid[i], 0))
        {
          found += static_cast<int>(other > i && Crossing(grid[i], grid[other]));
        }
      }
      return found;
    };
    crossings += executor.Reduce(
      std::min(batch, count - first), batch, std::int64_t{ 0 }, countFrom, std::plus<>());
    if (crossings > MostCrossings)
    {
      throw InputError(
        Message("The faults and break lines cross more than ", MostCrossings, " times.")
          .Remedy("check that the points of each line are in order")
          .Or("give fewer lines"));
    }
  }
}

/// Numbers the ends of rounded segments.
Network Connected(const std::vector<Line>& segments)
{
  Network network;
  Buffer<Vector2>& nodes = network.Nodes;
  for (const Line& segment : segments)
  {
    nodes.insert(nodes.end(), segment.begin(), segment.end());
  }
  std::sort(nodes.begin(), nodes.end());
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  const auto numberOf = [&](Vector2 p)
  { return static_cast<Index>(std::lower_bound(nodes.begin(), nodes.end(), p) - nodes.begin()); };
  for (const auto& [from, to] : segments)
  {
    network.Edges.push_back({ { numberOf(from), numberOf(to) } });
  }
  return network;
}

/// Flags each node that is within `reach` of an edge that does not end at it, and that edge's ends.
std::vector<bool> CrowdedNodes(const Network& network, double reach)
{
  const SegmentGrid grid = network.Grid();
  std::vector<bool> crowded(network.Nodes.size(), false);
  for (Index node = 0; node < static_cast<Index>(crowded.size()); ++node)
  {
    for (const Index edge : grid.Near(network.Nodes[node], reach))
    {
      const auto [from, to] = network.Edges[edge].Ends;
      if (from != node && to != node && Distance(grid[edge], network.Nodes[node]) < reach)
      {
        crowded[node] = crowded[from] = crowded[to] = true;
      }
    }
  }
  return crowded;
}

/// In the lattice's coordinates.
Network Rounded(const std::vector<DrawnSegment>& drawn, const Lattice& lattice, Executor& executor)
{
  std::vector<Line> segments;
  segments.reserve(drawn.size());
  for (const DrawnSegment& segment : drawn)
  {
    segments.push_back({ lattice.FromSite(segment.Ends[0]), lattice.FromSite(segment.Ends[1]) });
  }
  for (int pass = 1;; ++pass)
  {
    executor.ForEach(1, [&](int /*once*/) { segments = SnapRound(segments); });
    Network network = Connected(segments);
    const std::vector<bool> touching = CrowdedNodes(network, 0.5);
    if (pass == MostPasses || std::count(touching.begin(), touching.end(), true) == 0)
    {
      return network;
    }
  }
}

/// The point of the drawn lines that was rounded to `node`: one of their own, else a crossing.
Vector2 Unrounded(Vector2 node, const SegmentGrid& drawn, double step)
{
  std::vector<Line> near;
  for (const Index segment : drawn.Near(node, step))
  {
    if (Distance(drawn[segment], node) < step)
    {
      near.push_back(drawn[segment]);
    }
  }
  if (near.empty())
  {
    return node;
  }
  for (const Vector2 end : near.front())
  {
    if (Length(end - node) < step)
    {
      return end;
    }
  }
  for (const Line& other : near)
  {
    for (const Vector2 point : { other[0], other[1], Crossing(near[0], other).value_or(other[0]) })
    {
      if (Length(point - node) < step)
      {
        return NearestOn(near.front(), point);
      }
    }
  }
  return NearestOn(near.front(), node);
}

/// Gives each edge the kinds and values of the drawn segments that it runs along.
void Label(Network& network, const std::vector<DrawnSegment>& drawn, const SegmentGrid& grid)
{
  const double drift = LargestDrift * network.Resolution;
  for (NetworkEdge& edge : network.Edges)
  {
    const Line line = network.LineOf(edge);
    const auto gapTo = [&](Index segment)
    { return std::max(Distance(grid[segment], line[0]), Distance(grid[segment], line[1])); };
    const std::vector<Index> near = grid.Near(line[0], drift);
    double nearest = drift;
    for (const Index segment : near)
    {
      nearest = std::min(nearest, gapTo(segment));
    }
    for (const Index number : near)
    {
      // An edge that lies exactly on one segment may still stand for another that was merged.
      if (gapTo(number) > std::min(drift, 2 * nearest + 1.5 * network.Resolution))
      {
        continue;
      }
      const DrawnSegment& segment = drawn[number];
      edge.Outline |= segment.Kind == LineKind::Outline;
      edge.Fault |= segment.Kind == LineKind::Fault;
      if (segment.Kind == LineKind::BreakLine)
      {
        edge.Values[0].Add(segment.ValueAt(line[0]));
        edge.Values[1].Add(segment.ValueAt(line[1]));
        const double share = std::min(1.0, drift / Length(segment.Ends[1] - segment.Ends[0]));
        edge.ValueRounding =
          std::max(edge.ValueRounding, share * std::abs(segment.Values[1] - segment.Values[0]));
      }
    }
  }
}

}

double DrawnSegment::ValueAt(Vector2 position) const
{
  const double share = ShareAlong(this->Ends, position);
  return share == 1 ? this->Values[1]
                    : this->Values[0] + share * (this->Values[1] - this->Values[0]);
}

SegmentGrid Network::Grid() const
{
  std::vector<Line> lines;
  lines.reserve(this->Edges.size());
  for (const NetworkEdge& edge : this->Edges)
  {
    lines.push_back(this->LineOf(edge));
  }
  return SegmentGrid(std::move(lines));
}

Network NetworkOf(const std::vector<DrawnSegment>& drawn, const Box& domain, Executor& executor)
{
  const Lattice lattice(domain);
  // The margin keeps the clipped ends from crowding the outline.
  const std::vector<DrawnSegment> near =
    ClippedTo(domain.Widened(10 * LargestDrift * lattice.Step), drawn);
  std::vector<Line> lines(near.size());
  std::transform(near.begin(), near.end(), lines.begin(), std::mem_fn(&DrawnSegment::Ends));
  const SegmentGrid grid(std::move(lines));
  RequireFewCrossings(grid, near.size(), executor);

  Network network = Rounded(near, lattice, executor);
  network.Resolution = lattice.Step;
  // Rounding has settled which lines meet. A node that has room goes back to where it was drawn,
  // so that no site changes its side of a fault, and the outline stays the domain's.
  const std::vector<bool> crowded = CrowdedNodes(network, LargestDrift);
  executor.ForEach(network.Nodes.size(),
    [&](std::size_t node)
    {
      const Vector2 rounded = lattice.ToSite(network.Nodes[node]);
      network.Nodes[node] = crowded[node] ? rounded : Unrounded(rounded, grid, lattice.Step);
    });
  Label(network, near, grid);
  return network;
}

}
