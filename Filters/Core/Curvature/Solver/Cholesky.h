#ifndef BoundedSurfaces_Core_Curvature_Solver_Cholesky_h
#define BoundedSurfaces_Core_Curvature_Solver_Cholesky_h

// All that we ask of CHOLMOD (Chen, Davis, Hager and Rajamanickam 2008).

#include "Core/Curvature/Solver/BlockPattern.h"

#include <memory>

namespace bounded::curvature
{

/// Factorises positive definite matrices of one pattern, which must outlive it.
class Cholesky
{
public:
  explicit Cholesky(const BlockPattern& pattern);
  Cholesky(const Cholesky&) = delete;
  Cholesky& operator=(const Cholesky&) = delete;
  ~Cholesky();

  /// Factorises A + r diag(A), and returns the regularisation r. It is 0 unless rounding has left A
  /// indefinite. Throws InputError if r = 1e-7 is too little. The executor is polled afterwards.
  [[nodiscard]] double Factorize(Vector matrix, Executor& executor);

  /// These three are about the latest matrix.
  Vector Solve(Vector right) const;
  double LogDeterminant() const;
  /// The entries of the inverse that the pattern has (Takahashi, Fagan and Chen 1973).
  Vector InverseOnPattern(Executor& executor) const;

private:
  struct Library;

  const BlockPattern& Pattern;
  std::unique_ptr<Library> State;
};

}

#endif
