#ifndef BoundedSurfaces_Pipeline_Scattered_Curvature_h
#define BoundedSurfaces_Pipeline_Scattered_Curvature_h

// What minimum curvature needs of VTK's data model beyond the other schemes.

#include "Pipeline/Scattered/Interpolation.h"
#include "Pipeline/Scattered/Rows.h"

namespace bounded
{

constexpr int FaultsPort = ZonesPort + 1;
constexpr int BreakLinesPort = ZonesPort + 2;

/// Reads the lines, and fits one array. The thickness of a stacked layer gets only the faults: all
/// else is about Scalars, whose creases the layer inherits. Collective.
Interpolant BuildCurvature(const Job& job, const ScatteredRequest& request, const Plane& plane,
  const ArrayChoice& array, Rows rows, const ScatteredOptions& fitting,
  TriangulationCache& triangulations);

/// Samples a surface at the points of the job's output, which are triangles of another mesh with
/// the same faults. A point on a fault gets the side that its own triangles are on.
void ReadWithinCells(const Job& job, const Interpolant& interpolant, const Columns& columns);

}

#endif
