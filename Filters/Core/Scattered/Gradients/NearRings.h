#ifndef BoundedSurfaces_Core_Scattered_Gradients_NearRings_h
#define BoundedSurfaces_Core_Scattered_Gradients_NearRings_h

#include "Core/Scattered/Triangulation/DataMesh.h"

namespace bounded
{

/// A site's near ring is its ring, less the sites on the boundary that are far from it. The long
/// edges along a hull would bring in values from across the map.
class NearRings
{
public:
  explicit NearRings(const Mesh& mesh);

  /// Null if the whole ring is near, as it is for all but a few sites.
  const std::vector<Index>* IfShortened(Index site) const { return this->Shortened.Find(site); }

  std::vector<Index> Of(const DataMesh& data, Index site) const;

private:
  SparseBySite<std::vector<Index>> Shortened;
};

}

#endif
