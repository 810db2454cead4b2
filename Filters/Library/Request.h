#ifndef BoundedSurfaces_Library_Request_h
#define BoundedSurfaces_Library_Request_h

#include "Frontend/Scattered/Request.h"
#include "Library/Arguments.h"

namespace bounded::library
{

/// The properties of a scattered filter, in the core's terms.
ScatteredRequest RequestOf(const Arguments& arguments);

}

#endif
