#ifndef BoundedSurfaces_Core_Curvature_Solver_InteriorPoint_h
#define BoundedSurfaces_Core_Curvature_Solver_InteriorPoint_h

#include "Core/Curvature/Solver/Cholesky.h"

namespace bounded::curvature
{

/// The inequalities are solved with this much to spare, in units of the data's range. That is
/// thousands of roundings, so they still hold in the finished ordinates.
constexpr double InequalityMargin = 1e-12;

struct ConstrainedStep
{
  Vector Step;
  /// If false, the inequalities have no solution or the method stalled. Step is then the last
  /// iterate that met them all, or else the very last one.
  bool Converged;
};

/// Finds the step d of least d' `hessian` d at which no inequality is negative, by Mehrotra's
/// (1992) interior point method. `objective` is what the caller has to add to that, and sets the
/// precision. `factor` is left with the Hessian plus the stiffness of the inequalities that bind.
[[nodiscard]] ConstrainedStep LeastStepWithin(const std::vector<LinearForm>& inequalities,
  const BlockPattern& pattern, const Vector& hessian, double objective, Cholesky& factor,
  Executor& executor);

}

#endif
