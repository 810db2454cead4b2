#include "Pipeline/Scattered/Curvature.h"

#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Scattered/InputCells.h"
#include "Pipeline/Scattered/MemoryEstimate.h"

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace bounded
{
namespace
{

/// Calls `visit(part, ids, line)` for each segment of the lines on a port. Collective.
template <typename Visit>
void ForEachSegmentOn(
  const Job& job, int port, const char* property, const Plane& plane, const Visit& visit)
{
  bool hasPoints = false;
  bool hasLines = false;
  for (vtkDataSet* part : DataSetsOf(vtkDataObject::GetData(job.InputInformation[port])))
  {
    const CrsConversion convert(job, port, part, property);
    const auto place = [&](vtkIdType id)
    {
      Vector3 point{};
      part->GetPoint(id, point.data());
      if (plane.FlatAxis >= 0) // the height may be missing
      {
        point[plane.FlatAxis] = 0;
      }
      return PlaceOfLinePoint(point, convert, plane, property);
    };
    hasPoints = hasPoints || HasPoints(part);
    for (const std::array<vtkIdType, 2>& ids : SegmentsOf(part))
    {
      hasLines = true;
      visit(part, ids, Line{ place(ids[0]), place(ids[1]) });
    }
  }
  if (job.Ranks.Any(hasPoints) && !job.Ranks.Any(hasLines))
  {
    throw InputError(Text("The ", property,
      " has points, but no lines or polygons. Connect a source whose points are joined to lines."));
  }
}

/// A line's z is the value of Scalars alone, so other arrays take only the lines that name them.
std::vector<BreakSegment> ReadBreakLines(
  const Job& job, const Plane& plane, const ArrayChoice& array)
{
  std::vector<BreakSegment> segments;
  ForEachSegmentOn(job, BreakLinesPort, "BreakLines input", plane,
    [&](vtkDataSet* part, const std::array<vtkIdType, 2>& ids, const Line& line)
    {
      vtkDataArray* values = part->GetPointData()->HasArray(array.Name.c_str())
        ? RequirePointArray(part, array.Name, "BreakLines")
        : nullptr;
      const auto valueAt = [&](vtkIdType id)
      {
        Vector3 point{};
        part->GetPoint(id, point.data());
        return values ? values->GetComponent(id, 0)
                      : Dot(point, plane.Normal) - (array.IsElevation ? plane.Level : 0);
      };
      if (values || array.IsFirst)
      {
        segments.push_back({ line, { valueAt(ids[0]), valueAt(ids[1]) } });
      }
    });
  return segments;
}

/// Whether this rank has any of the Boundary.
bool HasCoast(const Job& job)
{
  constexpr int port = 2; // after the sites and the Probe
  const auto parts = DataSetsOf(vtkDataObject::GetData(job.InputInformation[port]));
  return std::any_of(parts.begin(), parts.end(), [](vtkDataSet* part) { return HasPoints(part); });
}

}

Interpolant BuildCurvature(const Job& job, const ScatteredRequest& request, const Plane& plane,
  const ArrayChoice& array, Rows rows, const ScatteredOptions& fitting,
  TriangulationCache& triangulations)
{
  CurvatureOptions options;
  options.Settings = request.Curvature.value_or(CurvatureSettings{});
  ForEachSegmentOn(job, FaultsPort, "Faults input", plane,
    [&](vtkDataSet* /*part*/, const std::array<vtkIdType, 2>& /*ids*/, const Line& line)
    { options.Faults.push_back(line); });
  if (request.Stacking && !array.IsFirst)
  {
    options.Settings.BoundaryValue.reset();
    options.Settings.Monotone = { 0, 0 };
  }
  else
  {
    options.BreakLines = ReadBreakLines(job, plane, array);
  }
  // ReadRows leaves a distributed Boundary alone, since the other schemes refuse it.
  if (rows.Layout.Domain == DomainKind::Boundary && job.Ranks.Distributed())
  {
    rows.Layout.Lines = BoundaryLinesOf(job, plane);
  }

  return FitByCurvature(
    job, request, std::move(rows), fitting, std::move(options),
    array.IsFirst && job.Ranks.Any(HasCoast(job)),
    [&](std::int64_t sites) { RequireMemory(job, request, sites); }, triangulations);
}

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

}
