#include "Pipeline/Scattered/ImageLayout.h"

#include "Pipeline/Arrays.h"
#include "Pipeline/Scattered/Rows.h"

#include <vtkMath.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace bounded
{
namespace
{

/// The image's axes that run along the plane's U and V.
std::array<int, 2> AxesInPlane(int flatAxis)
{
  return { flatAxis == 0 ? 1 : 0, flatAxis == 0 || flatAxis == 1 ? 2 : 1 };
}

/// Over the sites' extent. Beyond it, the sites would be lost in one pixel of any picture.
constexpr double WidestWholeOutput = 1e6;

Box BoxAround(const Buffer<Vector2>& positions)
{
  Box box;
  for (const Vector2 position : positions)
  {
    box.Add(position);
  }
  return box;
}

/// ImageBounds, or else around the first array's sites. Collective.
Box ImageBox(const Job& job, ScatteredRequest request)
{
  if (request.Output.ImageBounds)
  {
    return *request.Output.ImageBounds;
  }
  const ArrayChoice array = ChooseArrays(job, request).front();
  const Plane plane = PlaneOf(job, request, array.IsElevation);
  // The other domains' cells have no bearing on the box.
  request.Layout.Domain = DomainKind::ConvexHull;
  const Box box =
    job.Ranks.Reduce(BoxAround(ReadRows(job, request, plane, array).Layout.Rows), Union);
  const double margin = request.Layout.Margin;
  return box.Empty()
    ? box
    : Box{ box.X.Widened(margin * box.X.Width()), box.Y.Widened(margin * box.Y.Width()) };
}

}

VtkExtent ImageExtent(const std::array<int, 2>& dimensions, int flatAxis)
{
  const auto [u, v] = AxesInPlane(flatAxis);
  VtkExtent whole{};
  whole[2 * u + 1] = std::max(dimensions[0], 1) - 1;
  whole[2 * v + 1] = std::max(dimensions[1], 1) - 1;
  return whole;
}

PixelBlock PlaceImage(
  vtkImageData* image, const OutputRequest& request, const Plane& plane, const Box& sites)
{
  const auto [u, v] = AxesInPlane(plane.FlatAxis);
  const Box box = request.ImageBounds.value_or(sites);
  Vector3 spacing{ 1, 1, 1 };
  spacing[u] = box.X.Width() / (request.ImageDimensions[0] - 1);
  spacing[v] = box.Y.Width() / (request.ImageDimensions[1] - 1);
  if (request.ImageSpacing > 0)
  {
    spacing[u] = spacing[v] = request.ImageSpacing;
  }
  image->SetOrigin(plane.Lift({ box.X.Low, box.Y.Low }, 0).data());
  image->SetSpacing(spacing.data());
  if (plane.FlatAxis < 0)
  {
    Vector3 third{};
    vtkMath::Cross(plane.U.data(), plane.V.data(), third.data());
    image->SetDirectionMatrix(plane.U[0], plane.V[0], third[0], plane.U[1], plane.V[1], third[1],
      plane.U[2], plane.V[2], third[2]);
  }
  else
  {
    image->SetDirectionMatrix(1, 0, 0, 0, 1, 0, 0, 0, 1);
  }
  const int* extent = image->GetExtent();
  return { { box.X.Low, spacing[u], extent[2 * u], extent[2 * u + 1] + 1 },
    { box.Y.Low, spacing[v], extent[2 * v], extent[2 * v + 1] + 1 } };
}

void ResolveImageSpacing(const Job& job, ScatteredRequest& request)
{
  OutputRequest& output = request.Output;
  const double step = output.ImageSpacing;
  if (output.Kind != OutputKind::Image || step == 0)
  {
    return;
  }
  Box box = ImageBox(job, request);
  if (box.Empty()) // the core says what is wrong with the rows
  {
    return;
  }
  for (const int axis : { 0, 1 })
  {
    // An end that misses a multiple only by rounding adds no pixel.
    Interval& side = axis == 0 ? box.X : box.Y;
    const double slack = 4 * Epsilon * side.Magnitude() / step;
    const double first = std::floor(side.Low / step + slack);
    const double count = std::max(std::ceil(side.High / step - slack) - first, 1.0) + 1;
    if (!(count <= VTK_INT_MAX && slack < 0.01))
    {
      throw InputError(Text("ImageSpacing ", step, " is too fine for a side from ", side.Low,
        " to ", side.High, ". Raise it."));
    }
    side = { first * step, first * step + (count - 1) * step };
    output.ImageDimensions[axis] = static_cast<int>(count);
  }
  output.ImageBounds = box;
}

Box WholeOutputBox(
  const Job& job, const OutputRequest& request, const Plane& plane, const Buffer<Vector2>& sites)
{
  Box box = request.Kind == OutputKind::Image ? request.ImageBounds.value_or(Box{}) : Box{};
  if (request.Kind == OutputKind::Image && request.ImageBounds)
  {
    // The last pixel is a product away from the first.
    box.X.High += 4 * Epsilon * box.X.Magnitude();
    box.Y.High += 4 * Epsilon * box.Y.Magnitude();
  }
  if (HasPoints(job.Probe))
  {
    const PointReader points(job.Probe);
    for (std::size_t i = 0; i < points.Count(); ++i)
    {
      box.Add(plane.Project(points[i]));
    }
  }
  const Box data = job.Ranks.Reduce(BoxAround(sites), Union);
  box = Union(job.Ranks.Reduce(box, Union), data);
  if (data.Size() > 0 && box.Size() > WidestWholeOutput * data.Size())
  {
    throw InputError(Text("The output reaches from (", box.X.Low, ", ", box.Y.Low, ") to (",
      box.X.High, ", ", box.Y.High,
      "), over a million times the sites' extent. Check that both have the same coordinates, or "
      "choose another Domain."));
  }
  return box;
}

void AnnounceImage(const Job& job, ScatteredRequest request)
{
  ResolveImageSpacing(job, request);
  const Box sites = ImageBox(job, request);
  if (sites.Empty())
  {
    return;
  }
  const Plane plane = PlaneOf(job, request, ChooseArrays(job, request).front().IsElevation);
  vtkNew<vtkImageData> image;
  PlaceImage(image, request.Output, plane, sites);
  image->CopyInformationToPipeline(job.OutputInformation);
  job.OutputInformation->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(),
    ImageExtent(request.Output.ImageDimensions, plane.FlatAxis).data(), 6);
}

}
