#ifndef BoundedSurfaces_Core_Curvature_Mesh_Thinning_h
#define BoundedSurfaces_Core_Curvature_Mesh_Thinning_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Geometry.h"

namespace bounded::curvature
{

/// At most `most` of the sites, in their order, which lie at least `separation` apart and as little
/// more as that allows.
Buffer<Vector2> Thinned(const Buffer<Vector2>& sites, double separation, std::size_t most);

}

#endif
