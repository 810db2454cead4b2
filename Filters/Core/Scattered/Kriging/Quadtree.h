#ifndef BoundedSurfaces_Core_Scattered_Kriging_Quadtree_h
#define BoundedSurfaces_Core_Scattered_Kriging_Quadtree_h

#include "Core/Scattered/Kriging/Field.h"

namespace bounded
{

/// The corners and centres of a rank's leaves, on a lattice that is tied to the data. So only the
/// leaves at the border depend on the box.
struct Quadtree
{
  /// A node gives way to the border or to a datum within this share of its leaf's side.
  static constexpr double Clearance = 0.25;

  struct Node
  {
    Vector2 Position;
    /// NaN if the node was moved onto the border.
    Sample Field;
    /// Of its leaf, in the lattice's coordinates.
    double Side;
  };

  /// A corner is here once for each of its leaves.
  Buffer<Node> Nodes;
  /// As in SupportSites.
  Vector2 AxisFactors;
  /// The lattice's unit: in the plane along each axis, and in local coordinates.
  Vector2 Step;
  double LocalSide;
};

/// Splits each leaf that meets `box` until cubics follow the field, as `allowed` bounds it, or the
/// leaf is small against the data's spacing. Collective.
Quadtree RefineQuadtree(
  const KrigedField& field, const Box& box, Interval allowed, Executor& executor, Team& team);

/// An upper estimate of the number of support sites on all ranks, for KrigingSites::Count sites.
std::int64_t MostSupportSites(std::int64_t sites);

}

#endif
