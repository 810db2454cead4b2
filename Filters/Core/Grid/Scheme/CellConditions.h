#ifndef BoundedSurfaces_Core_Grid_Scheme_CellConditions_h
#define BoundedSurfaces_Core_Grid_Scheme_CellConditions_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// What consecutive cells of a row ask of their corners: factors for the gradients, 1 for nothing.
struct GradientScales
{
  /// In place of a factor: the corners are to be marked FallsBack.
  static constexpr double FallBack = -1;

  GradientScales From(std::size_t cell) const
  {
    return { this->Factors + cell, this->Starts + cell, this->Ends + cell };
  }

  /// For all four corners; on a monotone surface, for their slopes along the diagonal only.
  double* Factors;
  /// On a monotone surface, for the component across the diagonal, at its start and its end.
  double* Starts;
  double* Ends;
};

/// How far a Strict surface stays from a slope of zero.
struct Margin
{
  /// A node's slope stays above this share of its LeastRise.
  double Reserve = 0;
  /// The share of their limit that the sums of (10) and (11) may use.
  double Budget = 1;
};

/// Tests up to Strip::Length cells against sufficient conditions for the surface's promise, given
/// that their corners meet the NodeConditions. The conditions are linear and zero gradients meet
/// them, so shrinking the gradients always reaches them. Returns a bit for each cell that fails.
std::uint64_t CheckCells(const Surface& surface, Margin margin, std::size_t first, int count,
  const GradientScales& scales);

}

#endif
