#ifndef BoundedSurfaces_Driver_Scattered_Reach_h
#define BoundedSurfaces_Driver_Scattered_Reach_h

// Where an output lies, beside the sites. Boxes are in the coordinates of the plane.

#include "Driver/Scattered/Request.h"

namespace bounded
{

Box BoxAround(const Buffer<Vector2>& positions);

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

/// Whether the sites can tell nothing of `other`, which suggests that it has other coordinates.
bool IsFarFrom(const Box& sites, const Box& other);

/// "it reaches from ... to ..., and the sites from ... to .... "
std::string CompareExtents(const Box& sites, const Box& other);

/// "The <property> lies far outside the sites: ...", to be followed by the remedy.
std::string DescribeFar(const char* property, const Box& sites, const Box& other);

}

#endif
