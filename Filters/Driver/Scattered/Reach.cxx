#include "Driver/Scattered/Reach.h"

#include "Core/Common/Errors.h"
#include "Core/Scattered/Triangulation/Delaunay.h"

namespace bounded
{
namespace
{

/// Over the sites' extent. Beyond it, the sites would be lost in one pixel of any picture.
constexpr double WidestWholeOutput = 1e6;

/// Counter-clockwise, by the monotone chain of Andrew (1979).
Buffer<Vector2> CornersOfHull(Buffer<Vector2> points)
{
  std::sort(points.begin(), points.end());
  Buffer<Vector2> hull;
  for (int pass = 0; pass < 2 && !points.empty(); ++pass)
  {
    const std::size_t start = hull.size();
    for (const Vector2 point : points)
    {
      while (
        hull.size() >= start + 2 && Orientation(hull[hull.size() - 2], hull.back(), point) <= 0)
      {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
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

Box BoxAround(const PointSource& points, const Plane& plane, const Means& means)
{
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Box box;
    for (std::size_t i = begin; i < end; ++i)
    {
      box.Add(plane.Project(points.At(i)));
    }
    return box;
  };
  return means.Ranks.Reduce(
    means.Threads.Reduce(points.Count, 64 * Executor::Grain, Box{}, chunk, Union), Union);
}

Interval HeightsOf(const PointSource& points, const Plane& plane, const Means& means)
{
  Plane upright;
  upright.U = plane.Normal;
  return BoxAround(points, upright, means).X;
}

std::vector<Line> HullAround(const PointSource& points, const Plane& plane, const Means& means)
{
  Buffer<Vector2> own;
  for (std::size_t i = 0; i < points.Count; ++i)
  {
    if (const Vector2 position = plane.Project(points.At(i)); !std::isnan(position.X))
    {
      own.push_back(position);
    }
  }
  const Buffer<Vector2> corners =
    CornersOfHull(means.Ranks.GatherJoined(CornersOfHull(std::move(own))));
  std::vector<Line> outline;
  for (std::size_t k = 0; k < corners.size(); ++k)
  {
    outline.push_back({ corners[k], corners[(k + 1) % corners.size()] });
  }
  return outline;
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
      throw InputError(Message(Property("ImageSpacing"), " ", step, " is too fine for a side from ",
        side.Low, " to ", side.High, ".")
                         .Remedy(Increase("ImageSpacing")));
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
    throw InputError(Message("The output reaches from (", box.X.Low, ", ", box.Y.Low, ") to (",
      box.X.High, ", ", box.Y.High, "), over a million times the sites' extent.")
                       .Remedy("check that both have the same coordinates")
                       .Or(Change("Domain")));
  }
  return box;
}

}
