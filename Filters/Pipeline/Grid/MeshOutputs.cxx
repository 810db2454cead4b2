#include "Core/Grid/Sampling/Lattice.h"
#include "Core/Grid/Sampling/Sampler.h"
#include "Pipeline/Grid/Outputs.h"

#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace bounded::grid
{
namespace
{

/// Writes the lattice's points and each surface's arrays. `sample(sampler, x, y, gradient)` gives a
/// surface at a point, and `locate(axis, at, across)` the point's coordinate.
template <typename SampleAt, typename Locate>
void WritePoints(const Scene& scene, const Lattice& lattice, OutputArrays& arrays,
  vtkDoubleArray* normals, const SampleAt& sample, const Locate& locate)
{
  const Frame& frame = scene.Space;
  double* positions = AddPoints(scene.Task.Output, lattice.PointCount());
  double* directions = normals ? normals->GetPointer(0) : nullptr;
  for (const NamedSurface& named : scene.Surfaces)
  {
    const Columns columns(scene, named, arrays);
    const bool shapes = &named == &scene.Surfaces.front();
    const bool withGradient = scene.WithGradients || (shapes && normals);
    lattice.ForPoints(
      [&]
      {
        return
          [&, sampler = Sampler(named.Certified)](std::int64_t point, Station x, Station y) mutable
        {
          const auto [value, gradient] = sample(sampler, x, y, withGradient);
          columns.Set(point, value, gradient);
          if (shapes)
          {
            const Vector2 at{ locate(frame.Grid.X, x, y), locate(frame.Grid.Y, y, x) };
            std::copy_n(frame.Point(at, scene.Height(value)).begin(), 3, positions + 3 * point);
          }
          if (shapes && directions)
          {
            std::copy_n(
              frame.Normal(scene.Height.Scale * gradient).begin(), 3, directions + 3 * point);
          }
        };
      });
  }
  arrays.AttachTo(scene.Task.Output);
}

void WriteTriangles(const Scene& scene, const Lattice& lattice)
{
  vtkTypeInt64* connectivity = nullptr;
  const auto triangles = NewCells(lattice.TriangleCount(), 3, connectivity, scene.Task.Threads);
  lattice.ConnectTriangles(connectivity, scene.Space.Counterclockwise());
  vtkPolyData::SafeDownCast(scene.Task.Output)->SetPolys(triangles);
}

void WriteMesh(
  const Scene& scene, const Lattice& lattice, OutputArrays& arrays, vtkDoubleArray* normals)
{
  WritePoints(
    scene, lattice, arrays, normals,
    [](Sampler& sampler, Station x, Station y, bool withGradient)
    { return sampler.At(x, y, withGradient); },
    [](const Axis& axis, Station at, Station /*across*/) { return axis.Coordinate(at); });
  WriteTriangles(scene, lattice);
}

/// A coordinate is a cubic of the node number, which Sibson's split reproduces: its ordinates make
/// the cells exact on an uneven axis too.
double ControlCoordinate(const Axis& axis, Station at, Station across)
{
  if (at.Node + 1 == axis.Count())
  {
    return axis.Coordinate(at.Node);
  }
  const double width = axis.Width(at.Node);
  const Vector2 start{ axis.Rate(at.Node), 0 };
  const Vector2 end{ axis.Rate(at.Node + 1), 0 };
  const Patch offsets = MakePatch({ { 0, width, 0, width }, { start, end, start, end }, {} });
  return axis.Coordinate(at.Node) +
    offsets.At(std::lround(6 * at.Fraction), std::lround(6 * across.Fraction));
}

}

void WriteSurface(const Scene& scene, const Extent& cells)
{
  const Lattice lattice(
    *scene.Surfaces.front().Certified, cells, scene.Refinement, false, scene.Task.Threads);
  OutputArrays arrays = ArraysFor(scene, lattice.PointCount());
  const auto normals = arrays.NewOwn("Normals", 3);
  WriteMesh(scene, lattice, arrays, normals);
  scene.Task.Output->GetPointData()->SetNormals(normals);
}

void WriteSites(const Scene& scene, const Extent& cells)
{
  const Lattice lattice(*scene.Surfaces.front().Certified, cells, 1, false, scene.Task.Threads);
  OutputArrays arrays = ArraysFor(scene, lattice.PointCount());
  WriteMesh(scene, lattice, arrays, nullptr);
  for (const NamedSurface& named : scene.Surfaces)
  {
    const Surface& surface = *named.Certified;
    const auto limited = arrays.NewOwn<vtkUnsignedCharArray>(
      arrays.SiteArrayName(&named - scene.Surfaces.data(), "Limited"), 1);
    lattice.ForPoints(
      [&]
      {
        return [&surface, flags = limited->GetPointer(0)](std::int64_t point, Station x, Station y)
        { flags[point] = surface.Limited(surface.Window.Place(x.Node, y.Node)); };
      });
    scene.Task.Output->GetPointData()->AddArray(limited);
  }
}

void WriteBezierCells(const Scene& scene, const Extent& cells)
{
  const Lattice lattice(*scene.Surfaces.front().Certified, cells, 6, true, scene.Task.Threads);
  OutputArrays arrays = ArraysFor(scene, lattice.PointCount());
  WritePoints(
    scene, lattice, arrays, nullptr,
    [](Sampler& sampler, Station x, Station y, bool /*withGradient*/)
    {
      return sampler.MoveTo(x, y) ? sampler.Ordinate()
                                  : Sample{ NotANumber, { NotANumber, NotANumber } };
    },
    ControlCoordinate);

  // VTK's order, as the powers of the second and third corner: corners, edges, the inner point.
  constexpr std::array<std::array<int, 2>, Cubic::Size> order{ { { 0, 0 }, { 3, 0 }, { 0, 3 },
    { 1, 0 }, { 2, 0 }, { 2, 1 }, { 1, 2 }, { 0, 2 }, { 0, 1 }, { 1, 1 } } };
  vtkTypeInt64* connectivity = nullptr;
  const auto pieces =
    NewCells(4 * lattice.CellCount(), Cubic::Size, connectivity, scene.Task.Threads);
  const bool counterclockwise = scene.Space.Counterclockwise();
  lattice.ForCells(
    [&](std::int64_t cell, int i, int j)
    {
      vtkTypeInt64* next = connectivity + 4 * Cubic::Size * cell;
      for (int piece = 0; piece < 4; ++piece)
      {
        for (const auto& [second, third] : order)
        {
          const auto [a, b] = counterclockwise ? Patch::Sixths(piece, second, third)
                                               : Patch::Sixths(piece, third, second);
          *next++ = lattice.Number(i, j, a, b);
        }
      }
    });
  vtkUnstructuredGrid::SafeDownCast(scene.Task.Output)->SetCells(VTK_BEZIER_TRIANGLE, pieces);
}

}
