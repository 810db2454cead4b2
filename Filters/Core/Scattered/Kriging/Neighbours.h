#ifndef BoundedSurfaces_Core_Scattered_Kriging_Neighbours_h
#define BoundedSurfaces_Core_Scattered_Kriging_Neighbours_h

#include "Core/Scattered/Kriging/Sites.h"

namespace bounded
{

struct NeighbourQuery
{
  /// In local coordinates.
  Vector2 Centre;
  /// No site within this distance is thinned away.
  double FullRadius = Infinity;
  /// Sites within HoleRadius of HoleCentre, a position in the plane, are left out.
  double HoleRadius = -1;
  Vector2 HoleCentre{ 0, 0 };
};

struct NeighbourRule
{
  int Count;
  /// At a distance d beyond the full radius, one site is taken from each cell of about this times d
  /// in size. So a dense line or cluster cannot hide all that lies behind it.
  double Thinning = 0;
  /// In which holes are discs.
  Metric HoleMetric{};
};

/// For each query its nearest sites, nearest first. Ties go by position.
struct NeighbourLists
{
  const Index* Of(std::size_t query) const { return &this->Members[query * this->Stride]; }
  const KrigingSite& Site(Index member, const KrigingSites& sites) const
  {
    const auto own = static_cast<Index>(sites.Own.size());
    return member < own ? sites.Own[member] : this->Copies[member - own];
  }

  std::size_t Stride = 0;
  /// Short lists are filled up with NoIndex. Numbers beyond the own sites are those of Copies.
  Buffer<Index> Members;
  Buffer<KrigingSite> Copies;
};

/// Searches all ranks' sites, through a tree of boxes over each rank's own.
class NeighbourSearch
{
public:
  /// The sites must outlive the search. Collective.
  NeighbourSearch(const KrigingSites& sites, Team& team);

  /// Collective.
  NeighbourLists Nearest(const Buffer<NeighbourQuery>& queries, const NeighbourRule& rule,
    Executor& executor, Team& team) const;

private:
  struct Node
  {
    Box Bounds;
    double LargestCellSide;
    Index Begin;
    Index End;
    /// The first child follows its parent. NoIndex for a leaf.
    Index SecondChild;
  };
  class Walk;

  void Build(Index begin, Index end);
  void AddRemote(const Buffer<NeighbourQuery>& queries, const NeighbourRule& rule,
    NeighbourLists& lists, Team& team) const;

  const KrigingSites& Sites;
  std::vector<Node> Nodes;
  std::vector<Box> RankBounds;
};

}

#endif
