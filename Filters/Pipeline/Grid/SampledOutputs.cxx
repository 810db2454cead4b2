#include "Core/Common/RemoteSampling.h"
#include "Core/Grid/Sampling/Raster.h"
#include "Core/Grid/Sampling/Sampler.h"
#include "Pipeline/Grid/Outputs.h"
#include "Pipeline/ProbeOutput.h"

#include <vtkCharArray.h>
#include <vtkImageData.h>

#include <numeric>
#include <vtkRectilinearGrid.h>

namespace bounded::grid
{
namespace
{

Station StationOf(OutputKind kind, const Axis& axis, int refinement, int pixel)
{
  return (kind == OutputKind::Image ? PixelStation : SubdivisionStation)(axis, refinement, pixel);
}

void SamplePixels(const Scene& scene, OutputKind kind, const CertifiedSurface& surface,
  const Extent& pixels, const Columns& target)
{
  const Axes& grid = scene.Space.Grid;
  std::vector<Station> columns;
  for (int column = pixels.I0; column < pixels.I1; ++column)
  {
    columns.push_back(StationOf(kind, grid.X, scene.Refinement, column));
  }
  ForRows(scene.Task.Threads, pixels,
    [&](int row)
    {
      Sampler sampler(surface);
      const Station y = StationOf(kind, grid.Y, scene.Refinement, row);
      std::size_t point = pixels.Place(pixels.I0, row);
      for (const Station x : columns)
      {
        const auto [value, gradient] = sampler.At(x, y, scene.WithGradients);
        target.Set(point++, value, gradient);
      }
    });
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
      SamplePixels(scene, kind, named.Certified, pixels, columns);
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

/// The coordinates that some cells cover.
Box BoxOf(const Axes& grid, const Extent& cells)
{
  Box region;
  if (!cells.Empty())
  {
    region.Add({ grid.X.Coordinate(cells.I0), grid.Y.Coordinate(cells.J0) });
    region.Add({ grid.X.Coordinate(cells.I1), grid.Y.Coordinate(cells.J1) });
  }
  return region;
}

Buffer<double> SamplePositions(
  const Scene& scene, const CertifiedSurface& surface, const Buffer<Vector2>& positions)
{
  const Axes& grid = scene.Space.Grid;
  Buffer<double> samples(3 * positions.size());
  scene.Task.Threads.For(positions.size(), Executor::Grain,
    [&](std::size_t begin, std::size_t end)
    {
      Sampler sampler(surface);
      for (std::size_t point = begin; point < end; ++point)
      {
        const auto [value, gradient] = sampler.At(grid.X.Locate(positions[point].X, 0),
          grid.Y.Locate(positions[point].Y, 0), scene.WithGradients);
        samples[3 * point] = value;
        samples[3 * point + 1] = gradient.X;
        samples[3 * point + 2] = gradient.Y;
      }
    });
  return samples;
}

/// Samples a surface at the probe's points. Those that turn out to be in a hole get a second
/// chance, in case they are on its rim but for rounding.
void SampleProbe(
  const Scene& scene, const CertifiedSurface& surface, const Box& region, const Columns& target)
{
  const Frame& frame = scene.Space;
  const PointReader reader(scene.Task.ProbePoints);
  Buffer<std::size_t> open(reader.Count());
  std::iota(open.begin(), open.end(), 0);
  for (const bool holes : { false, true })
  {
    Buffer<Vector2> positions(open.size());
    scene.Task.Threads.ForEach(open.size(),
      [&](std::size_t k)
      {
        const Vector3 point = reader[open[k]];
        const Vector2 foot = frame.Foot(point);
        const Vector2 error = frame.FootError(point, reader.Precision());
        positions[k] = { SnapToGridLine(frame.Grid.X, foot.X, error.X, holes),
          SnapToGridLine(frame.Grid.Y, foot.Y, error.Y, holes) };
      });
    const Buffer<double> samples = SampleAcross(scene.Task.Ranks, region, positions, 3,
      [&](const Buffer<Vector2>& asked) { return SamplePositions(scene, surface, asked); });
    scene.Task.Threads.ForEach(open.size(),
      [&](std::size_t k) {
        target.Set(open[k], samples[3 * k], { samples[3 * k + 1], samples[3 * k + 2] });
      });
    open.erase(std::remove_if(open.begin(), open.end(),
                 [&](std::size_t point) { return !std::isnan(target.Values[point]); }),
      open.end());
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
  { return std::min(StationOf(kind, axis, refinement, pixel).Node, axis.Count() - 2); };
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
    throw InputError("The image is turned by a direction matrix, which a Rectilinear Grid cannot "
                     "hold. Choose the OutputType Image.");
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
  for (const NamedSurface& named : scene.Surfaces)
  {
    SampleProbe(
      scene, named.Certified, BoxOf(scene.Space.Grid, cells), Columns(scene, named, arrays));
  }
  WriteProbeOutput(scene.Task, arrays.Added(), reports);
}

}
