#include "Pipeline/Space/Lattice.h"

#include "Pipeline/Scattered/ImageLayout.h"

#include <vtkNew.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace bounded
{
namespace
{

VtkExtent ExtentOfDimensions(const int* dimensions)
{
  const auto last = [dimensions](int axis) { return std::max(dimensions[axis], 1) - 1; };
  return { 0, last(0), 0, last(1), 0, last(2) };
}

Interval SideOfLattice(const ImageLattice& lattice, int axis)
{
  return { lattice.Origin[axis],
    lattice.Origin[axis] + (lattice.Dimensions[axis] - 1) * lattice.Spacing[axis] };
}

/// Within half a spacing, which is as far as a pixel reaches.
bool Covers(const ImageLattice& outer, const ImageLattice& inner, int axis)
{
  const Interval side = SideOfLattice(outer, axis);
  const double margin = outer.Dimensions[axis] > 1 ? outer.Spacing[axis] / 2 : 0;
  return side.Low - margin <= inner.Origin[axis] &&
    SideOfLattice(inner, axis).High <= side.High + margin;
}

}

void AnnouncedLattice::Add(const ImageLattice& step)
{
  ImageLattice all = this->Lattice.value_or(step);
  for (int axis = 0; axis < 3; ++axis)
  {
    const Interval before = SideOfLattice(all, axis);
    const Interval side = Hull(before, SideOfLattice(step, axis));
    all.Dimensions[axis] = std::max(all.Dimensions[axis], step.Dimensions[axis]);
    if (side.Width() > before.Width() && all.Dimensions[axis] > 1)
    {
      all.Origin[axis] = side.Low;
      all.Spacing[axis] = side.Width() / (all.Dimensions[axis] - 1);
    }
  }
  this->Lattice = all;
}

void AnnounceLattice(const AnnouncedLattice& found, const int* dimensions, vtkInformation* output)
{
  if (found.Lattice)
  {
    vtkNew<vtkImageData> image;
    image->SetOrigin(found.Lattice->Origin.data());
    image->SetSpacing(found.Lattice->Spacing.data());
    image->CopyInformationToPipeline(output);
    dimensions = found.Lattice->Dimensions.data();
  }
  output->Set(
    vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), ExtentOfDimensions(dimensions).data(), 6);
  output->Set(vtkAlgorithm::CAN_PRODUCE_SUB_EXTENT(), 1);
}

Advice LayOutLattice(const Job& job, const SpatialRequest& request, const RowSource& rows,
  const AnnouncedLattice& announced)
{
  const ImageLattice own = PlaceImage(job, request, rows);
  const ImageLattice lattice = job.IsBlock ? own : announced.Lattice.value_or(own);
  const VtkExtent whole = ExtentOfDimensions(lattice.Dimensions.data());
  if (!job.IsBlock && whole != AnnouncedExtent(job.OutputInformation))
  {
    throw UnannouncedImageError();
  }
  auto* image = vtkImageData::SafeDownCast(job.Output);
  VtkExtent extent = OwnExtent(job, whole);
  image->SetExtent(extent.data());
  image->SetOrigin(lattice.Origin.data());
  image->SetSpacing(lattice.Spacing.data());
  if (Covers(lattice, own, 0) && Covers(lattice, own, 1) && Covers(lattice, own, 2))
  {
    return {};
  }
  return { Message(
    "At this time step the sites reach beyond the Image, which has one place at all time steps.")
             .Remedy(Specify("ImageBounds"), " to hold them") };
}

PointSource PointsOfLattice(const Job& job)
{
  auto* image = vtkImageData::SafeDownCast(job.Output);
  VtkExtent extent;
  Vector3 origin;
  Vector3 spacing;
  image->GetExtent(extent.data());
  image->GetOrigin(origin.data());
  image->GetSpacing(spacing.data());
  // From the origin of the whole, so that no bit depends on the piece.
  const auto at = [extent, origin, spacing](std::size_t i)
  {
    Vector3 point;
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
      const std::size_t count = extent[2 * axis + 1] - extent[2 * axis] + 1;
      point[axis] =
        origin[axis] + (extent[2 * axis] + static_cast<double>(i % count)) * spacing[axis];
      i /= count;
    }
    return point;
  };
  return { static_cast<std::size_t>(image->GetNumberOfPoints()), at, Epsilon };
}

}
