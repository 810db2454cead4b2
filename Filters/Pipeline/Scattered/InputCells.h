#ifndef BoundedSurfaces_Pipeline_Scattered_InputCells_h
#define BoundedSurfaces_Pipeline_Scattered_InputCells_h

#include "Core/Scattered/Sites/Plane.h"
#include "Core/Scattered/Triangulation/Extension.h"
#include "Pipeline/Input/Crs.h"

#include <vtkDataSet.h>

namespace bounded
{

// Cells that are hidden, or copies of another piece's, are passed over.

/// The two-dimensional cells, cut into triangles of points.
Buffer<Triangle> TrianglesOf(vtkDataSet* input);

/// The segments of the lines of each of the Boundary's data sets or, if it has none, the edges of
/// its polygons. Their ends are in the sites' CRS. Throws InputError if no Boundary is connected.
std::vector<Line> BoundaryLinesOf(const Job& job, const Plane& plane);

/// The points at the ends of each segment of a data set's lines, and of each edge of its polygons.
std::vector<std::array<vtkIdType, 2>> SegmentsOf(vtkDataSet* data);

/// Where a point of the input named `property` lies in the sites' plane and CRS. Throws InputError
/// if it has no place there.
Vector2 PlaceOfLinePoint(
  const Vector3& point, const CrsConversion& convert, const Plane& plane, const char* property);

}

#endif
