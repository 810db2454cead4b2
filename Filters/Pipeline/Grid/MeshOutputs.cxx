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
            std::copy_n(
              frame.Point(at, scene.HeightScale * value).begin(), 3, positions + 3 * point);
          }
          if (shapes && directions)
          {
            std::copy_n(
              frame.Normal(scene.HeightScale * gradient).begin(), 3, directions + 3 * point);
          }
        };
      });
  }
  arrays.AttachTo(scene.Task.Output);
}

/// Whether a cell's squares are cut along (1, 1), and not (-1, 1). Cut along the diagonal on which
/// the surface rises, each vertex has a higher and a lower neighbour: the mesh has no extra
/// extrema.
bool CutsUpward(const Surface& surface, int i, int j)
{
  if (surface.Promised.Kind != Monotonicity::PerCell && !surface.Promised.AlongOneAxis())
  {
    return surface.Promised.Along.X == surface.Promised.Along.Y;
  }
  const auto z = surface.CellAt(surface.Window.Place(i, j)).Values;
  return std::abs(z[3] - z[0]) >= std::abs(z[2] - z[1]);
}

void WriteTriangles(const Scene& scene, const Lattice& lattice, int segments)
{
  const std::int64_t perCell = std::int64_t{ 2 } * segments * segments;
  vtkTypeInt64* connectivity = nullptr;
  const auto triangles =
    NewCells(perCell * lattice.CellCount(), 3, connectivity, scene.Task.Threads);
  const int second = scene.Space.Counterclockwise() ? 1 : 3;
  lattice.ForCells(
    [&](std::int64_t cell, int i, int j)
    {
      const int first = CutsUpward(*scene.Surfaces.front().Certified, i, j) ? 0 : 1;
      vtkTypeInt64* next = connectivity + 3 * perCell * cell;
      for (int b = 0; b < segments; ++b)
      {
        for (int a = 0; a < segments; ++a)
        {
          const std::array<std::int64_t, 4> ring{ lattice.Number(i, j, a, b),
            lattice.Number(i, j, a + 1, b), lattice.Number(i, j, a + 1, b + 1),
            lattice.Number(i, j, a, b + 1) };
          for (const int from : { first, first + 2 })
          {
            *next++ = ring[from];
            *next++ = ring[(from + second) % 4];
            *next++ = ring[(from + 2) % 4];
          }
        }
      }
    });
  vtkPolyData::SafeDownCast(scene.Task.Output)->SetPolys(triangles);
}

void WriteMesh(const Scene& scene, const Lattice& lattice, int segments, OutputArrays& arrays,
  vtkDoubleArray* normals)
{
  WritePoints(
    scene, lattice, arrays, normals,
    [](Sampler& sampler, Station x, Station y, bool withGradient)
    { return sampler.At(x, y, withGradient); },
    [](const Axis& axis, Station at, Station /*across*/) { return axis.Coordinate(at); });
  WriteTriangles(scene, lattice, segments);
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
  WriteMesh(scene, lattice, scene.Refinement, arrays, normals);
  scene.Task.Output->GetPointData()->SetNormals(normals);
}

void WriteSites(const Scene& scene, const Extent& cells)
{
  const Lattice lattice(*scene.Surfaces.front().Certified, cells, 1, false, scene.Task.Threads);
  OutputArrays arrays = ArraysFor(scene, lattice.PointCount());
  WriteMesh(scene, lattice, 1, arrays, nullptr);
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
