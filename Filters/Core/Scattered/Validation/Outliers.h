#ifndef BoundedSurfaces_Core_Scattered_Validation_Outliers_h
#define BoundedSurfaces_Core_Scattered_Validation_Outliers_h

#include "Core/Common/Message.h"
#include "Core/Scattered/Validation/SiteValues.h"

#include <functional>

namespace bounded
{

/// Whether the method can account for a site that differs from its neighbours by `difference`,
/// as a large known noise or a fault does.
using ExplainsDifference = std::function<bool(Index site, double difference)>;

/// Names up to three values that differ from the median of their neighbours far more than any
/// others do, unless the worst is `explained`. It needs no surface, which the outliers would have
/// bent.
Advice AdviseOnOutliers(
  const SiteValues& sites, const SitesAlongCurve& curve, const ExplainsDifference& explained);

}

#endif
