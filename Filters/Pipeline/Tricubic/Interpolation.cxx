#include "Pipeline/Tricubic/Interpolation.h"

#include "Core/Grid/Sampling/Stations.h"
#include "Driver/Outcome.h"
#include "Driver/Tricubic/Fit.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Output/Blanking.h"
#include "Pipeline/Output/ProbeOutput.h"
#include "Pipeline/Tricubic/Volume.h"

#include <vtkExtentTranslator.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>

#include <cmath>
#include <set>

namespace bounded::tricubic
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

/// An array to interpolate, as all ranks see it.
struct Field
{
  std::string Name;
  int Components;
  bool Single;
};

/// Collective.
std::vector<Field> FieldsOf(const Job& job, const Volume& volume, const Request& request)
{
  const std::string first = request.Scalars.empty() ? DefaultArrayName(job) : request.Scalars;
  if (first.empty())
  {
    throw InputError(
      Message("The input has no array with one component.").Remedy(Specify("Scalars")));
  }
  std::vector<Field> fields;
  for (const std::string& name : DistinctNames(first, request.ExtraArrays))
  {
    Interval components;
    bool wide = false;
    for (vtkDataSet* piece : volume.Whole.Pieces)
    {
      if (piece)
      {
        vtkDataArray* array = RequirePointArray(
          piece, name, fields.empty() ? "Scalars" : "ExtraArrays", 1, VTK_INT_MAX);
        components.Add(array->GetNumberOfComponents());
        // A float holds any integer of up to 16 bits with digits to spare.
        wide |= array->GetDataType() != VTK_FLOAT && array->GetDataTypeSize() > 2;
      }
    }
    components = job.Ranks.Reduce(components, Hull);
    if (components.Width() > 0)
    {
      throw InputError(Text("The pieces of '", name, "' differ in their number of components."));
    }
    fields.push_back({ name, static_cast<int>(components.Low), !job.Ranks.Any(wide) });
  }
  return fields;
}

/// The points of the refined grid that this rank is to give. Collective.
Block PointsAsked(const Job& job, const Volume& volume, int refinement)
{
  vtkInformation* asked = job.OutputInformation;
  VtkExtent whole = volume.ExtentOf(volume.Lattice.Refined(refinement), refinement);
  VtkExtent part = NoExtent;
  // The executive has divided the update extent, but it is void where the whole extent was not
  // known in advance: for blocks, and for an input that has changed its size since.
  if (!job.Ranks.Any(job.IsBlock || AnnouncedExtent(asked) != whole))
  {
    Pipeline::GetUpdateExtent(asked, part.data());
    return volume.BlockOf(part, refinement);
  }
  int piece = Pipeline::GetUpdatePiece(asked);
  int pieces = std::max(Pipeline::GetUpdateNumberOfPieces(asked), 1);
  // A rank that has nothing of a block could not know which kind of grid to make for it.
  const int fits = static_cast<int>(volume.Whole.IsImage == (job.Output->IsA("vtkImageData") != 0));
  if (const std::vector<int> all = job.Ranks.Gather(fits); job.Ranks.Distributed())
  {
    piece = static_cast<int>(std::count(all.begin(), all.begin() + job.Ranks.Rank(), 1));
    pieces = static_cast<int>(std::count(all.begin(), all.end(), 1));
  }
  if (fits != 0)
  {
    vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(
      piece, pieces, 0, whole.data(), part.data(), vtkExtentTranslator::BLOCK_MODE, 0);
  }
  return volume.BlockOf(part, refinement);
}

/// Gives the output the extent and the place of some points of the refined grid. Collective.
void ShapeOutput(const Job& job, const Volume& volume, int refinement, const Block& points)
{
  VtkExtent extent = volume.ExtentOf(points, refinement);
  if (auto* image = vtkImageData::SafeDownCast(job.Output))
  {
    const grid::Placement placed = volume.Refined(refinement);
    image->SetExtent(extent.data());
    image->SetOrigin(placed.Origin.data());
    image->SetSpacing(placed.Spacing.data());
    image->SetDirectionMatrix(placed.Matrix.data());
  }
  if (volume.Whole.IsImage)
  {
    return;
  }
  std::array<vtkSmartPointer<vtkDoubleArray>, 3> lines;
  for (int axis = 0, own = 0; axis < 3; ++axis)
  {
    const double flat = volume.Whole.LinesAlong(axis, job).front();
    const bool spans = own < volume.Lattice.Axes() && volume.SpaceAxes[own] == axis;
    lines[axis] = NewArray("Coordinates", 1, extent[2 * axis + 1] - extent[2 * axis] + 1);
    for (int k = 0; k < lines[axis]->GetNumberOfValues(); ++k)
    {
      lines[axis]->SetValue(k,
        spans ? grid::SubdivisionCoordinate(
                  volume.Lattice.Lines[own].Coordinates, refinement, points.Low[own] + k)
              : flat);
    }
    own += static_cast<int>(spans);
  }
  if (auto* output = vtkRectilinearGrid::SafeDownCast(job.Output))
  {
    output->SetExtent(extent.data());
    output->SetXCoordinates(lines[0]);
    output->SetYCoordinates(lines[1]);
    output->SetZCoordinates(lines[2]);
  }
}

Column ColumnOf(vtkDataArray* array, int component)
{
  if (!array || array->GetNumberOfTuples() == 0)
  {
    return {};
  }
  auto* doubles = vtkDoubleArray::SafeDownCast(array);
  auto* floats = vtkFloatArray::SafeDownCast(array);
  return { doubles ? doubles->GetPointer(component) : nullptr,
    floats ? floats->GetPointer(component) : nullptr,
    static_cast<std::size_t>(array->GetNumberOfComponents()) };
}

/// Turns derivatives along the core's axes, at the front of each triple, into gradients in space.
void TurnIntoSpace(vtkDataArray* gradients, const Volume& volume, Executor& threads)
{
  if (volume.Duals == std::vector<Vector3>{ { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } })
  {
    return;
  }
  const Column all = ColumnOf(gradients, 0);
  const auto turn = [&](auto* numbers)
  {
    threads.ForEach(gradients->GetNumberOfValues() / 3,
      [&](vtkIdType triple)
      {
        Vector3 sum{};
        for (std::size_t axis = 0; axis < volume.Duals.size(); ++axis)
        {
          for (int k = 0; k < 3; ++k)
          {
            sum[k] += numbers[3 * triple + axis] * volume.Duals[axis][k];
          }
        }
        std::copy(sum.begin(), sum.end(), numbers + 3 * triple);
      });
  };
  all.Doubles ? turn(all.Doubles) : turn(all.Floats);
}

/// Blanks the output's cells that lie in a blank cell of the input. Collective.
void KeepBlankCells(const Job& job, const Volume& volume, int refinement, const Block& points)
{
  const int axes = volume.Lattice.Axes();
  // A single layer of points has cells too. They go with the input's cells that follow it.
  Block cells = points;
  for (int axis = 0; axis < axes; ++axis)
  {
    cells.High[axis] -= static_cast<int>(points.Count(axis) > 1);
  }
  const Block all = volume.CellsOf(volume.Lattice.Nodes());
  const auto coarseOf = [&](Node cell)
  {
    for (int axis = 0; axis < axes; ++axis)
    {
      cell[axis] = std::min(cell[axis] / refinement, all.High[axis] - 1);
    }
    return cell;
  };
  const Node last = cells.Size() > 0 ? coarseOf(cells.At(cells.Size() - 1)) : Node{};
  const Table marks = volume.ReadBlankCells(
    cells.Size() > 0 ? Block{ coarseOf(cells.Low), Block{ last, last }.Grown(1).High } : Block{},
    job);
  vtkUnsignedCharArray* ghosts = job.Output->GetCellGhostArray();
  job.Threads.ForEach(static_cast<std::size_t>(ghosts->GetNumberOfValues()),
    [&, flags = ghosts->GetPointer(0)](std::size_t cell)
    {
      if (std::isnan(marks.Values[marks.Nodes.Place(coarseOf(cells.At(cell)))]))
      {
        flags[cell] = vtkDataSetAttributes::HIDDENCELL;
      }
    });
}

/// One execution on one grid.
class Execution
{
public:
  Execution(const Job& job, const Request& request)
    : Task(job)
    , Asked(request)
    , Input(job)
    , Fields(FieldsOf(job, this->Input, request))
    , Refinement(job.Probe ? 1 : this->Input.Refinement(request.Output.Refinement))
    , Points(job.Probe ? Block{} : PointsAsked(job, this->Input, this->Refinement))
    , Load{ job.Probe != nullptr,
      job.Probe ? static_cast<double>(job.Probe->GetNumberOfPoints()) : this->Points.Volume(), 0 }
    , BlankCells(!job.Probe && this->Input.HasBlankCells(job))
  {
    for (const Field& field : this->Fields)
    {
      this->Taken.insert(field.Name);
      this->Load.BytesPerPoint += field.Components * (request.Output.ComputeGradient ? 4.0 : 1.0) *
        ((field.Single ? sizeof(float) : 0) + (this->InDoubles(field) ? sizeof(double) : 0));
    }
  }

  void Run()
  {
    this->RequireMemory(Promise{}, false);
    std::vector<Report> reports;
    for (const Field& field : this->Fields)
    {
      reports.push_back(this->Serve(field));
    }
    this->Task.Probe ? this->WriteProbe(reports) : this->WriteGrid(reports);
    WriteReports(reports, this->Task);
    this->Task.Reports->insert(this->Task.Reports->end(), reports.begin(), reports.end());
  }

private:
  /// A Probe's samples are compared with its own values before they become floats.
  bool InDoubles(const Field& field) const { return !field.Single || this->Task.Probe; }

  Block NodesNeeded(const Promise& promise) const
  {
    return this->Task.Probe
      ? this->Input.Lattice.Nodes()
      : NodesToRefine(this->Input.Lattice, promise, this->Refinement, this->Points);
  }

  void RequireMemory(const Promise& promise, bool holes) const
  {
    // A byte for the mask. Blanking takes a copy of it, and the flags of points and of cells.
    Workload load = this->Load;
    load.BytesPerPoint += holes || this->BlankCells ? 4 : 1;
    const Grid& lattice = this->Input.Lattice;
    RequireMemoryFor(lattice,
      this->Task.Ranks.Distributed() ? this->NodesNeeded(promise) : lattice.Nodes(),
      static_cast<int>(this->Task.Probe || promise.IsMonotone()), load, this->Task.Memory);
  }

  /// An interpolated array keeps its name, and one of ours gives way.
  std::string OwnName(std::string name)
  {
    while (!this->Taken.insert(name).second)
    {
      name += '_';
    }
    return name;
  }

  vtkDataArray* AddArray(const Field& field, const std::string& name, int components)
  {
    const auto count = static_cast<std::size_t>(this->Load.Points);
    this->InDoubles(field)
      ? this->Arrays.emplace_back(NewArray(name, components, count))
      : this->Arrays.emplace_back(NewArray<vtkFloatArray>(name, components, count));
    if (field.Single)
    {
      this->Singles.push_back(name);
    }
    return this->Arrays.back();
  }

  Report Serve(const Field& field)
  {
    const Grid& lattice = this->Input.Lattice;
    Options options = this->Asked.Scheme;
    options.SinglePrecision = field.Single;
    for (int axis = 0; axis < lattice.Axes(); ++axis)
    {
      options.Monotone[axis] = this->Asked.Scheme.Monotone[this->Input.SpaceAxes[axis]];
    }
    vtkDataArray* values = this->AddArray(field, field.Name, field.Components);
    vtkDataArray* gradients = this->Asked.Output.ComputeGradient
      ? this->AddArray(field, this->OwnName(field.Name + "_Gradient"), 3 * field.Components)
      : nullptr;
    std::vector<Component> components;
    for (int component = 0; component < field.Components; ++component)
    {
      this->Task.Threads.BeginStage("Interpolating",
        (static_cast<double>(&field - this->Fields.data()) + (component + 1.0) / field.Components) /
          static_cast<double>(this->Fields.size()));
      Columns columns{ ColumnOf(values, component) };
      for (int axis = 0; axis < lattice.Axes(); ++axis)
      {
        columns.Derivatives[axis] = ColumnOf(gradients, 3 * component + axis);
      }
      components.push_back(
        NameArrayInErrors(field.Components > 1 ? Text(field.Name, "[", component, "]") : field.Name,
          this->Fields.size() * field.Components,
          [&] { return this->ServeComponent(field.Name, component, options, columns); }));
    }
    if (gradients)
    {
      TurnIntoSpace(gradients, this->Input, this->Task.Threads);
    }
    return Describe(field.Name, lattice, options, components);
  }

  Component ServeComponent(
    const std::string& name, int component, const Options& options, const Columns& columns) const
  {
    const Job& job = this->Task;
    const Grid& lattice = this->Input.Lattice;
    // The promise depends on all values, of which each rank looks at a slab.
    const int last = lattice.Axes() - 1;
    Block own = lattice.Nodes();
    std::tie(own.Low[last], own.High[last]) = job.Ranks.ShareOf(own.High[last]);
    Table table = this->Input.Read(name, component, Overlap(own.Grown(1), lattice.Nodes()), job);
    const Admitted data = Admit(lattice, table, own, options, job.Threads, job.Ranks);
    const Promise& promise = data.Promised;
    this->RequireMemory(promise, static_cast<std::size_t>(data.Sites) < lattice.Nodes().Size());
    if (job.Ranks.Distributed())
    {
      table = {};
      table = this->Input.Read(name, component, this->NodesNeeded(promise), job);
      Clamp(table, promise.Bounds, job.Threads);
    }
    if (!job.Probe)
    {
      const Interval range =
        FitAndRefine(lattice, table, promise, this->Refinement, this->Points, columns, job.Threads);
      return { data, job.Ranks.Reduce(range, Hull) };
    }
    const CertifiedSpline spline = Interpolate(lattice, table, promise, table.Nodes, job.Threads);
    const PointReader reader(job.ProbePoints);
    SamplePoints(
      spline, reader.Count(),
      [&](std::size_t point) { return this->Input.Locate(reader[point], reader.Precision()); },
      columns, job.Threads);
    return { data, spline.Range() };
  }

  void WriteProbe(std::vector<Report>& reports) const
  {
    std::vector<vtkSmartPointer<vtkDoubleArray>> sampled;
    for (vtkDataArray* array : this->Arrays)
    {
      sampled.emplace_back(vtkDoubleArray::SafeDownCast(array));
    }
    WriteProbeOutput(this->Task, sampled, reports);
    vtkPointData* arrays = this->Task.Output->GetPointData();
    for (const std::string& name : this->Singles)
    {
      vtkNew<vtkFloatArray> floats;
      floats->DeepCopy(arrays->GetArray(name.c_str()));
      floats->SetName(name.c_str());
      arrays->AddArray(floats);
    }
  }

  void WriteGrid(const std::vector<Report>& reports)
  {
    ShapeOutput(this->Task, this->Input, this->Refinement, this->Points);
    vtkPointData* arrays = this->Task.Output->GetPointData();
    for (vtkDataArray* array : this->Arrays)
    {
      arrays->AddArray(array);
    }
    arrays->SetActiveScalars(this->Fields.front().Name.c_str());
    // Without holes the mask would say nothing, and add a quarter to an array of floats.
    if (reports.front().SkippedSites > 0)
    {
      const auto mask = NewValidMask(this->Arrays.front(), this->Task.Threads);
      mask->SetName(this->OwnName(ValidMaskName).c_str());
      arrays->AddArray(mask);
    }
    if (this->BlankCells || reports.front().SkippedSites > 0)
    {
      BlankWithoutValue(this->Task.Output, this->Arrays.front(), this->Task.Threads);
    }
    if (this->BlankCells)
    {
      KeepBlankCells(this->Task, this->Input, this->Refinement, this->Points);
    }
  }

  const Job& Task;
  const Request& Asked;
  Volume Input;
  std::vector<Field> Fields;
  int Refinement;
  Block Points;
  Workload Load;
  bool BlankCells;
  std::vector<vtkSmartPointer<vtkDataArray>> Arrays;
  /// The names of those that are to be floats, and of all.
  std::vector<std::string> Singles;
  std::set<std::string> Taken;
};

}

void Announce(const Job& job, const Request& request)
{
  const Volume volume(job);
  vtkInformation* announced = job.OutputInformation;
  if (request.Output.Kind != OutputKind::Probe)
  {
    const int refinement = volume.Refinement(request.Output.Refinement);
    announced->Set(Pipeline::WHOLE_EXTENT(),
      volume.ExtentOf(volume.Lattice.Refined(refinement), refinement).data(), 6);
    if (volume.Whole.IsImage)
    {
      const grid::Placement placed = volume.Refined(refinement);
      announced->Set(vtkDataObject::ORIGIN(), placed.Origin.data(), 3);
      announced->Set(vtkDataObject::SPACING(), placed.Spacing.data(), 3);
      announced->Set(vtkDataObject::DIRECTION(), placed.Matrix.data(), 9);
    }
  }
  const Field first = FieldsOf(job, volume, request).front();
  vtkDataObject::SetPointDataActiveScalarInfo(
    announced, first.Single ? VTK_FLOAT : VTK_DOUBLE, first.Components);
}

void Interpolate(const Job& job, const Request& request)
{
  Execution(job, request).Run();
}

}
