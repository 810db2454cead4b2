#ifndef BoundedSurfaces_Pipeline_Scattered_InputCells_h
#define BoundedSurfaces_Pipeline_Scattered_InputCells_h

#include "Core/Scattered/Sites/Plane.h"
#include "Core/Scattered/Triangulation/Extension.h"

#include <vtkDataSet.h>

namespace bounded
{

// Cells that are hidden, or copies of another piece's, are passed over.

/// The two-dimensional cells, cut into triangles of points.
Buffer<Triangle> TrianglesOf(vtkDataSet* input);

/// The segments of each data set's lines or, if it has none, the edges of its polygons. Throws
/// InputError if `boundary` is null or has neither.
std::vector<Line> BoundaryLinesOf(vtkDataObject* boundary, const Plane& plane);

}

#endif
