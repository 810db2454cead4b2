#ifndef BoundedSurfaces_Core_Grid_Scheme_NodeConditions_h
#define BoundedSurfaces_Core_Grid_Scheme_NodeConditions_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// The conditions for a surface's promise that involve one node's gradient only. Both methods work
/// on `count` consecutive nodes of a row, and leave the surface alone.
class NodeConditions
{
public:
  /// See Margin::Reserve.
  NodeConditions(const Surface& surface, double reserve);

  /// The gradients, moved to meet the conditions. NaN where the bounds leave no room for the
  /// positive slope that Strict needs.
  void Project(std::size_t first, int count, Vector2* gradients) const;

  /// The gradients, with their components along and across the diagonal shrunk by these factors
  /// or more, so that they still meet the conditions.
  void Shrink(std::size_t first, int count, const double* along, const double* across,
    Vector2* gradients) const;

private:
  Box Room(std::size_t node) const;
  double LeastSlope(std::size_t node) const;
  Vector2 ProjectedAt(std::size_t node) const;
  Vector2 Shrunk(std::size_t node, double along, double across) const;

  const Surface& Subject;
  Promise Promised;
  double Reserve;
  bool Confined;
  /// The only condition is a slope of at least zero.
  bool Plain;
};

}

#endif
