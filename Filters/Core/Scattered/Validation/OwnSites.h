#ifndef BoundedSurfaces_Core_Scattered_Validation_OwnSites_h
#define BoundedSurfaces_Core_Scattered_Validation_OwnSites_h

#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded
{

/// Folds all ranks' own sites: `visit(site, tally)` adds one to a default Tally, and `Tally::Add`
/// joins two. Collective.
template <typename Tally, typename Visit>
Tally TallySites(
  const TriangulatedSites& triangulated, Executor& executor, Team& team, const Visit& visit)
{
  const DataMesh& data = triangulated.Data();
  const auto join = [](Tally a, const Tally& b)
  {
    a.Add(b);
    return a;
  };
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Tally tally;
    for (auto site = static_cast<Index>(begin); site < static_cast<Index>(end); ++site)
    {
      if (data.OwnsSite(site))
      {
        visit(site, tally);
      }
    }
    return tally;
  };
  return team.Reduce(
    executor.Reduce(data.SiteCount(), 16 * Executor::Grain, Tally{}, chunk, join), join);
}

}

#endif
