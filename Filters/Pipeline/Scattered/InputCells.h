#ifndef BoundedSurfaces_Pipeline_Scattered_InputCells_h
#define BoundedSurfaces_Pipeline_Scattered_InputCells_h

#include "Core/Scattered/Sites/Plane.h"
#include "Core/Scattered/Triangulation/Extension.h"
#include "Pipeline/Job.h"

#include <vtkDataSet.h>

namespace bounded
{

// Cells that are hidden, or copies of another piece's, are passed over.

/// The two-dimensional cells, cut into triangles of points.
Buffer<Triangle> TrianglesOf(vtkDataSet* input);

/// The segments of the lines of each of the Boundary's data sets or, if it has none, the edges of
/// its polygons. Their ends are in the sites' CRS. Throws InputError if no Boundary is connected.
std::vector<Line> BoundaryLinesOf(const Job& job, const Plane& plane);

}

#endif
