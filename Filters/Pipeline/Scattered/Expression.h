#ifndef BoundedSurfaces_Pipeline_Scattered_Expression_h
#define BoundedSurfaces_Pipeline_Scattered_Expression_h

#include "Core/Scattered/Bounds/Expression.h"

namespace bounded
{

/// Reads a bound's text, with the Calculator's functions of constants. Throws an InputError that
/// names `property` if it is not arithmetic.
Expression ParseBound(const std::string& text, const char* property);

}

#endif
