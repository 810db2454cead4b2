#ifndef BoundedSurfaces_Core_Common_DisjointSets_h
#define BoundedSurfaces_Core_Common_DisjointSets_h

#include "Core/Common/Geometry.h"

#include <numeric>
#include <vector>

namespace bounded
{

/// Sets of numbers, each known by its lowest member.
class DisjointSets
{
public:
  explicit DisjointSets(std::size_t count)
    : Parents(count)
  {
    std::iota(this->Parents.begin(), this->Parents.end(), 0);
  }

  Index Find(Index item)
  {
    while (this->Parents[item] != item)
    {
      item = this->Parents[item] = this->Parents[this->Parents[item]];
    }
    return item;
  }

  void Join(Index a, Index b)
  {
    a = this->Find(a);
    b = this->Find(b);
    this->Parents[std::max(a, b)] = std::min(a, b);
  }

private:
  std::vector<Index> Parents;
};

}

#endif
