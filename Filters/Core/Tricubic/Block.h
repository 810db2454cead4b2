#ifndef BoundedSurfaces_Core_Tricubic_Block_h
#define BoundedSurfaces_Core_Tricubic_Block_h

#include <algorithm>
#include <array>
#include <cstddef>

namespace bounded::tricubic
{

/// A cell has 4^n ordinates, so more axes would cost more than they are worth.
constexpr int MostAxes = 4;

/// The numbers of a node, or of a point of a refined grid. The grid starts at 0, and an axis that
/// it lacks has only that node.
using Node = std::array<int, MostAxes>;

inline Node Moved(Node node, int axis, int by)
{
  node[axis] += by;
  return node;
}

/// The nodes from Low up to High, which is left out. In arrays, the first axis varies fastest.
struct Block
{
  Node Low{};
  Node High{};

  int Count(int axis) const { return std::max(this->High[axis] - this->Low[axis], 0); }

  /// From a node to the next along an axis.
  std::size_t Stride(int axis) const
  {
    std::size_t stride = 1;
    for (int inner = 0; inner < axis; ++inner)
    {
      stride *= this->Count(inner);
    }
    return stride;
  }

  std::size_t Size() const { return this->Stride(MostAxes); }

  /// Size, of a block that may be too large for any array.
  double Volume() const
  {
    return 1.0 * this->Count(0) * this->Count(1) * this->Count(2) * this->Count(3);
  }

  std::size_t Place(const Node& node) const
  {
    std::size_t place = 0;
    for (int axis = MostAxes - 1; axis >= 0; --axis)
    {
      place = place * (this->High[axis] - this->Low[axis]) + (node[axis] - this->Low[axis]);
    }
    return place;
  }

  Node At(std::size_t place) const
  {
    Node node = this->Low;
    for (int axis = 0; axis < MostAxes; place /= this->Count(axis++))
    {
      node[axis] += static_cast<int>(place % this->Count(axis));
    }
    return node;
  }

  bool Contains(const Node& node) const
  {
    bool inside = true;
    for (int axis = 0; axis < MostAxes; ++axis)
    {
      inside &= this->Low[axis] <= node[axis] && node[axis] < this->High[axis];
    }
    return inside;
  }

  Block Grown(int by) const
  {
    Block grown = *this;
    for (int axis = 0; axis < MostAxes; ++axis)
    {
      grown.Low[axis] -= by;
      grown.High[axis] += by;
    }
    return grown;
  }

  /// Calls `body(node)` for the first node of each row along the first axis.
  template <typename Body>
  void ForRows(const Body& body) const
  {
    for (Node node = this->Low; this->Size() > 0 && node.back() < this->High.back();)
    {
      body(node);
      for (int axis = 1; ++node[axis] == this->High[axis] && axis + 1 < MostAxes; ++axis)
      {
        node[axis] = this->Low[axis];
      }
    }
  }
};

inline Block Overlap(Block a, const Block& b)
{
  for (int axis = 0; axis < MostAxes; ++axis)
  {
    a.Low[axis] = std::max(a.Low[axis], b.Low[axis]);
    a.High[axis] = std::min(a.High[axis], b.High[axis]);
  }
  return a;
}

/// Copies `part` between arrays that hold the blocks `from` and `to`.
template <typename T>
void CopyPart(const Block& part, const T* source, const Block& from, T* target, const Block& to)
{
  part.ForRows([&](const Node& row)
    { std::copy_n(source + from.Place(row), part.Count(0), target + to.Place(row)); });
}

/// Cuts a block into tiles of a given size. A single layer that is left over joins the last tile.
class Tiling
{
public:
  Tiling(const Block& whole, const Node& size)
    : Whole(whole)
    , TileSize(size)
  {
    for (int axis = 0; axis < MostAxes && whole.Size() > 0; ++axis)
    {
      this->Tiles.High[axis] = std::max(whole.Count(axis) - 2, 0) / size[axis] + 1;
    }
  }

  std::size_t Count() const { return this->Tiles.Size(); }

  Block operator[](std::size_t number) const
  {
    const Node place = this->Tiles.At(number);
    Block tile = this->Whole;
    for (int axis = 0; axis < MostAxes; ++axis)
    {
      tile.Low[axis] += place[axis] * this->TileSize[axis];
      if (place[axis] + 1 < this->Tiles.High[axis])
      {
        tile.High[axis] = tile.Low[axis] + this->TileSize[axis];
      }
    }
    return tile;
  }

private:
  Block Whole;
  Node TileSize;
  Block Tiles;
};

}

#endif
