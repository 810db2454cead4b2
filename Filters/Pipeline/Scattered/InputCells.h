#ifndef BoundedSurfaces_Pipeline_Scattered_InputCells_h
#define BoundedSurfaces_Pipeline_Scattered_InputCells_h

#include "Core/Scattered/Triangulation/Extension.h"

#include <vtkDataSet.h>

namespace bounded
{

// Cells that are hidden, or copies of another piece's, are passed over.

/// The two-dimensional cells, cut into triangles of points.
Buffer<Triangle> TrianglesOf(vtkDataSet* input);

/// The points at the ends of each segment of a data set's lines or, if it has none, of each edge of
/// its polygons.
std::vector<std::array<vtkIdType, 2>> OutlineSegmentsOf(vtkDataSet* boundary);

/// The points at the ends of each segment of a data set's lines, and of each edge of its polygons.
std::vector<std::array<vtkIdType, 2>> SegmentsOf(vtkDataSet* data);

}

#endif
