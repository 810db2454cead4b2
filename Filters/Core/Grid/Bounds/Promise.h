#ifndef BoundedSurfaces_Core_Grid_Bounds_Promise_h
#define BoundedSurfaces_Core_Grid_Bounds_Promise_h

#include "Core/Grid/Bounds/Options.h"
#include "Core/Grid/Bounds/ValueStatistics.h"

namespace bounded::grid
{

/// What `options` ask for on these data, or an InputError if they do not allow it. Collective.
Promise ChoosePromise(const Surface& surface, const ValueStatistics& statistics,
  const Options& options, const Division& division);

/// As the user knows them: "+X", and "+X-Y".
std::string Name(int axis, int sense, const Axes& grid);
std::string Name(Diagonal along, const Axes& grid);

}

#endif
