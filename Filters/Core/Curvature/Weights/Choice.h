#ifndef BoundedSurfaces_Core_Curvature_Weights_Choice_h
#define BoundedSurfaces_Core_Curvature_Weights_Choice_h

// The energy is also the log density of a Gaussian field, so the data have a likelihood for each
// pair of weights (Wahba 1985). The pair that is chosen is a mean under it, and not its maximum,
// which would jump with small changes of the data.

#include "Core/Curvature/Energy/Equations.h"

#include <optional>

namespace bounded::curvature
{

struct Choice
{
  Weights Chosen;
  /// The standard deviation of a datum of precision 1.
  double Noise;
  /// The log likelihood, averaged over the weights and up to a constant of the values alone.
  double LogEvidence = 0;
};

/// With more data than this, the weights are chosen on a smaller mesh, of about as many vertices.
constexpr std::size_t MostDataForChoice = 2500;

/// Finds the weights, or only the data's if a `tension` is given. `coarsened` gives the same data
/// on a mesh for MostDataForChoice of them.
Choice ChooseWeights(Equations& equations, std::optional<double> tension,
  const std::function<Problem()>& coarsened, Executor& executor);

}

#endif
