#include "Pipeline/Scattered/ImageLayout.h"

#include "Pipeline/Arrays.h"
#include "Pipeline/Outcome.h"
#include "Pipeline/Scattered/InputCells.h"
#include "Pipeline/Scattered/Rows.h"

#include <vtkExtentTranslator.h>
#include <vtkMath.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace bounded
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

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

/// Sets ImageBounds to `box` unless they are given, and turns an ImageSpacing into the ImageBounds
/// and ImageDimensions that hold them.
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
    if (!(count <= VTK_INT_MAX && slack < 0.01))
    {
      throw InputError(Text("ImageSpacing ", step, " is too fine for a side from ", side.Low,
        " to ", side.High, ". ", output.SpacingRemedy, "."));
    }
    side = { first * step, first * step + (count - 1) * step };
    output.ImageDimensions[axis] = static_cast<int>(count);
  }
  output.ImageBounds = box;
}

/// Gives an image that is flat along `flatAxis` its origin, spacing and direction.
void PlaceImage(vtkImageData* image, const OutputRequest& request, const Plane& plane, int flatAxis)
{
  const auto [u, v] = AxesInPlane(flatAxis);
  const Box box = request.ImageBounds.value_or(Box{});
  Vector3 spacing{ 1, 1, 1 };
  spacing[u] = box.X.Width() / (request.ImageDimensions[0] - 1);
  spacing[v] = box.Y.Width() / (request.ImageDimensions[1] - 1);
  if (request.ImageSpacing > 0)
  {
    spacing[u] = spacing[v] = request.ImageSpacing;
  }
  image->SetOrigin(plane.Lift({ box.X.Low, box.Y.Low }, 0).data());
  image->SetSpacing(spacing.data());

  // The third axis makes the three right-handed. Adding 0 turns a -0 into 0.
  std::array<Vector3, 3> axes{};
  axes[u] = plane.U;
  axes[v] = plane.V;
  const int w = 3 - u - v;
  vtkMath::Cross(axes[(w + 1) % 3].data(), axes[(w + 2) % 3].data(), axes[w].data());
  std::array<double, 9> direction{};
  for (int entry = 0; entry < 9; ++entry)
  {
    direction[entry] = axes[entry % 3][entry / 3] + 0.0;
  }
  image->SetDirectionMatrix(direction.data());
}

/// The part of the image that is asked of this rank.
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

bool Holds(const Box& outer, const Box& inner)
{
  return outer.Contains({ inner.X.Low, inner.Y.Low }) &&
    outer.Contains({ inner.X.High, inner.Y.High });
}

}

Box DefaultImageBox(const Job& job, ScatteredRequest request, const Plane& plane)
{
  Box box;
  if (request.Layout.Domain == DomainKind::Boundary)
  {
    for (const Line& line : BoundaryLinesOf(job, plane))
    {
      box.Add(line[0]);
      box.Add(line[1]);
    }
  }
  // ReadRows need not read any domain's cells.
  request.Layout.Domain = DomainKind::ConvexHull;
  for (const ArrayChoice& array : ChooseArrays(job, request))
  {
    if (array.IsFirst || request.Stacking)
    {
      box = Union(box, BoxAround(ReadRows(job, request, plane, array).Layout.Rows));
    }
  }
  box = job.Ranks.Reduce(box, Union);
  const double margin = request.Layout.Margin;
  return box.Empty()
    ? box
    : Box{ box.X.Widened(margin * box.X.Width()), box.Y.Widened(margin * box.Y.Width()) };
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

std::optional<std::string> ResolveImage(
  const Job& job, ScatteredRequest& request, const Box& announcedBox)
{
  OutputRequest& output = request.Output;
  if (output.Kind != OutputKind::Image)
  {
    return std::nullopt;
  }
  const bool announced = !job.IsBlock && !announcedBox.Empty();
  const bool changing = !SpreadTimes(job.OutputInformation, 2).empty();
  const Box own = !output.ImageBounds && (!announced || changing)
    ? DefaultImageBox(job, request, PlaneOf(job, request))
    : Box{};
  const std::array<int, 2> dimensions = output.ImageDimensions;
  FitPixels(output, announced ? announcedBox : own);
  if (own.Empty() || job.IsBlock)
  {
    return std::nullopt;
  }
  if (!announced && output.ImageDimensions != dimensions)
  {
    throw InputError("The Image must have one size at all time steps, but those that were looked "
                     "at in advance have no sites to take it from. Set ImageBounds.");
  }
  if (announced && !Holds(Union(announcedBox, *output.ImageBounds), own))
  {
    return Text("At this time step the map reaches from (", own.X.Low, ", ", own.Y.Low, ") to (",
      own.X.High, ", ", own.Y.High,
      "), beyond the Image, which has one place at all time steps. Set ImageBounds to hold it.");
  }
  return std::nullopt;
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

Box WholeOutputBox(
  const Job& job, const OutputRequest& request, const Plane& plane, const Buffer<Vector2>& sites)
{
  const Box data = job.Ranks.Reduce(BoxAround(sites), Union);
  Box box;
  if (request.Kind == OutputKind::Image && request.ImageBounds)
  {
    // The last pixel is a product away from the first. Where the sites end with the Image, their
    // own rounding covers that, and a wider box would only add slivers.
    box = *request.ImageBounds;
    box.X.High += box.X.High == data.X.High ? 0 : 4 * Epsilon * box.X.Magnitude();
    box.Y.High += box.Y.High == data.Y.High ? 0 : 4 * Epsilon * box.Y.Magnitude();
  }
  if (HasPoints(job.Probe))
  {
    const PointReader points(job.ProbePoints);
    for (std::size_t i = 0; i < points.Count(); ++i)
    {
      box.Add(plane.Project(points[i]));
    }
  }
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

}
