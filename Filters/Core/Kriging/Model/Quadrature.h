#ifndef BoundedSurfaces_Core_Kriging_Model_Quadrature_h
#define BoundedSurfaces_Core_Kriging_Model_Quadrature_h

#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"

namespace bounded::kriging
{

/// A mass, as its logarithm, and the means of up to five quantities under it. At a single point
/// they are a density and the quantities' values.
struct Moments
{
  double LogMass = -Infinity;
  std::array<double, 5> Means{};

  /// Pools two masses.
  void Add(const Moments& other);
};

/// The nodes at which a density in two parameters is summed.
struct QuadratureLattice
{
  /// Node (0, 0), and the steps to the next.
  Vector2 Origin;
  Vector2 Step;
  /// Nodes lie within it. A side without width fixes that parameter.
  Box Limits;
  /// The slope, y over x, of a narrow ridge that the density may have.
  double RidgeSlope = 0;
};

/// Sums a density over a lattice. It evaluates a coarse part of the lattice, and then spreads from
/// the nodes that have weight. Where a few nodes hold all of it, the steps are halved. What is left
/// out is negligible, so the result changes smoothly with the density.
Moments Integrate(const QuadratureLattice& lattice, const std::function<Moments(Vector2)>& density,
  Executor& executor);

}

#endif
