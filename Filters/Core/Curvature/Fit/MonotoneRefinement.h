#ifndef BoundedSurfaces_Core_Curvature_Fit_MonotoneRefinement_h
#define BoundedSurfaces_Core_Curvature_Fit_MonotoneRefinement_h

// Exact data that keep the monotone directions can still be out of reach of the splines on a mesh.
// A cubic that is level in part is level throughout, so a plateau spreads across each triangle that
// it enters, and the directions carry it on from there. Halving the triangles cures that nearby.
// Over a distance, only edges along the axes stop it.

#include "Core/Curvature/Fit/Discretization.h"

#include <set>

namespace bounded::curvature
{

/// Chooses one mesh after another, until a monotone surface meets the exact data.
class MonotoneRefinement
{
public:
  /// `rising` has one or two directions along the axes. All three arguments must outlive this.
  MonotoneRefinement(
    const Measurements& measurements, const Mesher& mesher, const std::vector<Vector2>& rising);

  /// The mesh to try after `solution` was found on `current`. There is none if it meets the data,
  /// or if they are not going to be met.
  std::optional<DomainMesh> Next(const Discretization& current, const HermiteData& solution);

private:
  /// Whether an exact datum further along the directions is lower than the missed one, or one
  /// further back is higher.
  bool IsContradicted(const Miss& miss, const Discretization& current) const;
  bool DataGoAgainstDirections(
    const std::vector<Miss>& misses, const Discretization& current) const;
  /// Returns whether any is new.
  bool AddGuides(const std::vector<Miss>& misses, const Box& span);

  const Measurements& Data;
  const Mesher& Meshes;
  const std::vector<Vector2>& Rising;
  int Round = 0;
  Index FirstVertexCount = 0;
  double LastMiss = Infinity;
  /// Lines along the axes that the edges of the mesh follow.
  std::vector<Line> Guides;
  /// The site and the Side of each miss that has its guides.
  std::set<std::pair<Index, double>> Guided;
};

}

#endif
