#ifndef BoundedSurfaces_Pipeline_Scattered_PointArrays_h
#define BoundedSurfaces_Pipeline_Scattered_PointArrays_h

// The point arrays of an output, whatever its points are.

#include "Driver/Scattered/Sampling.h"
#include "Pipeline/Execution/Job.h"
#include "Pipeline/Output/OutputArrays.h"

namespace bounded
{

using Interpolants = std::vector<Interpolant>;

class PointArrays : public OutputArrays
{
public:
  /// It refers to the first three.
  PointArrays(const Job& job, const OutputRequest& request, const Interpolants& interpolants,
    std::size_t count);

  /// Adds the columns of `each`, to be filled. Call it for each of the interpolants in turn.
  Columns Add(const Interpolant& each);

  /// Fills the columns of all at the points of `data`. Collective.
  void ReadAt(vtkDataSet* data);

  /// Once all are filled: adds kriging's uncertainty, and turns the samples of each stacked
  /// thickness into those of its layer. `positionOf` says where each point is in the plane.
  void Complete(const std::function<Vector2(std::size_t)>& positionOf);
  void Complete(vtkDataSet* points);

private:
  NewColumn ColumnsOfArray(std::size_t which);

  const Job& Task;
  const OutputRequest& Request;
  const Interpolants& Surfaces;
  std::size_t Count;
  std::vector<Columns> Filled;
};

}

#endif
