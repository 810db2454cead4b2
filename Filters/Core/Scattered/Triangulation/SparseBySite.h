#ifndef BoundedSurfaces_Core_Scattered_Triangulation_SparseBySite_h
#define BoundedSurfaces_Core_Scattered_Triangulation_SparseBySite_h

#include "Core/Common/Geometry.h"

#include <map>
#include <vector>

namespace bounded
{

/// An item for a few of the sites. Asking for any other site costs the test of one bit.
template <typename Item>
class SparseBySite
{
public:
  explicit SparseBySite(Index siteCount = 0)
    : Present(siteCount)
  {
  }

  void Set(Index site, Item item)
  {
    this->Present[site] = true;
    this->Items[site] = std::move(item);
  }

  /// Null if the site has none.
  const Item* Find(Index site) const
  {
    return this->Present[site] ? &this->Items.at(site) : nullptr;
  }

private:
  std::vector<bool> Present;
  std::map<Index, Item> Items;
};

}

#endif
