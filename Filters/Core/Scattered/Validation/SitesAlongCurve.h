#ifndef BoundedSurfaces_Core_Scattered_Validation_SitesAlongCurve_h
#define BoundedSurfaces_Core_Scattered_Validation_SitesAlongCurve_h

#include "Core/Common/Executor.h"
#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Validation/SiteValues.h"

namespace bounded
{

/// Sites in the plane along a Hilbert curve, which does not depend on their order, with a box
/// around each run of them. For the few thousand searches of a review, scanning the boxes takes
/// less time than building a tree.
class SitesAlongCurve : public Neighbourhoods
{
public:
  /// The positions must outlive this. They are in the coordinates in which distances count, and
  /// `axes` lead from the plane to those.
  SitesAlongCurve(const Buffer<Vector2>& positions, const Scaling& axes, Executor& executor);

  const Buffer<Index>& Order() const override { return this->Sites; }
  std::vector<Neighbour> NearestTo(Index site, std::size_t count) const override;
  std::string Describe(Index site) const override;

  /// Up to `count` sites, nearest first. A site at the point is one of them.
  std::vector<Neighbour> Nearest(Vector2 point, std::size_t count) const;

  const Buffer<Vector2>& Positions;
  const Scaling Axes;

private:
  Buffer<Index> Sites;
  std::vector<Box> Runs;
  /// Around consecutive runs.
  std::vector<Box> Groups;
};

}

#endif
