#ifndef BoundedSurfaces_Driver_Tricubic_Fit_h
#define BoundedSurfaces_Driver_Tricubic_Fit_h

#include "Core/Tricubic/Interpolate.h"
#include "Driver/Means.h"
#include "Driver/Report.h"

namespace bounded::tricubic
{

/// The segments per cell that the property Refinement stands for, with these counts of nodes.
int ChooseRefinement(int asked, const Node& counts);

/// Throws MemoryRefusal if the refined grid's node numbers, which reach `refinement` times
/// `largest`, would not fit an int.
void RequireIndices(double largest, int refinement);

/// What this rank is to write.
struct Workload
{
  /// Whether they are a Probe's points, and not a refined grid's.
  bool Probed;
  double Points;
  double BytesPerPoint;
};

/// Throws MemoryRefusal unless the output fits beside a table of `nodes`, and beside `splines` that
/// are held whole.
void RequireMemoryFor(const Grid& grid, const Block& nodes, int splines, const Workload& load,
  const MemoryBudget& memory);

/// One component of an array, and the range that was proven of it.
struct Component
{
  Admitted Data;
  Interval Range;
};

/// The report of an array says what holds for all its components.
Report Describe(const std::string& name, const Grid& grid, const Options& options,
  const std::vector<Component>& components);

}

#endif
