#ifndef BoundedSurfaces_Core_Curvature_Energy_Equations_h
#define BoundedSurfaces_Core_Curvature_Energy_Equations_h

// The surface u minimises
//
//   weight * sum of precision * misfit^2 + integral of (|Hessian u|^2 + tension^2 |gradient u|^2),
//
// where the integral is taken of u less its bank; see Banks.h.

#include "Core/Curvature/Energy/Problem.h"
#include "Core/Curvature/Solver/Cholesky.h"

#include <map>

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

/// What the likelihood needs to know of the data at one pair of weights. It is conditional on the
/// lines' values, so the energy and the determinant that those have alone are taken off.
struct DataFit
{
  /// The least energy with no bank, and what is left of that with the bank.
  double Misfit;
  double Unexplained;
  double LogDeterminant;
  /// See BankEstimate.
  double BankLogEvidence = 0;
  double BankProbability = 0;
  /// The bank's unknowns; empty if there is no shore.
  Vector Bank{};
};

/// The equations of a problem, which must outlive them.
class Equations
{
public:
  Equations(const Problem& problem, Executor& executor);

  /// What multiplies each datum's squared misfit. An exact datum gets so much that it is missed by
  /// about 1e-8 of what its neighbours would predict.
  Vector DataWeights(Weights weights) const;

  /// The data's degrees of freedom.
  double Freedom() const;

  /// About the energy of moving one site by 1 while its neighbours stay.
  double SiteStiffness(double tension) const;

  DataFit Fit(Weights weights);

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
  std::vector<Term> DataTerms(Weights weights) const;
  /// Ties the rim of each undetermined block to the values that `unknowns` has across the faults.
  /// Returns whether there is any such rim.
  bool TieToWalls(std::vector<Term>& terms, const Vector& unknowns) const;
  Vector Stiffness(double tension) const;
  /// The least energy without any data, with each block that holds no value fixed at one vertex.
  const Minimum& WithoutData(double tension);
  /// What the latest factor makes of data that lie on `shape`, which is 0 on the lines.
  Vector Smoothed(const Vector& shape, const Vector& dataWeights) const;
  void FitBank(Weights weights, const Vector& unknowns, DataFit& fit) const;
  Minimum Solve(double tension, const std::vector<Term>& terms, const Vector& held,
    const Vector& bank, std::vector<LinearForm> inequalities);

  Executor& Threads;
  const BlockPattern Pattern;
  Cholesky Factor;
  Vector Bending;
  Vector Stretching;
  /// See BankProfiles.
  std::vector<Vector> Profiles;
  /// By tension.
  std::map<double, Minimum> Priors;
  /// That of the latest Minimize.
  DataFit Latest{};
};

/// The form with no weight on the unknowns that are held, whose share goes into its offset.
LinearForm WithoutHeld(LinearForm form, const Vector& held);

}

#endif
