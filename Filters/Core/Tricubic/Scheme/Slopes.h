#ifndef BoundedSurfaces_Core_Tricubic_Scheme_Slopes_h
#define BoundedSurfaces_Core_Tricubic_Scheme_Slopes_h

#include "Core/Tricubic/Spline.h"

namespace bounded::tricubic
{

/// Fills a tile of the spline with the values and their finite differences. The table must have the
/// grid's nodes within Reach of the tile.
void EstimateDerivatives(const Table& table, const Block& tile, Spline& spline);

}

#endif
