#include "CInterface/Fitted.h"
#include "Core/Grid/Sampling/Lattice.h"
#include "Core/Grid/Sampling/Points.h"
#include "Core/Grid/Sampling/Raster.h"
#include "Driver/Grid/Fit.h"
#include "Driver/Grid/Workload.h"

namespace bounded::cinterface
{
namespace
{

grid::Axes AxesOf(const Arguments& arguments)
{
  const Table x = arguments.Required("X");
  const Table y = arguments.Required("Y");
  if (std::min(x.Rows, y.Rows) < 2)
  {
    throw InputError(Text(
      "The input has ", x.Rows, " x ", y.Rows, " points, but a surface needs at least 2 x 2."));
  }
  const auto axisOf = [](const Table& lines)
  {
    const Buffer<double> numbers = lines.Column(lines.Rows);
    return grid::Axis(0, { numbers.begin(), numbers.end() });
  };
  return { axisOf(x), axisOf(y) };
}

/// The values, and the gradients if they are asked for.
struct GridColumns
{
  GridColumns(const OutputSettings& output, std::size_t count, Results& results)
    : Values(results.AddReals("Values", count))
    , Gradients(output.ComputeGradient ? results.AddReals("Gradient", count, 3) : nullptr)
  {
  }

  void operator()(std::size_t point, const bounded::Sample& sample) const
  {
    this->Values[point] = sample.Value;
    if (this->Gradients)
    {
      const Vector3 gradient{ sample.Gradient.X, sample.Gradient.Y,
        std::isnan(sample.Value) ? NotANumber : 0 };
      std::copy(gradient.begin(), gradient.end(), this->Gradients + 3 * point);
    }
  }

  double* Values;
  double* Gradients;
};

class GridSurfaces : public Fitted
{
public:
  GridSurfaces(const Arguments& arguments, const Means& means)
    : Grid(AxesOf(arguments))
    , Nodes{ 0, this->Grid.X.Count(), 0, this->Grid.Y.Count() }
    , Level(arguments.Number("Z", 0))
  {
    const grid::Options options = GridOptionsOf(arguments);
    const std::vector<Table> arrays = arguments.Tables("Values");
    if (arrays.empty())
    {
      throw InputError(Message("The input has no array with one component.")
                         .Remedy(UseFilter("Calculator"), " to make one"));
    }
    const grid::Division division{ means.Threads, means.Ranks, { this->Nodes } };
    this->RequireRoom(static_cast<double>(arrays.size()), arguments, division, means.Memory);
    const grid::Extent window = division.Window();
    std::vector<std::string> names(arrays.size());
    std::transform(arrays.begin(), arrays.end(), names.begin(), std::mem_fn(&Table::Label));
    for (std::size_t which = 0; which < arrays.size(); ++which)
    {
      const auto read = [&]
      {
        grid::NodeData data{ Buffer<double>(window.Size(), NotANumber), {}, {} };
        grid::CopyPart(this->Nodes, arrays[which].Column(this->Nodes.Size()).data(), this->Nodes,
          data.Values.data(), window, means.Threads);
        return data;
      };
      grid::FittedArray fitted =
        grid::FitArray(names, which, read, this->Grid, options, division, means.Threads);
      this->Reports.push_back(std::move(fitted.Reported));
      this->Surfaces.push_back(std::move(fitted.Certified));
    }
  }

private:
  /// The nodes of the grid with `refinement` segments for each cell.
  grid::Extent Refined(int refinement) const
  {
    const grid::Extent cells = grid::CellsBetween(this->Nodes);
    if (std::max(cells.I1, cells.J1) >= std::numeric_limits<int>::max() / refinement)
    {
      throw grid::IndicesTooLarge(refinement);
    }
    return { 0, cells.I1 * refinement + 1, 0, cells.J1 * refinement + 1 };
  }

  void RequireRoom(double arrays, const Arguments& arguments, const grid::Division& division,
    const MemoryBudget& memory) const
  {
    const OutputSettings output = arguments.Output();
    const int refinement = grid::ChooseRefinement(output, this->Nodes);
    const std::size_t points = output.Kind == OutputKind::Probe
      ? arguments.Points("ProbePoints").Count
      : this->Refined(refinement).Size();
    grid::RequireMemoryFor({ arrays, grid::CellsBetween(this->Nodes).Size(), points, refinement },
      output, division, memory);
  }

  void SampleMesh(const grid::CertifiedSurface& surface, const OutputSettings& output, Lift lift,
    Executor& threads, Results& results) const
  {
    const grid::Lattice lattice(*surface, grid::CellsBetween(this->Nodes),
      grid::ChooseRefinement(output, this->Nodes), false, threads);
    lattice.ConnectTriangles(results.AddIntegers("Triangles", lattice.TriangleCount(), 3),
      this->Grid.X.Sign() == this->Grid.Y.Sign());
    const GridColumns columns(output, lattice.PointCount(), results);
    double* points = results.AddReals("Points", lattice.PointCount(), 3);
    double* normals = results.AddReals("Normals", lattice.PointCount(), 3);
    lattice.ForPoints(
      [&]
      {
        return [&, sampler = grid::Sampler(surface)](
                 std::int64_t point, grid::Station x, grid::Station y) mutable
        {
          const bounded::Sample sample = sampler.At(x, y, true);
          columns(point, sample);
          const Vector3 position{ this->Grid.X.Coordinate(x), this->Grid.Y.Coordinate(y),
            this->Level + lift(sample.Value) };
          const Vector2 downhill = -lift.Scale * sample.Gradient;
          const double length = std::hypot(downhill.X, downhill.Y, 1.0);
          const Vector3 normal{ downhill.X / length, downhill.Y / length, 1 / length };
          std::copy(position.begin(), position.end(), points + 3 * point);
          std::copy(normal.begin(), normal.end(), normals + 3 * point);
        };
      });
  }

  void SampleImage(const grid::CertifiedSurface& surface, const OutputSettings& output,
    Executor& threads, Results& results) const
  {
    const int refinement = grid::ChooseRefinement(output, this->Nodes);
    const grid::Extent pixels = this->Refined(refinement);
    const auto spacing = [](const grid::Axis& axis, int count)
    { return (axis.Coordinate(axis.Count() - 1) - axis.Coordinate(0)) / (count - 1); };
    results.AddRow("Dimensions", std::array{ pixels.I1, pixels.J1 });
    results.AddRow(
      "Origin", Vector3{ this->Grid.X.Coordinate(0), this->Grid.Y.Coordinate(0), this->Level });
    results.AddRow(
      "Spacing", Vector3{ spacing(this->Grid.X, pixels.I1), spacing(this->Grid.Y, pixels.J1), 1 });
    results.AddRow("Direction", std::array{ 1, 0, 0, 0, 1, 0, 0, 0, 1 });
    const GridColumns columns(output, pixels.Size(), results);
    if (this->Grid.Even() && !output.ComputeGradient)
    {
      grid::Rasterize(surface, refinement, pixels, columns.Values, nullptr, threads);
    }
    else
    {
      grid::SamplePixels(surface, grid::PixelStation, refinement, pixels,
        { output.ComputeGradient, columns }, threads);
    }
  }

  void SamplePoints(const grid::CertifiedSurface& surface, const OutputSettings& output,
    const PointSource& points, const Means& means, Results& results) const
  {
    const auto positionOf = [&](std::size_t point)
    {
      const Vector3 at = points.At(point);
      const double precision = points.Precision + 2 * Epsilon;
      return grid::RoundedPosition{ { at[0], at[1] },
        { this->Grid.X.Rounding() + precision * std::abs(at[0]),
          this->Grid.Y.Rounding() + precision * std::abs(at[1]) } };
    };
    const GridColumns columns(output, points.Count, results);
    grid::SampleProbe(surface, grid::CellsBetween(this->Nodes), points.Count, positionOf,
      { output.ComputeGradient, columns }, means.Threads, means.Ranks);
  }

  void SampleArray(std::size_t which, const Arguments& arguments, const Means& means,
    Results& results) const override
  {
    const OutputSettings output = arguments.Output();
    const grid::CertifiedSurface& surface = this->Surfaces[which];
    this->RequireRoom(
      1, arguments, { means.Threads, means.Ranks, { grid::Extent{} } }, means.Memory);
    means.Threads.BeginStage("Sampling", 1);
    if (output.Kind == OutputKind::Probe)
    {
      this->SamplePoints(surface, output, arguments.Points("ProbePoints"), means, results);
    }
    else if (output.Kind == OutputKind::Image)
    {
      this->SampleImage(surface, output, means.Threads, results);
    }
    else
    {
      this->SampleMesh(surface, output, grid::LiftOf(output, this->Reports[which], this->Grid),
        means.Threads, results);
    }
  }

  grid::Axes Grid;
  grid::Extent Nodes;
  double Level;
  std::vector<grid::CertifiedSurface> Surfaces;
};

}

grid::Options GridOptionsOf(const Arguments& arguments)
{
  const auto mode = [&](const char* name) {
    return arguments.Choice(name, { "None", "Constant", "Data Range" });
  };
  const int lower = mode("LowerBoundMode");
  const int upper = mode("UpperBoundMode");
  grid::Options options;
  options.Monotone = static_cast<grid::Direction>(arguments.Choice(
    "Direction", { "Automatic", "+X+Y", "+X-Y", "-X+Y", "-X-Y", "Per Cell", "None" }));
  options.Strict = arguments.Flag("Strict");
  options.Bounds = { lower == 1 ? arguments.Number("LowerBound", 0) : -Infinity,
    upper == 1 ? arguments.Number("UpperBound", 1) : Infinity };
  options.LowerIsDataRange = lower == 2;
  options.UpperIsDataRange = upper == 2;
  options.ClampData = arguments.Choice("OutOfRange", { "Error", "Clamp Data" }) == 1;
  return options;
}

std::unique_ptr<Fitted> FitGrid(const Arguments& arguments, const Means& means)
{
  return std::make_unique<GridSurfaces>(arguments, means);
}

}
