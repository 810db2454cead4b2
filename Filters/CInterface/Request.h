#ifndef BoundedSurfaces_CInterface_Request_h
#define BoundedSurfaces_CInterface_Request_h

#include "CInterface/Arguments.h"
#include "Driver/Scattered/Request.h"

namespace bounded::cinterface
{

/// The properties of a scattered filter, in the core's terms.
ScatteredRequest RequestOf(const Arguments& arguments);

}

#endif
