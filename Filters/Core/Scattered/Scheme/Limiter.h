#ifndef BoundedSurfaces_Core_Scattered_Scheme_Limiter_h
#define BoundedSurfaces_Core_Scattered_Scheme_Limiter_h

#include "Core/Scattered/Scheme/EdgeRule.h"
#include "Core/Scattered/Triangulation/Region.h"

namespace bounded
{

struct Scheme
{
  PatchKind Kind = PatchKind::Incenter;
  EdgeRule Rule;
};

struct LimitedSpline
{
  Spline Result;
  /// For each site, whether its gradient was scaled down.
  Buffer<std::uint8_t> Limited;
};

/// Builds the scheme's C1 spline through `data`, whose values must be within `limits`, and changes
/// it only where it would leave them. Collective.
///
/// Triangles that fail climb the ladder of Ladder.h in synchronous rounds, so the result depends
/// on no order of visiting: not on the threads, nor on the ranks.
LimitedSpline BuildSpline(const Region& region, HermiteData data, const Limits& limits,
  const Scheme& scheme, Executor& executor, Team& team);

}

#endif
