#ifndef BoundedSurfaces_GIS_Heights_h
#define BoundedSurfaces_GIS_Heights_h

#include "IO/GIS/Features.h"

namespace bounded::gis
{

/// Leaves out what only explains a drawing. Its labels stay if they are all the values that it has.
void DropAnnotations(FeatureLayer& layer);

/// Makes the heights NaN that stand for none. Returns the warning that is due if the heights are
/// used, which may be empty.
Message BlankMissingHeights(FeatureLayer& layer, FileFormat format, const table::Options& options);

}

#endif
