#include "Core/Curvature/Lines/Joining.h"

#include <set>

namespace bounded::curvature
{
namespace
{

using EdgesAtNodes = std::vector<std::vector<Index>>;

/// The edges that the network reaches from `start` within the distance `reach`.
std::set<Index> EdgesWithin(
  const Network& network, const EdgesAtNodes& edgesAt, Index start, double reach)
{
  std::set<Index> reached;
  std::set<std::pair<double, Index>> front{ { 0.0, start } };
  while (!front.empty() && front.begin()->first <= reach)
  {
    const auto [distance, node] = *front.begin();
    front.erase(front.begin());
    for (const Index edge : edgesAt[node])
    {
      if (reached.insert(edge).second)
      {
        const auto [from, to] = network.Edges[edge].Ends;
        front.emplace(
          distance + Length(network.Nodes[to] - network.Nodes[from]), from == node ? to : from);
      }
    }
  }
  return reached;
}

DrawnSegment AsBreakLine(const Network& network, const NetworkEdge& edge)
{
  return { network.LineOf(edge), LineKind::BreakLine, { edge.Values[0].Low, edge.Values[1].Low } };
}

}

std::vector<DrawnSegment> LinksAcrossGaps(
  const Network& network, const SegmentTree& outline, double tolerance)
{
  EdgesAtNodes edgesAt(network.Nodes.size());
  for (Index edge = 0; edge < static_cast<Index>(network.Edges.size()); ++edge)
  {
    for (const Index node : network.Edges[edge].Ends)
    {
      edgesAt[node].push_back(edge);
    }
  }
  const SegmentGrid grid = network.Grid();
  std::vector<bool> joined(edgesAt.size(), false);
  std::vector<DrawnSegment> links;
  for (Index node = 0; node < static_cast<Index>(edgesAt.size()); ++node)
  {
    const Vector2 end = network.Nodes[node];
    if (edgesAt[node].size() != 1 || joined[node] || !outline.Encloses(end))
    {
      continue;
    }
    const NetworkEdge& own = network.Edges[edgesAt[node].front()];
    // The end is already connected to its own line, and to one that it has just overshot.
    const std::set<Index> connected = EdgesWithin(network, edgesAt, node, 2 * tolerance);
    Index nearest = NoIndex;
    double gap = tolerance;
    for (const Index edge : grid.Near(end, tolerance))
    {
      const double distance = Distance(grid[edge], end);
      if (distance < gap && connected.count(edge) == 0 && (own.Fault || network.Edges[edge].Held()))
      {
        nearest = edge;
        gap = distance;
      }
    }
    if (nearest == NoIndex)
    {
      continue;
    }

    // Two loose ends get one link between them, and not one each.
    const NetworkEdge& other = network.Edges[nearest];
    Vector2 target = NearestOn(grid[nearest], end);
    for (const Index far : other.Ends)
    {
      if (edgesAt[far].size() == 1 && Length(network.Nodes[far] - end) < tolerance)
      {
        target = network.Nodes[far];
        joined[far] = true;
      }
    }
    links.push_back({ { end, target }, own.Fault ? LineKind::Fault : LineKind::BreakLine });
    if (!own.Fault)
    {
      links.back().Values = { AsBreakLine(network, own).ValueAt(end),
        AsBreakLine(network, other).ValueAt(target) };
    }
  }
  return links;
}

}
