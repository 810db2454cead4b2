#ifndef BoundedSurfaces_Driver_Distance_h
#define BoundedSurfaces_Driver_Distance_h

// The one rule for an input that is far from the data. Boxes are in the coordinates of the plane.

#include "Core/Common/Geometry.h"
#include "Core/Common/Message.h"

namespace bounded
{

/// Whether the data can tell nothing of `other`, which suggests that it has other coordinates. An
/// empty box is not far.
bool IsFarFrom(const Box& data, const Box& other);

/// "The <input> <fault>: it reaches from ... to ..., and the sites from ... to ...."
Message DescribeMisplaced(const std::string& input, const Box& data, const Box& other,
  const char* fault = "lies far outside the sites");

}

#endif
