#ifndef BoundedSurfaces_Core_Curvature_Weights_Posterior_h
#define BoundedSurfaces_Core_Curvature_Weights_Posterior_h

#include <functional>

namespace bounded::curvature
{

/// What is known at one value of a parameter.
struct Evidence
{
  double LogLikelihood;
  /// The estimate of another parameter there.
  double Companion;
};

struct Posterior
{
  /// The logarithm of the mean likelihood, and the companion's mean.
  Evidence Marginal;
  /// Of the transformed parameter.
  double Mean;
  /// The node with the greatest likelihood.
  int Mode;
};

/// Integrates over a parameter that is uniform between the nodes `first` and `last`. It walks from
/// `start` until the likelihood is negligible on both sides, and interpolates between the nodes, so
/// the means change smoothly with the data even where one node has nearly all the weight.
Posterior Integrate(int first, int last, int start, const std::function<Evidence(int)>& evidenceAt,
  const std::function<double(double)>& transform);

}

#endif
