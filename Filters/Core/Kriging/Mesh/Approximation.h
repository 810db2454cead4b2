#ifndef BoundedSurfaces_Core_Kriging_Mesh_Approximation_h
#define BoundedSurfaces_Core_Kriging_Mesh_Approximation_h

#include "Core/Kriging/Mesh/Quadtree.h"
#include "Core/Scattered/Certificate/CertifiedFit.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"

namespace bounded::kriging
{

/// The field that a surface is to approximate, and where.
struct ApproximationProblem
{
  const Field& Target;
  /// For the bound mode Array. They have the same sites as the target.
  const Field* Lower;
  const Field* Upper;

  /// Closed lines in plane coordinates, and a box around them.
  std::vector<Line> Border;
  bool Convex;
  Box Span;
  /// See Plane::Rounding.
  Vector2 Rounding;
};

struct Approximation
{
  std::shared_ptr<CachedTriangulation> Triangulated;
  CertifiedFit Fit;
  /// The largest difference that was found between the surface and the field, held to the bounds.
  double LargestError;
};

/// A certified Clough-Tocher surface that follows the field wherever that keeps the bounds. The
/// mesh is refined until the finished surface does so, and if it cannot be, that is an Error.
/// Collective.
Approximation Approximate(const ApproximationProblem& problem, FitSettings settings,
  Interval dataRange, const Quadtree::RoomCheck& requireRoom, Executor& executor, Team& team);

}

#endif
