#ifndef BoundedSurfaces_Core_Grid_Scheme_Limiter_h
#define BoundedSurfaces_Core_Grid_Scheme_Limiter_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// Limits the gradients until every cell meets the conditions for the promise, touching only the
/// corners of cells that do not, and fills in the halo. Returns the number of nodes limited on all
/// ranks. `lambda` is Algorithm 2's if the gradients come from it, else 0.
///
/// In each round all cells see the gradients of the round before, and a node takes the smallest
/// factors that its cells ask for, so neither threads nor ranks can change the result. Collective.
std::int64_t LimitGradients(Surface& surface, double lambda, const Division& division);

/// The nodes of all ranks that are marked as limited. Collective.
std::int64_t CountLimited(const Surface& surface, const Division& division);

/// Fills the halo with the gradients and marks of the ranks that own it. Collective.
void RefreshHalo(Surface& surface, const Division& division);

}

#endif
