#include "Pipeline/Scattered/ImageLayout.h"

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

void AnnounceImage(const Job& job, ScatteredRequest request)
{
  const ArrayChoice array = ChooseArrays(job, request).front();
  const Plane plane = PlaneOf(job, request, array.IsElevation);
  Box sites;
  if (!request.Output.ImageBounds)
  {
    // The other domains' cells have no bearing on the box.
    request.Layout.Domain = DomainKind::ConvexHull;
    const InputRows rows = ReadRows(job, request, plane, array);
    for (const Vector2 position : rows.Layout.Rows)
    {
      sites.Add(position);
    }
    if (sites.Empty())
    {
      return;
    }
    for (Interval* side : { &sites.X, &sites.Y })
    {
      *side = side->Widened(request.Layout.Margin * side->Width());
    }
  }
  vtkNew<vtkImageData> image;
  PlaceImage(image, request.Output, plane, sites);
  image->CopyInformationToPipeline(job.OutputInformation);
  job.OutputInformation->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(),
    ImageExtent(request.Output.ImageDimensions, plane.FlatAxis).data(), 6);
}

}
