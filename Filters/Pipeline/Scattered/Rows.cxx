#include "Pipeline/Scattered/Rows.h"

#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Scattered/GhostRows.h"
#include "Pipeline/Scattered/InputCells.h"

namespace bounded
{
namespace
{

Buffer<double> ReadScalars(const Job& job, const std::string& name, const char* property)
{
  return ReadComponent(RequirePointArray(job.Input, name, property), 0, job.Threads);
}

std::array<Buffer<double>, 2> ReadGradients(
  const Job& job, const std::string& name, const Plane& plane)
{
  vtkDataArray* array = RequirePointArray(job.Input, name, "Gradients", 2, 3);
  std::array<Buffer<double>, 2> gradients{ ReadComponent(array, 0, job.Threads),
    ReadComponent(array, 1, job.Threads) };
  if (array->GetNumberOfComponents() == 3)
  {
    const Buffer<double> third = ReadComponent(array, 2, job.Threads);
    job.Threads.ForEach(third.size(),
      [&](std::size_t row)
      {
        const Vector2 g = plane.Project({ gradients[0][row], gradients[1][row], third[row] });
        gradients[0][row] = g.X;
        gradients[1][row] = g.Y;
      });
  }
  return gradients;
}

}

std::vector<ArrayChoice> ChooseArrays(const Job& job, const ScatteredRequest& request)
{
  if (!job.Ranks.Any(HasPoints(job.Input)))
  {
    throw InputError("The input has no points. A surface needs at least 3 sites.");
  }
  std::string first = request.Scalars;
  if (first.empty() && !request.UseElevation)
  {
    first = DefaultArrayName(job);
  }
  const bool elevation = first.empty();
  if (elevation &&
    std::count(request.ExtraArrays.begin(), request.ExtraArrays.end(), "Elevation") > 0)
  {
    throw InputError("ExtraArrays has an array named 'Elevation', which is also the name of the "
                     "interpolated height. Rename the array.");
  }
  std::vector<ArrayChoice> arrays;
  for (const std::string& name :
    DistinctNames(elevation ? "Elevation" : first, request.ExtraArrays))
  {
    arrays.push_back({ name, elevation && arrays.empty(), arrays.empty() });
  }
  return arrays;
}

Plane PlaneOf(const Job& job, const ScatteredRequest& request)
{
  const bool forElevation = ChooseArrays(job, request).front().IsElevation;
  const PointReader points(job.Input);
  const GhostRows ghosts(job);
  const auto at = [&](std::size_t row) {
    return ghosts.Contains(row) ? Vector3{ NotANumber, NotANumber, NotANumber } : points[row];
  };
  return ChoosePlane(
    job, request.PlaneOfSites, { points.Count(), at, points.Precision() }, forElevation);
}

InputRows ReadRows(
  const Job& job, const ScatteredRequest& request, const Plane& plane, const ArrayChoice& array)
{
  InputRows rows;
  rows.Layout = request.Layout;
  rows.Layout.Rounding = plane.Rounding;

  if (request.Gradients && array.IsFirst)
  {
    rows.Gradients.emplace();
  }
  if (request.NoiseArray)
  {
    rows.Noise.emplace();
  }
  if (!HasPoints(job.Input))
  {
    return rows;
  }

  const PointReader points(job.Input);
  if (array.IsElevation)
  {
    rows.Values.resize(points.Count());
    job.Threads.ForEach(points.Count(),
      [&](std::size_t row) { rows.Values[row] = Dot(points[row], plane.Normal) - plane.Level; });
  }
  else
  {
    rows.Values = ReadScalars(job, array.Name, array.IsFirst ? "Scalars" : "ExtraArrays");
  }
  const bool hasBounds = array.IsFirst || !request.Stacking;
  if (hasBounds && request.Options.Fitting.Lower.Mode == BoundMode::Array)
  {
    rows.Lower = ReadScalars(job, request.LowerArray, "LowerArray");
  }
  if (hasBounds && request.Options.Fitting.Upper.Mode == BoundMode::Array)
  {
    rows.Upper = ReadScalars(job, request.UpperArray, "UpperArray");
  }
  if (request.Gradients && array.IsFirst)
  {
    rows.Gradients = ReadGradients(job, *request.Gradients, plane);
  }
  if (request.NoiseArray)
  {
    rows.Noise = ReadScalars(job, *request.NoiseArray, "NoiseArray");
  }
  const GhostRows ghosts(job);
  PlaceRows(
    rows, [&](std::size_t row) { return plane.Project(points[row]); },
    [&](std::size_t row) { return ghosts.Contains(row); }, job.Threads);

  // Distributed, the core refuses both domains.
  if (rows.Layout.Domain == DomainKind::InputTriangles && !job.Ranks.Distributed())
  {
    rows.Layout.Triangles = TrianglesOf(job.Input);
    for (Triangle& triangle : rows.Layout.Triangles)
    {
      for (Index& row : triangle)
      {
        row = ghosts.OriginalOf(row);
      }
    }
  }
  if (rows.Layout.Domain == DomainKind::Boundary && !job.Ranks.Distributed())
  {
    rows.Layout.Lines = BoundaryLinesOf(job, plane);
    if (rows.Layout.Lines.empty())
    {
      throw InputError("The Boundary input has no lines or polygons. Give it closed lines.");
    }
  }
  return rows;
}

}
