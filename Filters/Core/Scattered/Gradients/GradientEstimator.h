#ifndef BoundedSurfaces_Core_Scattered_Gradients_GradientEstimator_h
#define BoundedSurfaces_Core_Scattered_Gradients_GradientEstimator_h

#include "Core/Scattered/Gradients/Stencils.h"

namespace bounded
{

enum class GradientMethod
{
  Automatic,
  TriangleAverage,
  CubicFit
};

/// Estimates the gradient at each site of a mesh. What depends only on the positions is prepared
/// once, so that new values cost less.
class GradientEstimator
{
public:
  /// The mesh must outlive the estimator, and must not have set any triangles aside yet.
  GradientEstimator(const DataMesh& mesh, Executor& executor);

  /// A site's gradient depends only on the sites within this many edges of it, and on the
  /// triangles around those that are nearer.
  static int Reach(GradientMethod method);

  /// Zero at a site that belongs to no triangle.
  Buffer<Vector2> Estimate(
    const Buffer<double>& values, GradientMethod method, Executor& executor) const;

  const NearRings& Near() const { return this->Neighbourhoods.Near(); }

private:
  const DataMesh& Triangulation;
  Stencils Neighbourhoods;
};

}

#endif
