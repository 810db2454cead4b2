#ifndef BoundedSurfaces_Core_Curvature_Energy_Element_h
#define BoundedSurfaces_Core_Curvature_Energy_Element_h

// The Clough-Tocher patch, split at the incenter and with linear normal derivatives, as a finite
// element: each of its ordinates is linear in the values and gradients at its corners.

#include "Core/Curvature/Solver/BlockPattern.h"
#include "Core/Scattered/Surface/Patch.h"

namespace bounded::curvature
{

using CornerValues = std::array<double, 3>;
using CornerGradients = std::array<Vector2, 3>;

/// The gradients with which each edge that has its bit in `heldEdges` is straight, while the other
/// edges stay as they are. So the surface stays continuous, with a crease there.
/// Holding the edges straight with one gradient for each vertex would flatten every bend of a line.
CornerGradients OneSidedGradients(
  const Corners& v, unsigned heldEdges, const CornerValues& values, CornerGradients gradients);

Patch ElementPatch(const Corners& v, const CornerValues& values, const CornerGradients& gradients);

/// For each unknown of a triangle, the patch in which it is 1 and the others are 0, with
/// OneSidedGradients.
std::array<Patch, 9> BasisOf(const Corners& v, unsigned heldEdges);

/// The exact integrals of the squared Hessian and of the squared gradient, with no edge held.
struct ElementEnergy
{
  explicit ElementEnergy(const Corners& v);

  NineByNine Bending{};
  NineByNine Stretching{};
};

/// The exact integral of the squared value, with no edge held.
NineByNine ElementMass(const Corners& v);

}

#endif
