#ifndef BoundedSurfaces_Driver_Scattered_Reach_h
#define BoundedSurfaces_Driver_Scattered_Reach_h

// Where an output lies, beside the sites. Boxes are in the coordinates of the plane.

#include "Driver/Means.h"
#include "Driver/Scattered/Request.h"

namespace bounded
{

Box BoxAround(const Buffer<Vector2>& positions);

/// Around the points of all ranks. Collective.
Box BoxAround(const PointSource& points, const Plane& plane, const Means& means);

/// The range of all ranks' points along the plane's normal. Collective.
Interval HeightsOf(const PointSource& points, const Plane& plane, const Means& means);

/// The outline of the convex hull of all ranks' points. Collective.
std::vector<Line> HullAround(const PointSource& points, const Plane& plane, const Means& means);

/// Widened on each side by the share `margin` of its width and height.
Box WithMargin(const Box& box, double margin);

/// Sets ImageBounds to `box` unless they are given, and turns an ImageSpacing into the ImageBounds
/// and ImageDimensions that hold them.
void FitPixels(OutputRequest& output, Box box);

/// The image's axes that run along the plane's U and V.
std::array<int, 2> AxesInPlane(int flatAxis);

/// Where an Image lies in space, in VTK's terms.
struct ImagePlace
{
  Vector3 Origin;
  Vector3 Spacing;
  std::array<double, 9> Direction;
};

/// For an Image with its final ImageBounds, whose indices do not run along `flatAxis`.
ImagePlace PlaceOfImage(const OutputRequest& request, const Plane& plane, int flatAxis);

/// The Domain Whole Output: around the Image, the Probe's points and the sites.
Box CoverOf(const OutputRequest& request, const Box& probe, const Box& data);

}

#endif
