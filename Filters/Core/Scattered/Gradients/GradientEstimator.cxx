#include "Core/Scattered/Gradients/GradientEstimator.h"

#include "Core/Scattered/Gradients/Methods.h"
#include "Core/Scattered/Gradients/StencilWalker.h"

#include <cassert>

namespace bounded
{

GradientEstimator::GradientEstimator(const DataMesh& mesh, Executor& executor)
  : Triangulation(mesh)
  , Neighbourhoods(mesh.Host(), executor)
{
  assert(!mesh.HasSetAside() && "the host still has the data's triangles");
}

int GradientEstimator::Reach(GradientMethod method)
{
  if (method == GradientMethod::TriangleAverage)
  {
    return 1;
  }
  // Automatic also asks the neighbours how good their fits are.
  return StencilWalker::Reach + (method == GradientMethod::Automatic ? 1 : 0);
}

Buffer<Vector2> GradientEstimator::Estimate(
  const Buffer<double>& values, GradientMethod method, Executor& executor) const
{
  if (method == GradientMethod::TriangleAverage)
  {
    return TriangleAverageGradients(this->Triangulation, values, executor);
  }
  if (method == GradientMethod::CubicFit)
  {
    return CubicFitGradients(this->Triangulation, this->Neighbourhoods, values, executor);
  }
  return AutomaticGradients(this->Triangulation, this->Neighbourhoods, values, executor);
}

}
