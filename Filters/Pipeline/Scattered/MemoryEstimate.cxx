#include "Pipeline/Scattered/MemoryEstimate.h"

#include "Driver/Scattered/Workload.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Scattered/Rows.h"

#include <vtkPointData.h>

#include <set>

namespace bounded
{
namespace
{

/// A hash of the rows, on all ranks, in which an array is not finite. Collective.
std::size_t HashOfGaps(const Job& job, const ArrayChoice& choice)
{
  vtkDataArray* array = job.Input && !choice.IsElevation
    ? job.Input->GetPointData()->GetArray(choice.Name.c_str())
    : nullptr;
  const Buffer<double> values = array ? ReadComponent(array, 0, job.Threads) : Buffer<double>{};
  std::vector<bool> gaps(values.size());
  std::transform(
    values.begin(), values.end(), gaps.begin(), [](double v) { return !std::isfinite(v); });
  return job.Ranks.Sum(std::hash<std::vector<bool>>()(gaps));
}

/// Arrays that lack different rows have a triangulation each. Collective.
double CountTriangulations(const Job& job, const ScatteredRequest& request)
{
  if (request.ExtraArrays.empty())
  {
    return 1;
  }
  std::set<std::size_t> patterns;
  for (const ArrayChoice& array : ChooseArrays(job, request))
  {
    // Given gradients may have gaps of their own.
    patterns.insert(HashOfGaps(job, array) + (array.IsFirst && request.Gradients ? 1 : 0));
  }
  // Stacked layers that lack rows are fitted again on one triangulation of all.
  return static_cast<double>(patterns.size()) + (request.Stacking && patterns.size() > 1 ? 1 : 0);
}

}

void RequireMemory(const Job& job, const ScatteredRequest& request, std::int64_t supportSites)
{
  const bool joined = std::count_if(job.Pieces.begin(), job.Pieces.end(), HasPoints) > 1;
  Workload load;
  load.Rows = job.Ranks.Sum<std::int64_t>(job.Input ? job.Input->GetNumberOfPoints() : 0);
  load.ProbePoints = job.Probe ? job.Probe->GetNumberOfPoints() : 0;
  load.Triangulations = request.OnDataTriangles() ? CountTriangulations(job, request) : 1;
  load.CopiedBytes = joined ? 1024.0 * static_cast<double>(job.Input->GetActualMemorySize()) : 0;
  const double kept = RequireMemoryFor(load, job, request, supportSites);
  if (job.IsBlock)
  {
    job.Memory.Hold(kept);
  }
}

}
