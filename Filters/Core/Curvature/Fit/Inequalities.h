#ifndef BoundedSurfaces_Core_Curvature_Fit_Inequalities_h
#define BoundedSurfaces_Core_Curvature_Fit_Inequalities_h

// A polynomial lies between its least and its greatest Bernstein coefficient. So a bound is a
// linear inequality on each ordinate, and a monotone direction one on each coefficient of that
// derivative.

#include "Core/Curvature/Fit/Placement.h"
#include "Core/Scattered/Surface/Surface.h"

namespace bounded::curvature
{

/// What the surface has to keep.
struct Restrictions
{
  MeshFunction Lower;
  MeshFunction Upper;
  /// Along which it must not fall.
  std::vector<Vector2> Rising;
};

/// Where a held value lies on a bound and the vertex has triangles on all sides, no slope but the
/// bound's own keeps it. This holds that slope too, so that the inequalities have room to spare.
void HoldSlopesOnBounds(
  HermiteData& held, const DomainMesh& mesh, const Units& units, const Restrictions& restrictions);

/// The forms that must not be negative. Throws InputError where the `held` unknowns alone make one
/// so.
std::vector<LinearForm> InequalitiesOf(const Restrictions& restrictions, const DomainMesh& mesh,
  const Placement& placement, const Vector& held);

}

#endif
