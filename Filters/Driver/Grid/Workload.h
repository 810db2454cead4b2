#ifndef BoundedSurfaces_Driver_Grid_Workload_h
#define BoundedSurfaces_Driver_Grid_Workload_h

#include "Core/Common/Errors.h"
#include "Core/Grid/Sites/Division.h"
#include "Driver/OutputSize.h"

namespace bounded::grid
{

/// The segments per edge that the property Refinement stands for on a grid with these nodes.
int ChooseRefinement(const OutputSettings& output, const Extent& nodes);

/// How large this rank's part of an output is.
struct Workload
{
  double Arrays;
  std::size_t Cells;
  /// Of a Probe or an Image.
  std::size_t Points;
  int Refinement;
};

/// For a refined grid whose node numbers would not fit an int.
MemoryRefusal IndicesTooLarge(int refinement);

/// Throws MemoryRefusal if this rank's share of the work would not fit.
void RequireMemoryFor(const Workload& load, const OutputSettings& output, const Division& division,
  const MemoryBudget& memory);

}

#endif
