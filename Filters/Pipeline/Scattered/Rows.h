#ifndef BoundedSurfaces_Pipeline_Scattered_Rows_h
#define BoundedSurfaces_Pipeline_Scattered_Rows_h

// Reads a scattered filter's inputs, one row for each of this rank's points.

#include "Driver/Scattered/InputRows.h"
#include "Driver/Scattered/Request.h"
#include "Pipeline/Execution/Job.h"

namespace bounded
{

struct ArrayChoice
{
  std::string Name;
  /// The points' height, and not an array of the input.
  bool IsElevation;
  bool IsFirst;
};

/// Scalars, then ExtraArrays. The same on all ranks, also those that hold nothing. Collective.
std::vector<ArrayChoice> ChooseArrays(const Job& job, const ScatteredRequest& request);

/// Collective.
Plane PlaneOf(const Job& job, const ScatteredRequest& request);

InputRows ReadRows(
  const Job& job, const ScatteredRequest& request, const Plane& plane, const ArrayChoice& array);

}

#endif
