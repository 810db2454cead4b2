#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Extension_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Extension_h

// Domains other than the convex hull. Their meshes hold the data's sites first, and then *support
// sites*, which have no data.

#include "Core/Common/Polygons/SegmentTree.h"
#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Surface/Spline.h"

namespace bounded
{

/// Covers `box`, which holds all the sites of `data`, with support sites along its sides.
Mesh MeshOfBox(const Mesh& data, const Box& box, Executor& executor);

/// Covers what the `lines` of a Boundary enclose; see OutlineOf. They are in plane coordinates.
/// With `graded`, a long side gets support sites where it passes the data, so that the surface
/// along it follows the sites beside it, and not only its ends.
Mesh MeshInsideLines(const Mesh& data, const std::vector<Line>& lines, bool graded,
  const Scaling& axes, Executor& executor);

/// Appends a value and a gradient for each support site of `domain`: a weighted mean of the tangent
/// planes at the nearest site of `data` and its neighbours. `limits` holds the value back, a local
/// limit to the range of those sites.
void ExtendToSupport(
  HermiteData& field, const Mesh& data, const Mesh& domain, const Limits& limits = {});

}

#endif
