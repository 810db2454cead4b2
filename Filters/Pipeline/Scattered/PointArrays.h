#ifndef BoundedSurfaces_Pipeline_Scattered_PointArrays_h
#define BoundedSurfaces_Pipeline_Scattered_PointArrays_h

// The point arrays of an output, whatever its points are.

#include "Core/Scattered/Sampling/Columns.h"
#include "Pipeline/Output/OutputArrays.h"
#include "Pipeline/Scattered/Interpolation.h"

#include <functional>

namespace bounded
{

using Interpolants = std::vector<Interpolant>;

OutputArrays ArraysFor(const Interpolants& interpolants, std::size_t pointCount);

/// Adds the values, the curved bounds and perhaps the gradient of `each`, one of the interpolants.
Columns AddColumns(OutputArrays& arrays, const OutputRequest& request,
  const Interpolants& interpolants, const Interpolant& each);

/// Collective.
void ReadAtPoints(
  const Job& job, const Interpolant& interpolant, vtkDataSet* data, const Columns& columns);

/// For kriging, if asked for. `planeAt(i)` is where point i is; it gets NaN if its value is.
void AddStandardErrors(const Job& job, const OutputRequest& request,
  const Interpolants& interpolants, std::size_t count,
  const std::function<Vector2(std::size_t)>& planeAt, OutputArrays& arrays);
void AddStandardErrors(const Job& job, const OutputRequest& request,
  const Interpolants& interpolants, vtkDataSet* data, OutputArrays& arrays);

}

#endif
