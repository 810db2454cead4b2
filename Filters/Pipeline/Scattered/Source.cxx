#include "Pipeline/Scattered/Source.h"

#include "Driver/Scattered/Reach.h"
#include "Driver/Scattered/Reader.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Crs.h"
#include "Pipeline/Input/Placement.h"
#include "Pipeline/Scattered/CovariateInput.h"
#include "Pipeline/Scattered/InputCells.h"

#include <vtkPointData.h>

#include <set>

namespace bounded
{
namespace
{

int PortOf(const std::string& input)
{
  return input == "Boundary" ? BoundaryPort : (input == "Faults" ? FaultsPort : BreakLinesPort);
}

/// The reader of map features puts a line without heights at z = 0, and its Elevation tells so.
void RequireHeights(vtkDataSet* lines)
{
  vtkDataArray* heights = lines->GetPointData()->GetArray("Elevation");
  if (!heights)
  {
    return;
  }
  const PointReader points(lines);
  for (const auto& [from, to] : SegmentsOf(lines))
  {
    for (const auto end : { from, to })
    {
      if (const Vector3 point = points[end];
          std::isnan(heights->GetComponent(end, 0)) && point[2] == 0)
      {
        throw InputError(Message("The ", Property("BreakLines"), " input has no height at (",
          point[0], ", ", point[1], ").")
                           .Remedy("give that line its heights, or leave it out"));
      }
    }
  }
}

}

DataSetSource::DataSetSource(
  const Job& job, const ScatteredRequest& request, const std::vector<vtkDataSet*>& cellPieces)
  : DataSetRows(job, request.Arrays, request.OnCells, cellPieces)
  , Request(request)
  , CellPieces(cellPieces)
{
}

bool DataSetSource::Has(const char* input) const
{
  const std::vector<vtkDataSet*> parts = DataSetsOn(this->Task, PortOf(input));
  return this->Task.Ranks.Any(std::any_of(parts.begin(), parts.end(), HasPoints));
}

std::vector<SourceSegment> DataSetSource::Segments(
  const char* input, const std::string& array) const
{
  std::vector<SourceSegment> segments;
  for (vtkDataSet* part : DataSetsOn(this->Task, PortOf(input)))
  {
    const CrsConversion convert(this->Task, PortOf(input), part, input);
    const PointReader points(part);
    vtkDataArray* values = !array.empty() && part->GetPointData()->HasArray(array.c_str())
      ? RequirePointArray(part, array, input)
      : nullptr;
    if (!values && PortOf(input) == BreakLinesPort && array == this->Request.Arrays.front())
    {
      RequireHeights(part);
    }
    for (const auto& [from, to] :
      (PortOf(input) == BoundaryPort ? OutlineSegmentsOf : SegmentsOf)(part))
    {
      segments.push_back({ { convert.OrRefuse(points[from]), convert.OrRefuse(points[to]) },
        values
          ? std::optional(std::array{ values->GetComponent(from, 0), values->GetComponent(to, 0) })
          : std::nullopt });
    }
  }
  if (this->Has(input) && !this->Task.Ranks.Any(!segments.empty()))
  {
    throw InputError(
      Message("The ", Property(input), " input has points, but no lines or polygons.")
        .Remedy("give it a GIS or CAD file of lines, or a CSV file with their WKT")
        .Or(UseFilter("Poly Line Source"), " to type or draw them"));
  }
  return segments;
}

Advice DataSetSource::Misplacements(const Plane& plane) const
{
  const Job& job = this->Task;
  std::vector<const char*> lines;
  for (const auto& [input, used] :
    { std::pair("Boundary", this->Request.Layout.Domain == DomainKind::Boundary),
      std::pair("Faults", this->Request.Curvature.has_value()),
      std::pair("BreakLines", this->Request.Curvature.has_value()) })
  {
    if (used && this->Has(input))
    {
      lines.push_back(input);
    }
  }
  const bool probed = this->Request.Output.Kind == OutputKind::Probe;
  const Box sites = probed || !lines.empty() ? BoxAround(this->Sites(), plane, job) : Box{};
  Advice advice;
  for (const char* input : lines)
  {
    advice.push_back(MisplacementOfLines(
      job, PortOf(input), input, [&plane](const Vector3& p) { return plane.Project(p); }, sites));
  }
  advice.push_back(probed ? MisplacementOfProbe(job, plane, sites) : Message());
  advice.erase(std::remove(advice.begin(), advice.end(), Message()), advice.end());
  return advice;
}

std::array<Buffer<double>, 2> DataSetSource::Gradients(
  const std::string& name, const Plane& plane) const
{
  const Job& job = this->Task;
  if (!HasPoints(job.Input))
  {
    return {};
  }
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

Buffer<Triangle> DataSetSource::Triangles() const
{
  Buffer<Triangle> triangles = TrianglesOf(this->Task.Input);
  for (Triangle& triangle : triangles)
  {
    for (Index& row : triangle)
    {
      row = this->Ghosts.OriginalOf(row);
    }
  }
  return triangles;
}

std::vector<Line> DataSetSource::CellOutline(const Plane& plane) const
{
  // An edge that two cells share cancels.
  std::set<Line> border;
  for (vtkDataSet* piece : this->CellPieces)
  {
    const PointReader points(piece);
    for (const auto& [from, to] : SegmentsOf(piece))
    {
      const Line ends = PlaceSegment({ { points[from], points[to] }, {} }, plane, "Input");
      const auto [place, isNew] =
        border.insert({ std::min(ends[0], ends[1]), std::max(ends[0], ends[1]) });
      if (!isNew)
      {
        border.erase(place);
      }
    }
  }
  if (border.empty())
  {
    throw InputError(Message("The input's cells cover no area.").Remedy(Change("Domain")));
  }
  return { border.begin(), border.end() };
}

kriging::Covariates DataSetSource::Covariates(
  const Plane& plane, std::vector<std::string>& remarks, Advice& advice) const
{
  return CovariatesOf(this->Task, this->Request, plane, remarks, advice);
}

double DataSetSource::CopiedBytes() const
{
  const Job& job = this->Task;
  const bool joined = std::count_if(job.Pieces.begin(), job.Pieces.end(), HasPoints) > 1;
  return joined ? 1024.0 * static_cast<double>(job.Input->GetActualMemorySize()) : 0;
}

}
