#include "Pipeline/Space/Sites.h"

#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Selection.h"
#include "Pipeline/Scattered/Pieces.h"
#include "vtkBoundedSurfaceFilter.h"

#include <vtkPolyData.h>

namespace bounded
{
namespace
{

std::string ScalarsInSpace(
  const Job& job, vtkAlgorithm* filter, const std::string& zColumn, bool onCells)
{
  std::string name =
    SelectedArrayName(job, filter, vtkBoundedSurfaceFilter::ARRAY_SCALARS, "Scalars", onCells);
  for (vtkDataSet* piece : job.Pieces)
  {
    name = name.empty() ? LikeliestValues(piece, zColumn) : name;
  }
  name = FirstText(name, job.Ranks);
  if (name.empty() && job.Ranks.Any(std::any_of(job.Pieces.begin(), job.Pieces.end(), HasPoints)))
  {
    throw InputError("The input has no array of numbers to interpolate.");
  }
  return name;
}

}

SitesInSpace PlaceSitesInSpace(Job& job, vtkAlgorithm* filter, const CoordinateColumns& columns,
  const std::vector<std::string>& extraArrays)
{
  SitesInSpace sites{
    PlaceSites(job, columns[0], columns[1], [&] { return ScalarsAreOnCells(job, filter); }), {}, {}
  };
  sites.Arrays = DistinctNames(ScalarsInSpace(job, filter, columns[2], sites.OnCells), extraArrays);
  sites.Vertical = ChooseVertical(job, columns[2], sites.Arrays);
  if (!sites.Vertical.Empty())
  {
    // The cells do not lie around their centres any more.
    sites.Cells.clear();
  }
  const auto joined = JoinPieces(job.Pieces);
  job.Input = sites.Owned.emplace_back(Raised(joined, joined, sites.Vertical, job.Threads));
  return sites;
}

void AddVertices(vtkDataSet* output, Executor& executor)
{
  const PointReader points(output);
  Buffer<vtkTypeInt64> placed;
  for (std::size_t i = 0; i < points.Count(); ++i)
  {
    if (std::isfinite(points[i][0] + points[i][1] + points[i][2]))
    {
      placed.push_back(static_cast<vtkTypeInt64>(i));
    }
  }
  vtkTypeInt64* connectivity = nullptr;
  vtkPolyData::SafeDownCast(output)->SetVerts(NewCells(placed.size(), 1, connectivity, executor));
  std::copy(placed.begin(), placed.end(), connectivity);
}

}
