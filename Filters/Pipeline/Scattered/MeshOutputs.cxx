#include "Pipeline/Scattered/MeshOutputs.h"

#include "Core/Scattered/Sampling/BezierCells.h"
#include "Core/Scattered/Sampling/Tessellation.h"

#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace bounded
{
namespace
{

/// Samples a surface at the points of the job's output, which are triangles of another mesh with
/// the same faults. A point on a fault gets the side that its own triangles are on.
void ReadWithinCells(const Job& job, const Interpolant& interpolant, const Columns& columns)
{
  const Embedding& space = interpolant.Space;
  const PointReader points(job.Output);
  const auto siteAt = [&](vtkIdType point)
  { return space.Axes.ToSite(space.Frame.Project(points[point])); };

  // A step this far towards a triangle's centre is longer than rounding, and seldom leaves the
  // other mesh's triangle that holds the point.
  constexpr double step = 1e-4;
  Buffer<Vector2> within(points.Count());
  vtkCellArray* triangles = vtkPolyData::SafeDownCast(job.Output)->GetPolys();
  vtkNew<vtkIdList> ids;
  for (vtkIdType triangle = 0; triangle < triangles->GetNumberOfCells(); ++triangle)
  {
    triangles->GetCellAtId(triangle, ids);
    const Corners v{ siteAt(ids->GetId(0)), siteAt(ids->GetId(1)), siteAt(ids->GetId(2)) };
    for (int k = 0; k < 3; ++k)
    {
      within[ids->GetId(k)] = v[k] + (step / 3) * ((v[After(k)] - v[k]) + (v[Before(k)] - v[k]));
    }
  }

  const Locator& locator = interpolant.Triangulated->Finder(job.Threads);
  const Vector2 rounding = interpolant.Triangulated->Sites.Rounding;
  job.Threads.ForEach(static_cast<vtkIdType>(within.size()),
    [&](vtkIdType point)
    {
      Reading reading = Outside;
      if (const auto place = locator.Find(within[point], rounding))
      {
        const TriangleSampler sampler(interpolant.Certified.Triangle(place->Triangle));
        reading = sampler.Read(BarycentricIn(sampler.Positions(), siteAt(point)), true);
      }
      columns.Store(point, reading);
    });
}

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

  PointArrays arrays(job, request, interpolants, count);
  const auto normals = arrays.NewOwn("Normals", 3);
  double* points = AddPoints(job.Output, count);
  const Lift lift = LiftOf(first, request, job.Ranks);
  for (const Interpolant& each : interpolants)
  {
    const Columns columns = arrays.Add(each);
    if (each.Triangulated == first.Triangulated)
    {
      const MeshColumns shaped{ columns, points, normals->GetPointer(0), lift.Scale, lift.Base };
      tessellation.Sample(
        each.Certified, &each == &first ? shaped : MeshColumns{ columns }, job.Threads);
    }
    else if (each.Curvature)
    {
      ReadWithinCells(job, each, columns);
    }
    else // it lacks other rows, so its triangles are not these
    {
      ReadAtPoints(job, each, PointsOf(job.Output), columns);
    }
  }
  arrays.Complete(job.Output);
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
  PointArrays arrays(job, request, interpolants, numbers.PointCount());
  arrays.ReadAt(job.Output);
  arrays.Complete(job.Output);
  const double* values = arrays.Added().front()->GetPointer(0);
  const Lift lift = LiftOf(interpolants.front(), request, job.Ranks);
  place([&](Index point) { return std::isnan(values[point]) ? 0 : lift(values[point]); });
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

  PointArrays arrays(job, request, interpolants, cells.PointCount());
  double* points = AddPoints(job.Output, cells.PointCount());
  const Lift lift = LiftOf(first, request, job.Ranks);
  for (const Interpolant& each : interpolants)
  {
    if (each.Triangulated != first.Triangulated)
    {
      throw InputError(
        Message("Bezier Cells needs all arrays to be cubic on the same pieces, but '",
          each.Reported.ArrayName, "' and '", first.Reported.ArrayName,
          first.Kriged
            ? "' are kriged on different meshes."
            : (first.Curvature ? "' have a mesh each." : "' lack values in different rows."))
          .Remedy(each.RestsOn ? Message(Change("OutputType"))
                               : Message("interpolate them with a filter each")));
    }
    cells.Sample(each.Certified, first.Certified,
      { arrays.Add(each), &each == &first ? points : nullptr, nullptr, lift.Scale, lift.Base },
      job.Threads);
  }
  arrays.Complete(job.Output);
  vtkUnstructuredGrid::SafeDownCast(job.Output)->SetCells(VTK_BEZIER_TRIANGLE, cellArray);
  arrays.AttachTo(job.Output);
}

}
