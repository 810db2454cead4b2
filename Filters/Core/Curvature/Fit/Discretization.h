#ifndef BoundedSurfaces_Core_Curvature_Fit_Discretization_h
#define BoundedSurfaces_Core_Curvature_Fit_Discretization_h

#include "Core/Common/Message.h"
#include "Core/Curvature/Fit/Inequalities.h"
#include "Core/Curvature/Weights/Choice.h"

namespace bounded::curvature
{

/// An exact datum counts as met within this share of the values' range.
constexpr double ExactTolerance = 1e-6;

/// An exact datum that a surface does not meet.
struct Miss
{
  /// Its number among the measurements.
  Index Site;
  /// Of the triangle that holds it.
  Triangle Vertices;
  /// The surface less the datum, as a share of the values' range.
  double Excess;
};

/// A survey on one mesh, and its equations. The survey must outlive it.
class Discretization
{
public:
  Discretization(
    DomainMesh mesh, const Measurements& measured, Creases creases, Executor& executor);

  /// `tensionLength` is in site coordinates, and infinite for no tension. The mesher gives a
  /// smaller mesh if there are many data.
  Choice Choose(std::optional<double> tensionLength, const Mesher& mesher);

  /// The values and gradients of least energy within the restrictions.
  HermiteData Solve(Weights weights, const Restrictions& restrictions);

  /// For each site of the survey, the value there if it is left out and the weights are kept. NaN
  /// outside the domain, and for the only site of a block.
  Buffer<double> PredictWithoutEach(Weights weights, const Restrictions& restrictions);

  /// The value at each of `leftOut` if all of them are left out, the weights are kept, and nothing
  /// restricts the surface. NaN outside the domain, and in a block that has nothing else.
  Buffer<double> PredictWithout(const std::vector<Index>& leftOut, Weights weights) const;

  /// Those by more than ExactTolerance, the worst first.
  std::vector<Miss> Misses(const HermiteData& solution) const;

  /// The root mean square by which `solution` misses the data, for a precision of 1 and in the
  /// values' units. No datum may be exact.
  double MisfitOf(const HermiteData& solution) const;

  /// A point in each block that has neither data nor a held line, unless it is as thin as the gap
  /// of a fault polygon.
  std::vector<Vector2> UndeterminedBlocks() const;

  /// What the user should know of the latest Solve, and of a PredictWithoutEach after it.
  Advice AdviseOnSolver() const;
  bool Converged() const { return this->Status.Converged; }

  const DomainMesh Cut;
  const Placement Placed;

private:
  const Measurements& Data;
  const Creases Lines;
  Executor& Threads;
  Equations System;
  SolverStatus Status;
};

/// The surface through one number at each site, which jumps at faults but has no creases. The mesh
/// must have a vertex at each site.
Spline BoundThrough(const Buffer<Vector2>& sites, const Buffer<double>& values,
  const DomainMesh& mesh, const Mesher& mesher, Executor& executor);

}

#endif
