#ifndef BoundedSurfaces_Core_Kriging_Advice_h
#define BoundedSurfaces_Core_Kriging_Advice_h

#include "Core/Kriging/Field/MappedField.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"
#include "Core/Scattered/Validation/Advice.h"

namespace bounded::kriging
{

/// Outliers among the kriged values that no known noise explains.
Advice AdviseOnOutliers(const MappedField& field, Executor& executor);

/// Values that call for logarithms.
Advice AdviseOnSkew(const MappedField& field);

/// Parts of the map on which a covariate has no data. Collective.
Advice AdviseOnCovariates(const MappedField& field, const std::vector<std::string>& names,
  const CertifiedSurface& surface, CachedTriangulation& mesh, Executor& executor, Team& team);

/// What looks wrong with the finished map: fractions beyond 1 or percentages beyond 100, and much
/// of it beyond the data's range. Collective.
Advice AdviseOnMap(const MappedField& field, const CertifiedSurface& surface,
  CachedTriangulation& mesh, bool isBox, Executor& executor, Team& team);

}

#endif
