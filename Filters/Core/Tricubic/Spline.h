#ifndef BoundedSurfaces_Core_Tricubic_Spline_h
#define BoundedSurfaces_Core_Tricubic_Spline_h

#include "Core/Tricubic/Grid.h"

namespace bounded::tricubic
{

/// A set of axes, with a bit for each.
using AxisSet = int;
constexpr int MostAxisSets = 1 << MostAxes;

/// A tensor product of cubics over a block of nodes. Each node has a derivative for each set of
/// axes: once along each of them. That for no axis is the value. Whatever they are, the spline is
/// C1 and passes through the values.
class Spline
{
public:
  /// Not yet filled. It refers to `grid`.
  Spline(const Grid& grid, const Block& nodes)
    : Lattice(&grid)
    , Nodes(nodes)
    // An odd number of cache lines, or a node's derivatives would compete for one set of the cache.
    , Pitch(((nodes.Size() / 8 + 1) | 1) * 8)
    , Numbers(this->Pitch << grid.Axes())
  {
  }

  int Axes() const { return this->Lattice->Axes(); }
  int Sets() const { return 1 << this->Axes(); }
  double* Derivatives(AxisSet along) { return &this->Numbers[along * this->Pitch]; }
  const double* Derivatives(AxisSet along) const { return &this->Numbers[along * this->Pitch]; }

  const Grid* Lattice;
  Block Nodes;
  /// From one set's derivatives to the next's.
  std::size_t Pitch;

private:
  Buffer<double> Numbers;
};

/// The limiter and the certificate work on this many neighbours of a row at once.
constexpr int LaneCount = 16;

struct alignas(64) Lanes : std::array<double, LaneCount>
{
};

/// The lanes `each(0)`, `each(1)` and so on.
template <typename Each>
Lanes MakeLanes(const Each& each)
{
  Lanes lanes;
#pragma GCC unroll 1
  for (int k = 0; k < LaneCount; ++k)
  {
    lanes[k] = each(k);
  }
  return lanes;
}

template <typename Test>
bool AnyLane(const Test& test)
{
  long long count = 0;
#pragma GCC unroll 1
  for (int k = 0; k < LaneCount; ++k)
  {
    count += test(k) ? 1 : 0;
  }
  return count != 0;
}

/// The first `count` numbers, and `rest` in the other lanes.
inline Lanes LoadLanes(const double* numbers, int count, double rest = 0)
{
  return count >= LaneCount ? MakeLanes([=](int k) { return numbers[k]; })
                            : MakeLanes([=](int k) { return k < count ? numbers[k] : rest; });
}

/// One of a Line's numbers for each of `count` nodes from `first` on.
inline Lanes LanesAlong(const std::vector<double>& byNode, int axis, const Node& first, int count)
{
  const double* own = &byNode[first[axis]];
  return axis == 0 ? LoadLanes(own, count) : MakeLanes([same = *own](int) { return same; });
}

/// Calls `body(first, count)` for the strips of up to LaneCount nodes that make up a block.
template <typename Body>
void ForStrips(const Block& block, const Body& body)
{
  block.ForRows(
    [&](Node first)
    {
      for (; first[0] < block.High[0]; first[0] += LaneCount)
      {
        body(first, std::min(LaneCount, block.High[0] - first[0]));
      }
    });
}

}

#endif
