#include "Core/Curvature/Energy/Walls.h"

#include <set>

namespace bounded::curvature
{
namespace
{

/// A wall's slope would span the values' range within a tenth of the map.
constexpr double LeastWallSlope = 10;

}

Vector StiffnessBesideWalls(const Problem& problem)
{
  const auto length = [&](Index a, Index b)
  { return Length(problem.Vertices[a] - problem.Vertices[b]); };
  // Dijkstra's search through the mesh, which starts at each wall with its thickness.
  std::set<std::pair<double, Index>> front;
  for (const Triangle& t : problem.Triangles)
  {
    for (int k = 0; k < 3; ++k)
    {
      const Index a = t[k];
      const Index b = t[After(k)];
      if (std::abs(problem.Held[3 * a] - problem.Held[3 * b]) > LeastWallSlope * length(a, b))
      {
        front.insert({ { length(a, b), a }, { length(a, b), b } });
      }
    }
  }
  Vector shares(problem.Triangles.size(), 1.0);
  if (front.empty())
  {
    return shares;
  }
  std::vector<std::vector<Index>> neighbours(problem.Vertices.size());
  for (const Triangle& t : problem.Triangles)
  {
    for (int k = 0; k < 3; ++k)
    {
      neighbours[t[k]].insert(neighbours[t[k]].end(), { t[After(k)], t[Before(k)] });
    }
  }
  // Beyond their spacing, the data hold the plate.
  const double reach = problem.Spacing();
  Vector distances(problem.Vertices.size(), reach);
  while (!front.empty())
  {
    const auto [distance, vertex] = *front.begin();
    front.erase(front.begin());
    if (distance < distances[vertex])
    {
      distances[vertex] = distance;
      for (const Index other : neighbours[vertex])
      {
        front.emplace(distance + length(vertex, other), other);
      }
    }
  }
  std::transform(problem.Triangles.begin(), problem.Triangles.end(), shares.begin(),
    [&](const Triangle& t) {
      return std::pow(std::min({ distances[t[0]], distances[t[1]], distances[t[2]] }) / reach, 2);
    });
  return shares;
}

}
