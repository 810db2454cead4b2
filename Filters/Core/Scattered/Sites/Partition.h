#ifndef BoundedSurfaces_Core_Scattered_Sites_Partition_h
#define BoundedSurfaces_Core_Scattered_Sites_Partition_h

#include "Core/Common/Team.h"

namespace bounded
{

/// Divides the plane into one box for each rank, with about as many rows in each, and moves rows
/// to their box's rank. Equal positions meet on one rank.
class Partition
{
public:
  Partition() = default;

  /// Rows with a NaN go nowhere. Collective.
  Partition(const Buffer<Vector2>& rows, Team& team);

  /// Open-ended on the outside.
  const Box& OwnBox() const { return this->Own; }

  /// From one item for each of this rank's input rows to one for each row in its box. Collective.
  template <typename T>
  Buffer<T> Route(Buffer<T> items, Team& team) const
  {
    if (!team.Distributed())
    {
      return items;
    }
    std::vector<Buffer<T>> lists(team.Size());
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      lists[rank].reserve(this->Sent[rank].size());
      for (const Index row : this->Sent[rank])
      {
        lists[rank].push_back(items[row]);
      }
    }
    items = {};
    for (const Buffer<T>& list : team.Exchange(std::move(lists)))
    {
      items.insert(items.end(), list.begin(), list.end());
    }
    return items;
  }

private:
  Box Own{ Interval::Everything(), Interval::Everything() };
  std::vector<Buffer<Index>> Sent;
};

}

#endif
