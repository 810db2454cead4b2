#include "Core/Grid/Sampling/Points.h"
#include "Core/Grid/Sampling/Raster.h"
#include "Pipeline/Grid/Outputs.h"
#include "Pipeline/Output/ProbeOutput.h"

#include <vtkCharArray.h>
#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>

namespace bounded::grid
{
namespace
{

StationRule RuleOf(OutputKind kind)
{
  return kind == OutputKind::Image ? PixelStation : SubdivisionStation;
}

Sink SinkFor(const Scene& scene, const Columns& columns)
{
  return { scene.WithGradients, [&columns](std::size_t point, const Sample& sample) {
            columns.Set(point, sample.Value, sample.Gradient);
          } };
}

void WritePixels(const Scene& scene, OutputKind kind, const Extent& pixels)
{
  vtkDataSet* output = scene.Task.Output;
  const bool regular = scene.Space.Grid.Even() && !scene.WithGradients;
  OutputArrays arrays = ArraysFor(scene, pixels.Size());
  // The raster writes the mask along with the values, while they are in the cache.
  const auto mask = regular ? arrays.NewOwn<vtkCharArray>(ValidMaskName, 1) : nullptr;
  for (const NamedSurface& named : scene.Surfaces)
  {
    const Columns columns(scene, named, arrays);
    if (regular)
    {
      char* valid = &named == scene.Surfaces.data() ? mask->GetPointer(0) : nullptr;
      Rasterize(
        named.Certified, scene.Refinement, pixels, columns.Values, valid, scene.Task.Threads);
    }
    else
    {
      SamplePixels(named.Certified, RuleOf(kind), scene.Refinement, pixels, SinkFor(scene, columns),
        scene.Task.Threads);
    }
  }
  arrays.AttachTo(output);
  if (regular)
  {
    output->GetPointData()->AddArray(mask);
  }
  else
  {
    arrays.AttachMask(output, scene.Task.Threads);
  }
}

}

Extent CellsUnder(const Frame& frame, OutputKind kind, int refinement, const Extent& pixels)
{
  if (pixels.Empty())
  {
    return {};
  }
  const auto cell = [kind, refinement](const Axis& axis, int pixel)
  { return std::min(RuleOf(kind)(axis, refinement, pixel).Node, axis.Count() - 2); };
  const Axes& grid = frame.Grid;
  return { cell(grid.X, pixels.I0), cell(grid.X, pixels.I1 - 1) + 1, cell(grid.Y, pixels.J0),
    cell(grid.Y, pixels.J1 - 1) + 1 };
}

void WriteImage(const Scene& scene, const FlatExtent& image, const Extent& pixels)
{
  auto* output = vtkImageData::SafeDownCast(scene.Task.Output);
  const Placement placed = scene.Space.Refined(scene.Refinement);
  output->SetExtent(image.Part(pixels).data());
  output->SetOrigin(placed.Origin.data());
  output->SetSpacing(placed.Spacing.data());
  output->SetDirectionMatrix(placed.Matrix.data());
  WritePixels(scene, OutputKind::Image, pixels);
}

void WriteRectilinearGrid(const Scene& scene, const FlatExtent& image, const Extent& pixels)
{
  const Frame& frame = scene.Space;
  if (frame.Refined(1).Matrix != Placement().Matrix)
  {
    throw InputError(
      Message("The image is turned by a direction matrix, which a Rectilinear Grid cannot hold.")
        .Remedy(SetTo("OutputType", "Image")));
  }
  const Vector3 anchor = frame.Point({ 0, 0 }, 0);
  std::array<vtkSmartPointer<vtkDoubleArray>, 3> coordinates;
  const auto lines = [&](int axis, const Axis& given, int begin, int end)
  {
    coordinates[axis] = NewArray("Coordinates", 1, end - begin);
    for (int line = begin; line < end; ++line)
    {
      coordinates[axis]->SetValue(
        line - begin, anchor[axis] + SubdivisionCoordinate(given, scene.Refinement, line));
    }
  };
  const auto [x, y, flat] = image.Order;
  lines(x, frame.Grid.X, pixels.I0, pixels.I1);
  lines(y, frame.Grid.Y, pixels.J0, pixels.J1);
  coordinates[flat] = NewArray("Coordinates", 1, 1);
  coordinates[flat]->SetValue(0, anchor[flat]);

  auto* output = vtkRectilinearGrid::SafeDownCast(scene.Task.Output);
  output->SetExtent(image.Part(pixels).data());
  output->SetXCoordinates(coordinates[0]);
  output->SetYCoordinates(coordinates[1]);
  output->SetZCoordinates(coordinates[2]);
  WritePixels(scene, OutputKind::RectilinearGrid, pixels);
}

void WriteProbe(const Scene& scene, const Extent& cells, std::vector<Report>& reports)
{
  OutputArrays arrays = ArraysFor(scene, scene.Task.Probe->GetNumberOfPoints());
  const PointReader reader(scene.Task.ProbePoints);
  const auto footOf = [&](std::size_t point)
  {
    const Vector3 position = reader[point];
    return RoundedPosition{ scene.Space.Foot(position),
      scene.Space.FootError(position, reader.Precision()) };
  };
  for (const NamedSurface& named : scene.Surfaces)
  {
    const Columns columns(scene, named, arrays);
    SampleProbe(named.Certified, cells, reader.Count(), footOf, SinkFor(scene, columns),
      scene.Task.Threads, scene.Task.Ranks);
  }
  WriteProbeOutput(scene.Task, arrays.Added(), reports);
}

}
