#include "Pipeline/Scattered/Outputs.h"

#include "Core/Scattered/Sampling/BezierCells.h"
#include "Core/Scattered/Sampling/RemoteRaster.h"
#include "Core/Scattered/Sampling/Tessellation.h"
#include "Pipeline/OutputArrays.h"
#include "Pipeline/ProbeOutput.h"
#include "Pipeline/Scattered/ImageLayout.h"
#include "Pipeline/Scattered/Pieces.h"

#include <vtkExtentTranslator.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace bounded
{
namespace
{

using Interpolants = std::vector<Interpolant>;
using Pipeline = vtkStreamingDemandDrivenPipeline;

OutputArrays ArraysFor(const Interpolants& interpolants, std::size_t pointCount)
{
  std::vector<std::string> names(interpolants.size());
  std::transform(interpolants.begin(), interpolants.end(), names.begin(),
    [](const Interpolant& each) { return each.Reported.ArrayName; });
  return { std::move(names), pointCount };
}

/// Adds the values, the curved bounds and perhaps the gradient of `each`, one of the interpolants.
Columns AddColumns(OutputArrays& arrays, const OutputRequest& request,
  const Interpolants& interpolants, const Interpolant& each)
{
  const std::size_t which = &each - interpolants.data();
  const bool curved = each.Certified->Curved();
  const Interval range = each.Certified->ShapeLimits.Range;
  return { each.Space, arrays.AddValues(which),
    request.WithGradients() ? arrays.AddCompanion(which, "Gradient", 3) : nullptr,
    curved && range.Low > -Infinity ? arrays.AddCompanion(which, "LowerBound") : nullptr,
    curved && range.High < Infinity ? arrays.AddCompanion(which, "UpperBound") : nullptr };
}

void ReadAtPoints(
  const Job& job, const Interpolant& interpolant, vtkDataSet* data, const Columns& columns)
{
  const Embedding& space = interpolant.Space;
  const TriangulatedSites& triangulated = interpolant.Triangulated->Sites;
  const PointReader points(data);
  Buffer<Vector2> positions(points.Count());
  job.Threads.ForEach(points.Count(),
    [&](std::size_t i) { positions[i] = space.Axes.ToSite(space.Frame.Project(points[i])); });

  // A single-precision point that is meant to be on the border misses it by its own rounding.
  const double precision = job.Ranks.Max(points.Precision());
  const auto roundingOf = [precision](Interval side)
  { return std::min(precision * side.Magnitude(), CoarsestRounding * side.Width()); };
  const Vector2 rounding = triangulated.Rounding +
    space.Axes.Stretched({ roundingOf(triangulated.Extent.X), roundingOf(triangulated.Extent.Y) });

  const Buffer<Reading> readings = ReadPositions(interpolant.Certified,
    interpolant.Triangulated->Finder(job.Threads), positions, rounding, job.Threads, job.Ranks);
  job.Threads.ForEach(readings.size(), [&](std::size_t i) { columns.Store(i, readings[i]); });
}

/// For kriging, if asked for. `planeAt(i)` is where point i is; it gets NaN if its value is.
template <typename PlaneAt>
void AddStandardErrors(const Job& job, const OutputRequest& request,
  const Interpolants& interpolants, std::size_t count, const PlaneAt& planeAt, OutputArrays& arrays)
{
  for (std::size_t which = 0; request.StandardErrors && which < interpolants.size(); ++which)
  {
    const std::string& name = interpolants[which].Reported.ArrayName;
    const double* values = (*std::find_if(arrays.Added().begin(), arrays.Added().end(),
                              [&](const auto& array) { return name == array->GetName(); }))
                             ->GetPointer(0);
    Buffer<Vector2> points(count);
    job.Threads.ForEach(count,
      [&](std::size_t i) {
        points[i] = std::isnan(values[i]) ? Vector2{ NotANumber, NotANumber } : planeAt(i);
      });
    const Buffer<double> errors =
      interpolants[which].Kriged->StandardErrors(points, job.Threads, job.Ranks);
    std::copy(errors.begin(), errors.end(), arrays.AddCompanion(which, "StandardError"));
  }
}

void AddStandardErrors(const Job& job, const OutputRequest& request,
  const Interpolants& interpolants, vtkDataSet* data, OutputArrays& arrays)
{
  if (request.StandardErrors)
  {
    const PointReader points(data);
    const Plane& plane = interpolants.front().Space.Frame;
    AddStandardErrors(
      job, request, interpolants, points.Count(),
      [&](std::size_t i) { return plane.Project(points[i]); }, arrays);
  }
}

void WriteProbe(const Job& job, const OutputRequest& request, const Interpolants& interpolants,
  std::vector<Report>& reports)
{
  OutputArrays arrays = ArraysFor(interpolants, job.Probe->GetNumberOfPoints());
  for (const Interpolant& interpolant : interpolants)
  {
    ReadAtPoints(
      job, interpolant, job.Probe, AddColumns(arrays, request, interpolants, interpolant));
  }
  AddStandardErrors(job, request, interpolants, job.Probe, arrays);
  WriteProbeOutput(job, arrays.Added(), reports);
}

/// The part of the image that is asked of this rank.
VtkExtent OwnExtent(const Job& job, VtkExtent whole)
{
  vtkInformation* asked = job.OutputInformation;
  VtkExtent own = NoExtent;
  if (!job.IsBlock && AnnouncedExtent(asked) == whole)
  {
    Pipeline::GetUpdateExtent(asked, own.data());
    return own;
  }
  if (!job.IsBlock)
  {
    CorrectExtent(asked, whole);
  }
  vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(Pipeline::GetUpdatePiece(asked),
    std::max(Pipeline::GetUpdateNumberOfPieces(asked), 1),
    job.IsBlock ? 0 : Pipeline::GetUpdateGhostLevel(asked), whole.data(), own.data(),
    vtkExtentTranslator::BLOCK_MODE, 0);
  return own;
}

void WriteImage(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const Plane& plane = interpolants.front().Space.Frame;
  auto* image = vtkImageData::SafeDownCast(job.Output);
  image->SetExtent(OwnExtent(job, ImageExtent(request.ImageDimensions, plane.FlatAxis)).data());
  const Interpolant& first = interpolants.front();
  const PixelBlock window = PlaceImage(
    image, request, plane, first.Kriged ? first.Kriged->Extent : first.Triangulated->Sites.Extent);

  OutputArrays arrays = ArraysFor(interpolants, window.Count());
  for (const Interpolant& interpolant : interpolants)
  {
    RasterizeAcross(interpolant.Certified, interpolant.Triangulated->Finder(job.Threads), window,
      interpolant.Triangulated->Sites.Rounding,
      AddColumns(arrays, request, interpolants, interpolant), job.Threads, job.Ranks);
  }
  const auto pixelAt = [&window](std::size_t i)
  {
    const auto along = [](const auto& axis, std::size_t step)
    { return axis.Origin + axis.Spacing * (axis.Begin + static_cast<int>(step)); };
    return Vector2{ along(window.X, i % window.X.Count()), along(window.Y, i / window.X.Count()) };
  };
  AddStandardErrors(job, request, interpolants, window.Count(), pixelAt, arrays);
  arrays.AttachTo(image);
  arrays.AttachMask(image, job.Threads);
}

/// `Limited`, `Residual` and the ghosts.
void AnnotateSites(
  const Job& job, const Interpolants& interpolants, const Numbering& numbers, OutputArrays& arrays)
{
  const Region& domain = interpolants.front().Data()->Sites.DomainWithoutFeet();
  const auto add = [&](const auto& array, const auto& valueAt)
  {
    job.Threads.ForEach(domain.Triangulation.SiteCount(),
      [&](Index site)
      {
        if (const Index point = numbers.PointOfSite(site); point != NoIndex)
        {
          array->SetValue(point, valueAt(static_cast<std::size_t>(site)));
        }
      });
    job.Output->GetPointData()->AddArray(array);
  };
  for (const Interpolant& each : interpolants)
  {
    if (each.Data() != interpolants.front().Data())
    {
      continue;
    }
    const std::size_t which = &each - interpolants.data();
    if (!each.Kriged)
    {
      add(arrays.NewOwn<vtkUnsignedCharArray>(arrays.SiteArrayName(which, "Limited"), 1),
        [&](std::size_t site) { return each.Limited[site]; });
    }
    if (each.Residuals)
    {
      const Buffer<double>& residuals = *each.Residuals;
      add(arrays.NewOwn(arrays.SiteArrayName(which, "Residual"), 1),
        [&](std::size_t site) { return site < residuals.size() ? residuals[site] : NotANumber; });
    }
  }
  if (job.Ranks.Distributed())
  {
    add(arrays.NewOwn<vtkUnsignedCharArray>(vtkDataSetAttributes::GhostArrayName(), 1),
      [&](std::size_t site) {
        return domain.OwnsSite(static_cast<Index>(site)) ? 0 : vtkDataSetAttributes::DUPLICATEPOINT;
      });
  }
}

void WriteTriangles(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const Interpolant& first = interpolants.front();
  const TriangulatedSites& triangulated = first.Triangulated->Sites;
  const bool sites = request.Kind == OutputKind::Sites;
  const Tessellation tessellation(sites ? triangulated.DomainWithoutFeet() : triangulated.Domain(),
    request.Segments(triangulated.SiteCount), sites, job.Threads);
  const std::size_t count = tessellation.Points().PointCount();

  vtkTypeInt64* connectivity = nullptr;
  vtkPolyData::SafeDownCast(job.Output)
    ->SetPolys(NewCells(tessellation.TriangleCount(), 3, connectivity, job.Threads));
  tessellation.Connect(connectivity, !first.Space.Frame.RightHanded(), job.Threads);

  OutputArrays arrays = ArraysFor(interpolants, count);
  const auto normals = arrays.NewOwn("Normals", 3);
  double* points = AddPoints(job.Output, count);
  for (const Interpolant& each : interpolants)
  {
    const Columns columns = AddColumns(arrays, request, interpolants, each);
    if (each.Triangulated == first.Triangulated)
    {
      const MeshColumns shaped{ columns, points, normals->GetPointer(0), request.HeightScale };
      tessellation.Sample(
        each.Certified, &each == &first ? shaped : MeshColumns{ columns }, job.Threads);
    }
    else // it lacks other rows, so its triangles are not these
    {
      ReadAtPoints(job, each, job.Output, columns);
    }
  }
  AddStandardErrors(job, request, interpolants, job.Output, arrays);
  arrays.AttachTo(job.Output);
  job.Output->GetPointData()->SetNormals(normals);
  if (sites)
  {
    AnnotateSites(job, interpolants, tessellation.Points(), arrays);
  }
}

/// The data's triangles, which are not those of a kriged surface.
void WriteKrigedSites(
  const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const Plane& plane = interpolants.front().Space.Frame;
  const TriangulatedSites& data = interpolants.front().Data()->Sites;
  const Tessellation tessellation(data.Domain(), 1, true, job.Threads);
  const Numbering& numbers = tessellation.Points();
  vtkTypeInt64* connectivity = nullptr;
  vtkPolyData::SafeDownCast(job.Output)
    ->SetPolys(NewCells(tessellation.TriangleCount(), 3, connectivity, job.Threads));
  tessellation.Connect(connectivity, !plane.RightHanded(), job.Threads);

  double* points = AddPoints(job.Output, numbers.PointCount());
  const auto place = [&](const auto& heightOf)
  {
    const Mesh& mesh = data.Domain().Triangulation;
    job.Threads.ForEach(mesh.SiteCount(),
      [&](Index site)
      {
        if (const Index point = numbers.PointOfSite(site); point != NoIndex)
        {
          Put(points, point, plane.Lift(data.Axes.ToPlane(mesh.Sites[site]), heightOf(point)));
        }
      });
  };
  place([](Index /*point*/) { return 0.0; });
  OutputArrays arrays = ArraysFor(interpolants, numbers.PointCount());
  for (const Interpolant& each : interpolants)
  {
    ReadAtPoints(job, each, job.Output, AddColumns(arrays, request, interpolants, each));
  }
  AddStandardErrors(job, request, interpolants, job.Output, arrays);
  const double* values = arrays.Added().front()->GetPointer(0);
  place([&](Index point)
    { return std::isnan(values[point]) ? 0 : request.HeightScale * values[point]; });
  arrays.AttachTo(job.Output);
  AnnotateSites(job, interpolants, numbers, arrays);
}

void WriteBezierCells(
  const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const Interpolant& first = interpolants.front();
  const BezierCells cells(first.Triangulated->Sites.Domain(), job.Threads);
  vtkTypeInt64* connectivity = nullptr;
  const auto cellArray =
    NewCells(cells.CellCount(), BezierCells::PointsPerCell, connectivity, job.Threads);
  cells.Connect(connectivity, !first.Space.Frame.RightHanded(), job.Threads);

  OutputArrays arrays = ArraysFor(interpolants, cells.PointCount());
  double* points = AddPoints(job.Output, cells.PointCount());
  for (const Interpolant& each : interpolants)
  {
    if (each.Triangulated != first.Triangulated)
    {
      throw InputError(Text("Bezier Cells needs all arrays to be cubic on the same pieces, but '",
        each.Reported.ArrayName, "' and '", first.Reported.ArrayName,
        first.Kriged ? "' are kriged on different meshes." : "' lack values in different rows.",
        " Interpolate them with a filter each."));
    }
    cells.Sample(each.Certified, first.Certified,
      { AddColumns(arrays, request, interpolants, each), &each == &first ? points : nullptr,
        nullptr, request.HeightScale },
      job.Threads);
  }
  AddStandardErrors(job, request, interpolants, job.Output, arrays);
  vtkUnstructuredGrid::SafeDownCast(job.Output)->SetCells(VTK_BEZIER_TRIANGLE, cellArray);
  arrays.AttachTo(job.Output);
}

class ScatteredWriter : public OutputWriter
{
public:
  ScatteredWriter(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
    : Task(job)
    , Request(request)
    , Surfaces(interpolants)
  {
  }

private:
  void WriteSurface() const override
  {
    WriteTriangles(this->Task, this->Request, this->Surfaces);
    this->KeepOwnPiece();
  }

  void WriteSites() const override
  {
    (this->Surfaces.front().Kriged ? WriteKrigedSites : WriteTriangles)(
      this->Task, this->Request, this->Surfaces);
    this->KeepOwnPiece();
  }

  void WriteBezierCells() const override
  {
    bounded::WriteBezierCells(this->Task, this->Request, this->Surfaces);
    this->KeepOwnPiece();
  }

  void WriteImage() const override
  {
    bounded::WriteImage(this->Task, this->Request, this->Surfaces);
  }

  void WriteProbe(std::vector<Report>& reports) const override
  {
    bounded::WriteProbe(this->Task, this->Request, this->Surfaces, reports);
  }

  /// Of a mesh. An Image has the extent asked for, and a Probe is the piece that its source gave.
  void KeepOwnPiece() const
  {
    const Job& job = this->Task;
    const int pieces = Pipeline::GetUpdateNumberOfPieces(job.OutputInformation);
    if (pieces > 1 && !job.Ranks.Distributed())
    {
      KeepPiece(job.Output, Pipeline::GetUpdatePiece(job.OutputInformation), pieces);
    }
  }

  const Job& Task;
  const OutputRequest& Request;
  const Interpolants& Surfaces;
};

}

void WriteOutput(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  std::vector<Report> reports(interpolants.size());
  std::transform(
    interpolants.begin(), interpolants.end(), reports.begin(), std::mem_fn(&Interpolant::Reported));
  ScatteredWriter(job, request, interpolants).Write(job, request.Kind, std::move(reports));
}

}
