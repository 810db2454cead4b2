#ifndef BoundedSurfaces_Core_Common_RemoteSampling_h
#define BoundedSurfaces_Core_Common_RemoteSampling_h

#include "Core/Common/Team.h"

namespace bounded
{

/// Gives `width` numbers for each position, the first of them NaN if the position is not here.
using LocalSampler = std::function<Buffer<double>(const Buffer<Vector2>& positions)>;

/// Samples a surface of which each rank holds the part within its `region`, at this rank's
/// `positions`. Where several ranks answer, the lowest counts; where none does, all is NaN.
Buffer<double> SampleAcross(Team& team, const Box& region, const Buffer<Vector2>& positions,
  int width, const LocalSampler& sample);

}

#endif
