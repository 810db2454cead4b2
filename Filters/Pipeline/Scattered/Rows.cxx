#include "Pipeline/Scattered/Rows.h"

#include "Pipeline/Arrays.h"
#include "Pipeline/Scattered/GhostRows.h"
#include "Pipeline/Scattered/InputCells.h"
#include "Pipeline/Selection.h"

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

void ReadPositions(const Job& job, const Plane& plane, const GhostRows& ghosts, InputRows& rows)
{
  const PointReader points(job.Input);
  std::vector<const double*> needed;
  if (rows.Gradients)
  {
    needed = { rows.Gradients->front().data(), rows.Gradients->back().data() };
  }
  if (rows.Noise)
  {
    needed.push_back(rows.Noise->data());
  }
  for (const auto* column : { &rows.Values, &rows.Lower, &rows.Upper })
  {
    if (!column->empty())
    {
      needed.push_back(column->data());
    }
  }

  rows.Layout.Rows.resize(points.Count());
  const auto read = [&](std::size_t begin, std::size_t end)
  {
    std::int64_t skipped = 0;
    for (std::size_t row = begin; row < end; ++row)
    {
      const Vector2 position = plane.Project(points[row]);
      const bool ghost = ghosts.Contains(row);
      bool finite = !std::isnan(position.X);
      for (const double* column : needed)
      {
        finite = finite && std::isfinite(column[row]);
      }
      rows.Layout.Rows[row] = finite && !ghost ? position : Vector2{ NotANumber, NotANumber };
      skipped += static_cast<int>(!finite && !ghost);
    }
    return skipped;
  };
  rows.Skipped = job.Threads.Reduce(
    points.Count(), 16 * Executor::Grain, std::int64_t{ 0 }, read, std::plus<>());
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
  // Heights over their own plane would all be 0.
  const PlaneChoice choice = forElevation && request.PlaneOfSites == PlaneChoice::Automatic
    ? PlaneChoice::UnderHeights
    : request.PlaneOfSites;
  const PointReader points(job.Input);
  const GhostRows ghosts(job);
  const auto at = [&](std::size_t row) {
    return ghosts.Contains(row) ? Vector3{ NotANumber, NotANumber, NotANumber } : points[row];
  };
  Plane plane =
    FindPlane(choice, { points.Count(), at, points.Precision() }, job.Threads, job.Ranks);
  const bool found =
    choice == PlaneChoice::BestFit || (choice == PlaneChoice::UnderHeights && plane.FlatAxis != 2);
  plane.Level = forElevation && !found ? 0 : plane.Level;
  return plane;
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

  if (array.IsElevation)
  {
    const PointReader points(job.Input);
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
  ReadPositions(job, plane, ghosts, rows);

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
