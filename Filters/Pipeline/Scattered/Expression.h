#ifndef BoundedSurfaces_Pipeline_Scattered_Expression_h
#define BoundedSurfaces_Pipeline_Scattered_Expression_h

#include "Core/Scattered/Bounds/Bounds.h"

namespace bounded
{

/// The bound that `text` is, in the plane coordinates `x` and `y`. Throws an InputError that names
/// `property` if it is no cubic.
Bound ParseBound(
  const std::string& text, const char* property, const TriangulatedSites& triangulated);

}

#endif
