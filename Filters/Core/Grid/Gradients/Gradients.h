#ifndef BoundedSurfaces_Core_Grid_Gradients_Gradients_h
#define BoundedSurfaces_Core_Grid_Gradients_Gradients_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// Sets the gradients of this rank's own nodes to those of the parabolas through three nodes in
/// line, one-sided beside a border or hole. `given`, per unit length, may be empty; it is taken
/// instead wherever it is finite.
void EstimateGradients(Surface& surface, const Buffer<Vector2>& given, const Division& division);

/// Algorithm 2 of Allemand-Giorgis et al.: gradients along the promised diagonal whose slope is
/// 1.5 lambda times the LeastRise. The sums of (10) and (11) stay within lambda of their limit.
void AdmissibleGradients(Surface& surface, double lambda, const Division& division);

/// The least rise along the promised diagonal of the cells around a node; infinite if it has none.
inline double LeastRise(const Surface& surface, std::size_t node)
{
  const Diagonal along = surface.Promised.Along;
  const auto corners = surface.Corners(0);
  const double* start = surface.Values.data() + corners[along.Start()];
  const double* end = surface.Values.data() + corners[along.End()];
  double least = Infinity;
  for (const std::size_t cell : surface.CellsAround(node))
  {
    least = surface.Exists(cell) ? std::min(least, end[cell] - start[cell]) : least;
  }
  return least;
}

}

#endif
