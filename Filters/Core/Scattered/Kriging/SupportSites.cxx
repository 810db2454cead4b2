#include "Core/Scattered/Kriging/SupportSites.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Kriging/Routing.h"

namespace bounded
{
namespace
{

/// One node at each position, on its owner, with the side of its smallest leaf.
Buffer<Quadtree::Node> DistinctNodes(Buffer<Quadtree::Node> nodes, const KrigingSites& data,
  const Box& box, Executor& executor, Team& team)
{
  nodes = SendToOwners(
    std::move(nodes),
    [&](const Quadtree::Node& node) { return data.OwnerOf(data.LocalInRoot(node.Position)); },
    team);
  Buffer<Vector2> positions(nodes.size());
  executor.ForEach(nodes.size(), [&](std::size_t i) { positions[i] = nodes[i].Position; });
  Buffer<Quadtree::Node> distinct;
  for (const CurveEntry& entry : SortAlong(HilbertCurve(box), positions, executor))
  {
    const Quadtree::Node& node = nodes[entry.Item];
    if (distinct.empty() || distinct.back().Position != node.Position)
    {
      distinct.push_back(node);
    }
    distinct.back().Side = std::min(distinct.back().Side, node.Side);
  }
  return distinct;
}

void SampleMovedNodes(
  Buffer<Quadtree::Node>& nodes, const KrigedField& field, Executor& executor, Team& team)
{
  Buffer<Vector2> positions;
  for (const Quadtree::Node& node : nodes)
  {
    if (std::isnan(node.Field.Value))
    {
      positions.push_back(node.Position);
    }
  }
  const Buffer<Sample> samples = field.At(positions, executor, team);
  auto sample = samples.begin();
  for (Quadtree::Node& node : nodes)
  {
    node.Field = std::isnan(node.Field.Value) ? *sample++ : node.Field;
  }
}

/// Whether a datum is a support site.
bool IsHeld(const KrigingSite& site, const KrigedField& exact, const Box& box)
{
  return exact.Interpolates(site) && box.Contains(site.Position);
}

/// Whether the support sites' hull would be less than the box with `datum` in place of `node`.
bool SpansBox(Vector2 node, Vector2 datum, const Box& box)
{
  const bool atEndOfX = node.X == box.X.Low || node.X == box.X.High;
  const bool atEndOfY = node.Y == box.Y.Low || node.Y == box.Y.High;
  return (atEndOfX && atEndOfY) || (atEndOfX && node.X != datum.X) ||
    (atEndOfY && node.Y != datum.Y);
}

/// Drops the nodes that would make slivers with a held datum. `map` is the quadtree's metric.
void MakeRoomForData(Quadtree& tree, const Metric& map, const KrigedField& exact, const Box& box,
  Executor& executor, Team& team)
{
  const KrigingSites& data = exact.Sites();
  Buffer<NeighbourQuery> queries(tree.Nodes.size());
  executor.ForEach(
    queries.size(), [&](std::size_t i) { queries[i] = { data.ToLocal(tree.Nodes[i].Position) }; });
  const NeighbourLists near = exact.Search().Nearest(queries, { 1 }, executor, team);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < queries.size(); ++i)
  {
    const Quadtree::Node& node = tree.Nodes[i];
    const KrigingSite& site = near.Site(*near.Of(i), data);
    const bool close =
      Length(map(site.Position - node.Position)) < Quadtree::Clearance * node.Side * tree.LocalSide;
    if (!IsHeld(site, exact, box) ||
      (site.Position != node.Position && (!close || SpansBox(node.Position, site.Position, box))))
    {
      tree.Nodes[kept++] = node;
    }
  }
  tree.Nodes.resize(kept);
}

}

SupportSites PlaceSupportSites(const KrigedField& field, const Box& box, Interval allowed,
  Executor& executor, Team& team, const KrigedField* exact)
{
  // Further out, squared distances would overflow.
  constexpr double farthest = 1e100;
  const Vector2 low = field.Sites().ToLocal({ box.X.Low, box.Y.Low });
  const Vector2 high = field.Sites().ToLocal({ box.X.High, box.Y.High });
  if (!(box.X.Width() > 0 && box.Y.Width() > 0 && Length(low) + Length(high) < farthest))
  {
    throw InputError(Text("The map's box, from (", box.X.Low, ", ", box.Y.Low, ") to (", box.X.High,
      ", ", box.Y.High, "), must be finite and have an area."));
  }
  Quadtree tree = RefineQuadtree(field, box, allowed, executor, team);
  tree.Nodes = DistinctNodes(std::move(tree.Nodes), field.Sites(), box, executor, team);
  SampleMovedNodes(tree.Nodes, field, executor, team);

  const KrigedField& holding = exact ? *exact : field;
  Buffer<Vector2> held;
  for (const KrigingSite& site : holding.Sites().Own)
  {
    if (IsHeld(site, holding, box))
    {
      held.push_back(site.Position);
    }
  }
  if (team.Any(!held.empty()))
  {
    MakeRoomForData(tree, field.Sites().Map, holding, box, executor, team);
  }

  SupportSites result;
  result.AxisFactors = tree.AxisFactors;
  const Buffer<Sample> samples = field.At(held, executor, team);
  for (std::size_t i = 0; i < samples.size(); ++i)
  {
    result.Add(held[i], samples[i], 0);
  }
  for (const Quadtree::Node& node : tree.Nodes)
  {
    result.Add(node.Position, node.Field, node.Side * tree.Step.X);
  }
  return result;
}

}
