#ifndef BoundedSurfaces_Core_Scattered_Gradients_NearRing_h
#define BoundedSurfaces_Core_Scattered_Gradients_NearRing_h

#include "Core/Scattered/Triangulation/Mesh.h"

#include <algorithm>
#include <vector>

namespace bounded
{

/// A site's ring, less the sites on the boundary that are far from it. The long edges along a hull
/// would bring in values from across the map.
inline std::vector<Index> NearRing(const Mesh& mesh, Index site)
{
  // Three neighbours with their gradients settle a cubic. Among random sites, hardly any neighbour
  // is this many times further than the third.
  constexpr std::size_t fewest = 3;
  constexpr double farOff = 8;

  const auto distance = [&](Index other) { return Length(mesh.Sites[other] - mesh.Sites[site]); };
  std::vector<Index> ring;
  std::vector<double> distances;
  mesh.ForEachNeighbour(site,
    [&](Index other)
    {
      ring.push_back(other);
      distances.push_back(distance(other));
    });
  if (ring.size() <= fewest)
  {
    return ring;
  }
  std::sort(distances.begin(), distances.end());
  const auto isFar = [&](Index other)
  {
    const Mesh::EdgeRange star = mesh.Star(other);
    return distance(other) > farOff * distances[fewest - 1] &&
      std::any_of(
        star.begin(), star.end(), [&](Index edge) { return mesh.Twins[edge] == NoIndex; });
  };
  ring.erase(std::remove_if(ring.begin(), ring.end(), isFar), ring.end());
  return ring;
}

}

#endif
