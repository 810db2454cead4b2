#include "Core/Scattered/Stacking/Estimates.h"

namespace bounded
{
namespace
{

/// The edges around the domain, from all ranks. They are few beside its sites. Collective.
std::vector<Line> BorderOf(const Region& domain, Team& team)
{
  const Mesh& mesh = domain.Triangulation;
  Buffer<Line> own;
  for (Index edge = 0; edge < 3 * mesh.TriangleCount(); ++edge)
  {
    if (mesh.Twins[edge] == NoIndex && domain.OwnsTriangle(Mesh::TriangleOf(edge)))
    {
      own.push_back({ mesh.Sites[mesh.From(edge)], mesh.Sites[mesh.To(edge)] });
    }
  }
  std::vector<Line> border;
  for (const Buffer<Line>& ofRank : team.GatherLists(own))
  {
    border.insert(border.end(), ofRank.begin(), ofRank.end());
  }
  return border;
}

Vector2 NearestOnBorder(const std::vector<Line>& border, Vector2 position)
{
  Vector2 nearest = position;
  double least = Infinity;
  for (const auto& [from, to] : border)
  {
    const Vector2 edge = to - from;
    const Vector2 foot =
      from + std::clamp(Dot(position - from, edge) / Dot(edge, edge), 0.0, 1.0) * edge;
    const double square = Dot(position - foot, position - foot);
    // Of two that are as near, the choice must not depend on the order of the edges.
    if (square < least || (square == least && foot < nearest))
    {
      least = square;
      nearest = foot;
    }
  }
  return nearest;
}

}

Buffer<SurfaceEstimate> EstimateAt(
  const Interpolation& fitted, const Buffer<Vector2>& positions, Executor& executor, Team& team)
{
  const TriangulatedSites& triangulated = fitted.Triangulated->Sites;
  // A point that is computed on a slanted edge misses it by a few roundings.
  const double miss = 8 * Epsilon * triangulated.Span.Magnitude();
  const auto read = [&](const Buffer<Vector2>& sites)
  {
    return ReadPositions(fitted.Certified, fitted.Triangulated->Finder(executor), sites,
      triangulated.Rounding + Vector2{ miss, miss }, executor, team);
  };
  Buffer<Vector2> sites(positions.size());
  executor.ForEach(
    sites.size(), [&](std::size_t i) { sites[i] = triangulated.Axes.ToSite(positions[i]); });
  const Buffer<Reading> inside = read(sites);

  Buffer<Vector2> outside;
  for (std::size_t i = 0; i < sites.size(); ++i)
  {
    if (std::isnan(inside[i].Value))
    {
      outside.push_back(sites[i]);
    }
  }
  const std::vector<Line> border = BorderOf(triangulated.Domain(), team);
  executor.ForEach(
    outside.size(), [&](std::size_t i) { outside[i] = NearestOnBorder(border, outside[i]); });
  const Buffer<Reading> onBorder = read(outside);

  Buffer<SurfaceEstimate> estimates(sites.size());
  for (std::size_t i = 0, next = 0; i < sites.size(); ++i)
  {
    const bool beyond = std::isnan(inside[i].Value);
    estimates[i] = { beyond ? onBorder[next++].Value : inside[i].Value, beyond };
  }
  return estimates;
}

}
