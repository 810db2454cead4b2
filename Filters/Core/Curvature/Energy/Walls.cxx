#include "Core/Curvature/Energy/Walls.h"

#include <set>

namespace bounded::curvature
{
namespace
{

/// A wall's slope would span the values' range within a tenth of the map.
constexpr double LeastWallSlope = 10;
/// The triangles at a vertex fill half a turn along a line, three quarters where the ends of a wall
/// are joined, and a whole turn at a loose end. This is 0.7 turns.
constexpr double LeastAngleAtWallEnds = 4.4;

}

Walls FindWalls(const Problem& problem)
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
  Walls walls{ Vector(problem.Triangles.size(), 1.0), std::vector<bool>(problem.Vertices.size()) };
  if (front.empty())
  {
    return walls;
  }
  Vector angles(problem.Vertices.size(), 0.0);
  std::vector<std::vector<Index>> neighbours(problem.Vertices.size());
  for (const Triangle& t : problem.Triangles)
  {
    for (int k = 0; k < 3; ++k)
    {
      neighbours[t[k]].insert(neighbours[t[k]].end(), { t[After(k)], t[Before(k)] });
      const Vector2 out = problem.Vertices[t[After(k)]] - problem.Vertices[t[k]];
      const Vector2 back = problem.Vertices[t[Before(k)]] - problem.Vertices[t[k]];
      angles[t[k]] += std::atan2(Cross(out, back), Dot(out, back));
    }
  }
  for (const auto& [thickness, vertex] : front)
  {
    walls.IsEnd[vertex] = angles[vertex] > LeastAngleAtWallEnds;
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
  std::transform(problem.Triangles.begin(), problem.Triangles.end(), walls.Stiffness.begin(),
    [&](const Triangle& t) {
      return std::pow(std::min({ distances[t[0]], distances[t[1]], distances[t[2]] }) / reach, 2);
    });
  return walls;
}

}
