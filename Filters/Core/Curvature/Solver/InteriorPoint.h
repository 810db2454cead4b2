#ifndef BoundedSurfaces_Core_Curvature_Solver_InteriorPoint_h
#define BoundedSurfaces_Core_Curvature_Solver_InteriorPoint_h

#include "Core/Curvature/Solver/Cholesky.h"

namespace bounded::curvature
{

/// The inequalities are solved with this much to spare, in units of the data's range. That is
/// thousands of roundings, so they still hold in the finished ordinates.
constexpr double InequalityMargin = 1e-12;

/// Finds the step d of least d' `hessian` d at which no inequality is negative, by Mehrotra's
/// (1992) interior point method. `objective` is what the caller has to add to that, and sets the
/// precision. If they cannot all be met, it returns its last attempt. `factor` is left with the
/// Hessian plus the stiffness of the inequalities that bind.
Vector LeastStepWithin(const std::vector<LinearForm>& inequalities, const BlockPattern& pattern,
  const Vector& hessian, double objective, Cholesky& factor, Executor& executor);

}

#endif
