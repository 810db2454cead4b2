#ifndef BoundedSurfaces_Core_Curvature_Energy_Walls_h
#define BoundedSurfaces_Core_Curvature_Energy_Walls_h

#include "Core/Curvature/Energy/Problem.h"

namespace bounded::curvature
{

/// Where two lines of unlike values almost touch, as at the ends of a retaining wall, a stiff plate
/// would carry the slope between them far into the ground.
struct Walls
{
  /// For each triangle, the share of its bending stiffness that it keeps. It grows with the square
  /// of the distance from a wall, and tension takes the place of the rest.
  Vector Stiffness;
  /// For each vertex, whether a wall ends there. Such a vertex has one slope for the wall's face
  /// and for the ground beside it.
  std::vector<bool> IsEnd;
};

Walls FindWalls(const Problem& problem);

}

#endif
