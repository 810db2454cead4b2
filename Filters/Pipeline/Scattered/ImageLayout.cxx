#include "Pipeline/Scattered/ImageLayout.h"

#include "Driver/Outcome.h"
#include "Driver/Scattered/Reach.h"

#include <vtkExtentTranslator.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// The whole extent of an Image that is flat along one axis of space. A tilted plane, whose
/// `flatAxis` is -1, gets that of XY.
VtkExtent ImageExtent(const std::array<int, 2>& dimensions, int flatAxis)
{
  const auto [u, v] = AxesInPlane(flatAxis);
  VtkExtent whole{};
  whole[2 * u + 1] = std::max(dimensions[0], 1) - 1;
  whole[2 * v + 1] = std::max(dimensions[1], 1) - 1;
  return whole;
}

/// The axis along which the job's Image is flat. It stays as announced even if the plane turns.
int FlatAxisOf(const Job& job, const Plane& plane)
{
  const VtkExtent whole = AnnouncedExtent(job.OutputInformation);
  return job.IsBlock ? plane.FlatAxis : (whole[5] == 0 ? 2 : (whole[3] == 0 ? 1 : 0));
}

/// Gives an image that is flat along `flatAxis` its origin, spacing and direction.
void PlaceImage(vtkImageData* image, const OutputRequest& request, const Plane& plane, int flatAxis)
{
  const ImagePlace place = PlaceOfImage(request, plane, flatAxis);
  image->SetOrigin(place.Origin.data());
  image->SetSpacing(place.Spacing.data());
  image->SetDirectionMatrix(place.Direction.data());
}

bool Holds(const Box& outer, const Box& inner)
{
  return outer.Contains({ inner.X.Low, inner.Y.Low }) &&
    outer.Contains({ inner.X.High, inner.Y.High });
}

}

VtkExtent OwnExtent(const Job& job, VtkExtent whole)
{
  vtkInformation* asked = job.OutputInformation;
  VtkExtent own = NoExtent;
  if (job.IsBlock)
  {
    vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(Pipeline::GetUpdatePiece(asked),
      std::max(Pipeline::GetUpdateNumberOfPieces(asked), 1), 0, whole.data(), own.data(),
      vtkExtentTranslator::BLOCK_MODE, 0);
  }
  else
  {
    Pipeline::GetUpdateExtent(asked, own.data());
  }
  return own;
}

InputError UnannouncedImageError()
{
  return InputError(Message("The Image must have one size at all time steps, but those that were "
                            "looked at in advance have no sites to take it from.")
                      .Remedy(Specify("ImageBounds")));
}

void AnnounceImage(
  OutputRequest request, const Plane& plane, const Box& defaultBox, vtkInformation* output)
{
  // RequestData meets any error again, and reports it.
  if (OutcomeOf([&] { FitPixels(request, defaultBox); }).Completed && request.ImageBounds)
  {
    vtkNew<vtkImageData> image;
    PlaceImage(image, request, plane, plane.FlatAxis);
    image->CopyInformationToPipeline(output);
  }
  output->Set(
    Pipeline::WHOLE_EXTENT(), ImageExtent(request.ImageDimensions, plane.FlatAxis).data(), 6);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
}

Advice ResolveImage(const Job& job, ScatteredFit& fit, const Box& announcedBox)
{
  const OutputRequest& output = fit.Request().Output;
  if (output.Kind != OutputKind::Image)
  {
    return {};
  }
  const bool announced = !job.IsBlock && !announcedBox.Empty();
  const bool changing = !SpreadTimes(job.OutputInformation, 2).empty();
  const Box own = !output.ImageBounds && (!announced || changing) ? fit.DefaultImageBox() : Box{};
  const std::array<int, 2> dimensions = output.ImageDimensions;
  fit.PlaceImage(announced ? announcedBox : own);
  if (own.Empty() || job.IsBlock)
  {
    return {};
  }
  if (!announced && output.ImageDimensions != dimensions)
  {
    throw UnannouncedImageError();
  }
  if (announced && !Holds(Union(announcedBox, *output.ImageBounds), own))
  {
    return { Message("At this time step the map reaches from (", own.X.Low, ", ", own.Y.Low,
      ") to (", own.X.High, ", ", own.Y.High,
      "), beyond the Image, which has one place at all time steps.")
               .Remedy(Specify("ImageBounds"), " to hold it") };
  }
  return {};
}

PixelBlock LayOutImage(const Job& job, const OutputRequest& request, const Plane& plane)
{
  const int flatAxis = FlatAxisOf(job, plane);
  auto* image = vtkImageData::SafeDownCast(job.Output);
  VtkExtent extent = OwnExtent(job, ImageExtent(request.ImageDimensions, flatAxis));
  image->SetExtent(extent.data());
  PlaceImage(image, request, plane, flatAxis);

  const auto [u, v] = AxesInPlane(flatAxis);
  const Box box = request.ImageBounds.value_or(Box{});
  const double* spacing = image->GetSpacing();
  return { { box.X.Low, spacing[u], extent[2 * u], extent[2 * u + 1] + 1 },
    { box.Y.Low, spacing[v], extent[2 * v], extent[2 * v + 1] + 1 } };
}

}
