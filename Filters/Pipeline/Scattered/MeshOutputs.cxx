#include "Pipeline/Scattered/MeshOutputs.h"

#include "Core/Scattered/Sampling/BezierCells.h"
#include "Core/Scattered/Sampling/Tessellation.h"
#include "Pipeline/Scattered/Curvature.h"
#include "Pipeline/Scattered/Layers.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace bounded
{
namespace
{

/// `Limited`, `Residual` and the ghosts.
void AnnotateSites(
  const Job& job, const Interpolants& interpolants, const Numbering& numbers, OutputArrays& arrays)
{
  const Region& domain = interpolants.front().Data()->Sites.Domain();
  const auto add = [&](const auto& array, const auto& valueAt)
  {
    job.Threads.ForEach(numbers.SiteCount(),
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
    if (each.OnDataTriangles())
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

}

void WriteTriangles(const Job& job, const OutputRequest& request, const Interpolants& interpolants)
{
  const Interpolant& first = interpolants.front();
  const TriangulatedSites& triangulated = first.Triangulated->Sites;
  const bool sites = request.Kind == OutputKind::Sites;
  const auto withoutStrips = sites ? triangulated.DomainWithoutStrips(job.Threads) : std::nullopt;
  const Tessellation tessellation(withoutStrips ? *withoutStrips : triangulated.Domain(),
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
    else if (each.Curvature)
    {
      ReadWithinCells(job, each, columns);
    }
    else // it lacks other rows, so its triangles are not these
    {
      ReadAtPoints(job, each, job.Output, columns);
    }
  }
  AddStandardErrors(job, request, interpolants, job.Output, arrays);
  SumLayers(interpolants, arrays, job.Threads);
  arrays.AttachTo(job.Output);
  job.Output->GetPointData()->SetNormals(normals);
  if (sites)
  {
    AnnotateSites(job, interpolants, tessellation.Points(), arrays);
  }
}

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
  SumLayers(interpolants, arrays, job.Threads);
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
        first.Kriged
          ? "' are kriged on different meshes."
          : (first.Curvature ? "' have a mesh each." : "' lack values in different rows."),
        each.RestsOn ? " Choose another OutputType." : " Interpolate them with a filter each."));
    }
    cells.Sample(each.Certified, first.Certified,
      { AddColumns(arrays, request, interpolants, each), &each == &first ? points : nullptr,
        nullptr, request.HeightScale },
      job.Threads);
  }
  AddStandardErrors(job, request, interpolants, job.Output, arrays);
  SumLayers(interpolants, arrays, job.Threads);
  vtkUnstructuredGrid::SafeDownCast(job.Output)->SetCells(VTK_BEZIER_TRIANGLE, cellArray);
  arrays.AttachTo(job.Output);
}

}
