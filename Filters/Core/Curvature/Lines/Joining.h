#ifndef BoundedSurfaces_Core_Curvature_Lines_Joining_h
#define BoundedSurfaces_Core_Curvature_Lines_Joining_h

#include "Core/Curvature/Lines/Network.h"

namespace bounded::curvature
{

/// A segment from each loose end within `outline` to a line that it misses by less than
/// `tolerance`. A fault is joined to any line. A break line is joined only to another, since a gap
/// lets no values through that the line itself would stop.
std::vector<DrawnSegment> LinksAcrossGaps(
  const Network& network, const SegmentTree& outline, double tolerance);

}

#endif
