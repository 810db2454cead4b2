#ifndef BoundedSurfaces_Core_Scattered_Validation_Outliers_h
#define BoundedSurfaces_Core_Scattered_Validation_Outliers_h

#include "Core/Common/Message.h"
#include "Core/Scattered/Validation/SiteValues.h"

#include <functional>

namespace bounded
{

/// Whether the method can account for a site whose neighbours are near `expected`, as a large known
/// noise or a fault does.
using ExplainsDifference = std::function<bool(Index site, double expected)>;

/// Among fewer sites for each, no outlier stands out beyond doubt.
constexpr std::size_t SitesPerOutlier = 12;
/// More than these are taken for the nature of the data.
constexpr std::size_t MostOutliers = 10;

/// Names a few values that differ from the median of their neighbours far more than any others do,
/// unless the worst is `explained`. It needs no surface, which the outliers would have bent.
Advice AdviseOnOutliers(
  const SiteValues& sites, const Neighbourhoods& around, const ExplainsDifference& explained);

}

#endif
