#ifndef BoundedSurfaces_Core_Scattered_Triangulation_Region_h
#define BoundedSurfaces_Core_Scattered_Triangulation_Region_h

#include "Core/Common/Team.h"
#include "Core/Scattered/Triangulation/Mesh.h"

namespace bounded
{

/// Which items each rank sends to which other, and where the items it receives belong.
struct Links
{
  std::vector<Buffer<Index>> Sent;
  std::vector<Buffer<Index>> Received;

  /// Overwrites each copy with its owner's item. Collective.
  template <typename T>
  void Share(Buffer<T>& items, Team& team) const
  {
    if (!team.Distributed())
    {
      return;
    }
    std::vector<Buffer<T>> lists(team.Size());
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      for (const Index item : this->Sent[rank])
      {
        lists[rank].push_back(items[item]);
      }
    }
    lists = team.Exchange(std::move(lists));
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      for (std::size_t i = 0; i < lists[rank].size(); ++i)
      {
        items[this->Received[rank][i]] = lists[rank][i];
      }
    }
  }
};

/// Which of a rank's sites are copies of another rank's. Empty for a process on its own.
struct Halo
{
  /// For each site, whether it is a copy.
  Buffer<std::uint8_t> Foreign;
  Links Sites;
};

/// A rank's part of a triangulation: its own sites and triangles, and a halo of copies. A triangle
/// belongs to the owner of its first site.
struct Region
{
  Region() = default;

  /// Every triangle of `mesh` must be a triangle of the whole. Collective.
  Region(Mesh mesh, Halo halo, Team& team);

  bool OwnsSite(Index site) const
  {
    return this->Copies.Foreign.empty() || this->Copies.Foreign[site] == 0;
  }
  bool OwnsTriangle(Index triangle) const
  {
    return this->Copies.Foreign.empty() ||
      this->Copies.Foreign[this->Triangulation.From(Mesh::EdgeOf(triangle, 0))] == 0;
  }

  /// The same sites, without the triangles whose flag is set. Collective.
  Region Without(const Buffer<std::uint8_t>& dropped, Executor& executor, Team& team) const;

  Mesh Triangulation;
  Halo Copies;
  Links Triangles;
  /// For each foot (see HullStrips.h), the site whose foot it is; sorted. The feet are the last
  /// sites.
  Buffer<Index> Anchors;
};

}

#endif
