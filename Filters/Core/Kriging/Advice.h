#ifndef BoundedSurfaces_Core_Kriging_Advice_h
#define BoundedSurfaces_Core_Kriging_Advice_h

#include "Core/Kriging/Field/MappedField.h"
#include "Core/Scattered/Validation/Review.h"

namespace bounded::kriging
{

/// From this rank's own sites in the plane, their values and the surface there. Distances count in
/// `axes`. Collective.
ModelledMap MapToReview(Buffer<Vector2> positions, NoisyValues noisy, Buffer<double> fitted,
  const Scaling& axes, const MappedField& field, Team& team);

/// Parts of the map on which a covariate has no data, or none like that at the sites. Collective.
Advice AdviseOnCovariates(const MappedField& field, const std::vector<std::string>& names,
  const CertifiedSurface& surface, CachedTriangulation& mesh, Executor& executor, Team& team);

}

#endif
