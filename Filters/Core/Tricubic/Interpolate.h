#ifndef BoundedSurfaces_Core_Tricubic_Interpolate_h
#define BoundedSurfaces_Core_Tricubic_Interpolate_h

// The way in for tables and volumes. Admit comes first.

#include "Core/Tricubic/Sampling/Sampling.h"

namespace bounded::tricubic
{

/// The certified spline over some nodes, which must be all if the promise is monotone. The table
/// must have the grid's nodes within Reach of them. It refers to `grid`.
CertifiedSpline Interpolate(const Grid& grid, const Table& table, const Promise& promise,
  const Block& nodes, Executor& threads);

/// Samples some points of the grid with `refinement` segments for each cell.
void Refine(const CertifiedSpline& spline, int refinement, const Block& points,
  const Columns& columns, Executor& threads);

/// The nodes that FitAndRefine needs in its table.
Block NodesToRefine(const Grid& grid, const Promise& promise, int refinement, const Block& points);

/// Interpolate and Refine in one; returns the proven range of the points' cells. No sample depends
/// on which others are asked for. Unless the promise is monotone, it fits, proves and samples one
/// tile at a time, and never holds the whole spline.
Interval FitAndRefine(const Grid& grid, const Table& table, const Promise& promise, int refinement,
  const Block& points, const Columns& columns, Executor& threads);

}

#endif
