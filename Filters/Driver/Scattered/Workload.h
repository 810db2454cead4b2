#ifndef BoundedSurfaces_Driver_Scattered_Workload_h
#define BoundedSurfaces_Driver_Scattered_Workload_h

#include "Driver/Means.h"
#include "Driver/Scattered/Request.h"

namespace bounded
{

/// How large the inputs of a request are.
struct Workload
{
  /// Over all ranks.
  std::int64_t Rows = 0;
  std::int64_t ProbePoints = 0;
  double Arrays = 1;
  /// Of the data: arrays that lack different rows have one each.
  double Triangulations = 1;
  /// Of an input that had to be copied before it could be read.
  double CopiedBytes = 0;
  /// The surfaces are in memory already, and only the output is to come.
  bool Fitted = false;
};

/// Throws MemoryRefusal if this rank's share of the work would not fit. Returns the bytes that a
/// cache keeps afterwards. A scheme with a mesh of its own asks again once it knows how many
/// `supportSites` an array has.
double RequireMemoryFor(const Workload& load, const Means& means, const ScatteredRequest& request,
  const OutputRequest& output, std::int64_t supportSites);

}

#endif
