#include "Driver/Scattered/Reach.h"

#include "Core/Common/Errors.h"

namespace bounded
{
namespace
{

/// Over the sites' extent. Beyond it, the sites would be lost in one pixel of any picture.
constexpr double WidestWholeOutput = 1e6;

/// The gap, in lengths of the sites' longer side, across which the sites tell nothing.
constexpr double FarGap = 2;

std::string DescribeExtent(const Box& box)
{
  return Text("from (", box.X.Low, ", ", box.Y.Low, ") to (", box.X.High, ", ", box.Y.High, ")");
}

}

Box BoxAround(const Buffer<Vector2>& positions)
{
  Box box;
  for (const Vector2 position : positions)
  {
    box.Add(position);
  }
  return box;
}

Box WithMargin(const Box& box, double margin)
{
  return box.Empty()
    ? box
    : Box{ box.X.Widened(margin * box.X.Width()), box.Y.Widened(margin * box.Y.Width()) };
}

void FitPixels(OutputRequest& output, Box box)
{
  box = output.ImageBounds.value_or(box);
  if (box.Empty()) // the core says what is wrong with the rows
  {
    return;
  }
  const double step = output.ImageSpacing;
  for (int axis = 0; axis < 2 && step > 0; ++axis)
  {
    // An end that misses a multiple only by rounding adds no pixel.
    Interval& side = axis == 0 ? box.X : box.Y;
    const double slack = 4 * Epsilon * side.Magnitude() / step;
    const double first = std::floor(side.Low / step + slack);
    const double count = std::max(std::ceil(side.High / step - slack) - first, 1.0) + 1;
    if (!(count <= std::numeric_limits<int>::max() && slack < 0.01))
    {
      throw InputError(Text("ImageSpacing ", step, " is too fine for a side from ", side.Low,
        " to ", side.High, ". ", output.SpacingRemedy, "."));
    }
    side = { first * step, first * step + (count - 1) * step };
    output.ImageDimensions[axis] = static_cast<int>(count);
  }
  output.ImageBounds = box;
}

std::array<int, 2> AxesInPlane(int flatAxis)
{
  return { flatAxis == 0 ? 1 : 0, flatAxis == 0 || flatAxis == 1 ? 2 : 1 };
}

ImagePlace PlaceOfImage(const OutputRequest& request, const Plane& plane, int flatAxis)
{
  const auto [u, v] = AxesInPlane(flatAxis);
  const Box box = request.ImageBounds.value_or(Box{});
  ImagePlace place{ plane.Lift({ box.X.Low, box.Y.Low }, 0), { 1, 1, 1 }, {} };
  place.Spacing[u] = box.X.Width() / (request.ImageDimensions[0] - 1);
  place.Spacing[v] = box.Y.Width() / (request.ImageDimensions[1] - 1);
  if (request.ImageSpacing > 0)
  {
    place.Spacing[u] = place.Spacing[v] = request.ImageSpacing;
  }

  // The third axis makes the three right-handed. Adding 0 turns a -0 into 0.
  std::array<Vector3, 3> axes{};
  axes[u] = plane.U;
  axes[v] = plane.V;
  const int w = 3 - u - v;
  const Vector3& a = axes[(w + 1) % 3];
  const Vector3& b = axes[(w + 2) % 3];
  axes[w] = { a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0] };
  for (int entry = 0; entry < 9; ++entry)
  {
    place.Direction[entry] = axes[entry % 3][entry / 3] + 0.0;
  }
  return place;
}

Box CoverOf(const OutputRequest& request, const Box& probe, const Box& data)
{
  Box box;
  if (request.Kind == OutputKind::Image && request.ImageBounds)
  {
    // The last pixel is a product away from the first. Where the sites end with the Image, their
    // own rounding covers that, and a wider box would only add slivers.
    box = *request.ImageBounds;
    box.X.High += box.X.High == data.X.High ? 0 : 4 * Epsilon * box.X.Magnitude();
    box.Y.High += box.Y.High == data.Y.High ? 0 : 4 * Epsilon * box.Y.Magnitude();
  }
  box = Union(Union(box, probe), data);
  if (data.Size() > 0 && box.Size() > WidestWholeOutput * data.Size())
  {
    throw InputError(Text("The output reaches from (", box.X.Low, ", ", box.Y.Low, ") to (",
      box.X.High, ", ", box.Y.High,
      "), over a million times the sites' extent. Check that both have the same coordinates, or "
      "choose another Domain."));
  }
  return box;
}

bool IsFarFrom(const Box& sites, const Box& other)
{
  const Box near = sites.Widened(FarGap * sites.Size());
  return Intersection(near.X, other.X).Empty() || Intersection(near.Y, other.Y).Empty();
}

std::string CompareExtents(const Box& sites, const Box& other)
{
  return Text(
    "it reaches ", DescribeExtent(other), ", and the sites ", DescribeExtent(sites), ". ");
}

std::string DescribeFar(const char* property, const Box& sites, const Box& other)
{
  return Text("The ", property, " lies far outside the sites: ", CompareExtents(sites, other));
}

}
