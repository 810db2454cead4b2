#ifndef BoundedSurfaces_Core_Scattered_Gradients_Methods_h
#define BoundedSurfaces_Core_Scattered_Gradients_Methods_h

// The estimates behind GradientEstimator. Documentation/Methods/schemes.md describes them.

#include "Core/Scattered/Gradients/Stencils.h"

namespace bounded
{

/// A convex combination of the gradients of the triangles around each site. Exact on planes.
Buffer<Vector2> TriangleAverageGradients(
  const DataMesh& mesh, const Buffer<double>& values, Executor& executor);

/// The gradient of each site's PolynomialFit, or of its RingPlane where the fit swings wildly.
Buffer<Vector2> CubicFitGradients(
  const DataMesh& mesh, const Stencils& stencils, const Buffer<double>& values, Executor& executor);

/// The RingPlane, moved towards the PolynomialFit as far as the fits nearby are good.
Buffer<Vector2> AutomaticGradients(
  const DataMesh& mesh, const Stencils& stencils, const Buffer<double>& values, Executor& executor);

}

#endif
