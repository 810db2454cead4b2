#ifndef BoundedSurfaces_Core_Kriging_Mesh_Quadtree_h
#define BoundedSurfaces_Core_Kriging_Mesh_Quadtree_h

#include "Core/Common/Team.h"
#include "Core/Kriging/Mesh/SampleCache.h"

namespace bounded::kriging
{

/// A site of the mesh, and the side along x of the smallest leaf that it belongs to.
struct SupportSite
{
  Vector2 Position;
  double Side;
};

/// A place where the surface is too far from the field, and the side along x of the leaves that
/// should bring it close enough.
using Miss = SupportSite;

/// Decides where the mesh has sites beside the data's: at its *nodes*, the corners and centres of
/// its leaves. Neighbouring leaves differ by one level at most, so no triangle is long and thin.
///
/// It is tied to the data, so neither the units nor the map's box change the leaves among them. All
/// ranks hold the same tree.
class Quadtree
{
public:
  /// Is told how many sites the mesh would have, as the tree grows. It may throw.
  using RoomCheck = std::function<void(std::int64_t)>;

  /// Covers the box, and splits leaves until each holds few of the data's `vertices` and none that
  /// holds one is wider than the field's range. Collective.
  Quadtree(const Buffer<Vector2>& vertices, const Box& box, const FieldScales& scales,
    RoomCheck requireRoom);

  /// Splits leaves until cubics follow the field, held to `allowed`, as closely as a shaded picture
  /// can show, or until the mesh is large. Collective.
  void RefineToField(SampleCache& field, Interval allowed, Executor& executor, Team& team);

  /// Splits the leaves at the misses. Returns false if they are as small as the coordinates allow.
  /// Collective.
  bool RefineAt(const Buffer<Miss>& misses);

  /// Each once, but for those that would crowd a vertex.
  Buffer<SupportSite> Nodes(Executor& executor) const;
  /// The vertices, in their order.
  Buffer<SupportSite> Vertices() const;

  /// Powers of two by which x and y must be multiplied to make the leaves square. They differ only
  /// for a strong anisotropy along an axis.
  Vector2 AxisFactors() const
  {
    return { 1, std::exp2(std::round(std::log2(this->Step.X / this->Step.Y))) };
  }

private:
  /// In the lattice's coordinates, in which it is exact.
  struct Cell
  {
    Vector2 Centre;
    double Side;
    /// The first of four.
    Index Children;
    /// Its stretch of Held.
    Index Begin;
    Index End;
  };

  Vector2 ToPlane(Vector2 lattice) const;
  Vector2 ToLattice(Vector2 position) const;
  bool MeetsBox(const Cell& cell) const;
  Index LeafAt(Vector2 lattice) const;
  bool Split(Index number);
  void RequireRoom();
  Buffer<double> Excesses(const std::vector<Index>& leaves, SampleCache& field, Interval allowed,
    Executor& executor) const;
  double Excess(const Sample* samples, double side, Interval allowed) const;

  const Buffer<Vector2>& Sites;
  Box Cover;
  FieldScales Scales;
  RoomCheck CheckRoom;
  /// The lattice in the plane, and its unit under the field's map.
  Vector2 Origin{ 0, 0 };
  Vector2 Step{ 1, 1 };
  double MappedStep = 1;
  /// Of the vertices, in the lattice's coordinates.
  double Extent = 1;
  double SmallestSide = 0;
  std::vector<Cell> Cells;
  /// The vertices' numbers, cell by cell.
  Buffer<Index> Held;
  std::size_t CheckedCells = 0;
};

}

#endif
