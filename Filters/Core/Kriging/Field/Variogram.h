#ifndef BoundedSurfaces_Core_Kriging_Field_Variogram_h
#define BoundedSurfaces_Core_Kriging_Field_Variogram_h

#include "Core/Kriging/Model/Fitting.h"
#include "Core/Kriging/Model/Regression.h"

namespace bounded::kriging
{

/// Matheron's (1962) estimate over all directions, of what the trends leave of the values. There is
/// a trend for each component. Lags without pairs are left out.
std::vector<VariogramLag> VariogramOf(const FittedModel<2>& fit, const std::vector<Trend>& trends);

}

#endif
