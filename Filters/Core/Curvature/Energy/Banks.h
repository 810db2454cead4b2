#ifndef BoundedSurfaces_Core_Curvature_Energy_Banks_h
#define BoundedSurfaces_Core_Curvature_Energy_Banks_h

// Behind a shore, a plane is a poor trend: a river would dry up between its
// sections, and the slope of a steep bank would run on into a hole. So the trend gains a *bank*,
// which is a height times a profile f. The profile solves (1 - L^2 Laplacian) f = 1, and is 0 on
// the lines. A long L gives a channel or a bowl, and a short one a flat floor within steep banks.

#include "Core/Curvature/Energy/Problem.h"
#include "Core/Curvature/Solver/Cholesky.h"

#include <Eigen/Core>

#include <optional>

namespace bounded::curvature
{

/// The unknowns for each L, from long to short, and each with a mean of 1. They are 0 in
/// the blocks that lack data or a shore, and there are none if all do. Overwrites `factor`.
std::vector<Vector> BankProfiles(const Problem& problem, const Blocks& blocks,
  const BlockPattern& pattern, const Vector& stretching, Cholesky& factor, Executor& executor);

/// With the heights b of the profiles in the trend, the data add this to the least energy:
/// Misfit - 2 b' Right + b' Normal b.
struct BankRegression
{
  Eigen::MatrixXd Normal;
  Eigen::VectorXd Right;
  double Misfit;
  /// The data's degrees of freedom.
  double Freedom;
  /// The energy that one degree of freedom is expected to have, if the noise is known.
  std::optional<double> Variance;
};

struct BankEstimate
{
  Eigen::VectorXd Heights;
  /// The logarithm of the factor by which allowing for a bank raises the likelihood.
  double LogEvidence;
  /// The probability that there is a bank.
  double Probability;
};

/// The posterior mean over the height, over L, and over whether there is a bank at all.
BankEstimate EstimateBank(const BankRegression& regression);

}

#endif
