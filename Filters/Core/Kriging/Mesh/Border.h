#ifndef BoundedSurfaces_Core_Kriging_Mesh_Border_h
#define BoundedSurfaces_Core_Kriging_Mesh_Border_h

#include "Core/Kriging/Mesh/Quadtree.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded::kriging
{

/// The closed lines around a map, in plane coordinates.
std::vector<Line> BorderOf(const Box& box);
/// In one order, however the ranks divide the domain. Collective.
std::vector<Line> BorderOf(const TriangulatedSites& data, Team& team);

struct ClippedNodes
{
  /// The nodes well inside the border, and the sites on it.
  Buffer<Vector2> Positions;
  /// The border, divided at those sites.
  std::vector<Line> Pieces;
};

/// Drops the nodes outside the border, and moves those near it onto it. A vertex near it stays, and
/// gets a site on the border across from it, so that no sliver lies between the two.
ClippedNodes ClipToBorder(
  const Quadtree& tree, const std::vector<Line>& border, Executor& executor);

}

#endif
