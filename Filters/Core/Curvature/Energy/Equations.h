#ifndef BoundedSurfaces_Core_Curvature_Energy_Equations_h
#define BoundedSurfaces_Core_Curvature_Energy_Equations_h

// The surface u minimises
//
//   weight * sum of precision * misfit^2 + integral of (|Hessian u|^2 + tension^2 |gradient u|^2).

#include "Core/Curvature/Energy/Problem.h"
#include "Core/Curvature/Solver/Cholesky.h"

namespace bounded::curvature
{

/// With no tension at all, a block with one or two sites could tilt freely. This much bends a
/// plane by a millionth of its rise.
constexpr double LeastTension = 0.01;

struct Weights
{
  double Data;
  /// One over the length beyond which the gradient term outweighs the Hessian term.
  double Tension;
};

/// How far a minimum can be trusted.
struct SolverStatus
{
  /// See ConstrainedStep.
  bool Converged = true;
  /// See Cholesky::Factorize.
  double Regularization = 0;
};

struct Minimum
{
  Vector Unknowns;
  double Energy;
  /// Of the Hessian in the unknowns that are not held.
  double LogDeterminant;
  SolverStatus Status;
};

/// The equations of a problem, which must outlive them.
class Equations
{
public:
  Equations(const Problem& problem, Executor& executor);

  /// What multiplies each datum's squared misfit. An exact datum gets so much that it is missed by
  /// about 1e-8 of what its neighbours would predict.
  Vector DataWeights(Weights weights) const;

  /// The least energy without any data, with each block that holds no value fixed at one vertex.
  Minimum WithoutData(double tension);

  /// The least energy with these unknowns held, and with no inequality negative.
  Minimum Minimize(Weights weights, const Vector& held, std::vector<LinearForm> inequalities = {});

  /// For each datum, the share of its own value in the latest minimum at its site.
  Vector Leverages(Weights weights) const;

  const Problem& Given;
  const Blocks Parts;

private:
  struct Term
  {
    LinearForm Form;
    double Weight;
  };

  /// Terms that tie blocks to their nearby value.
  std::vector<Term> Ties(bool ofBlocksWithData) const;
  Minimum Solve(double tension, const std::vector<Term>& terms, const Vector& held,
    std::vector<LinearForm> inequalities);

  Executor& Threads;
  const BlockPattern Pattern;
  Cholesky Factor;
  Vector Bending;
  Vector Stretching;
};

/// The form with no weight on the unknowns that are held, whose share goes into its offset.
LinearForm WithoutHeld(LinearForm form, const Vector& held);

}

#endif
