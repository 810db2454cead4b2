#ifndef BoundedSurfaces_Core_Grid_Sites_Extent_h
#define BoundedSurfaces_Core_Grid_Sites_Extent_h

#include <algorithm>
#include <cstddef>

namespace bounded::grid
{

/// The nodes (i, j) with I0 <= i < I1 and J0 <= j < J1. The whole grid starts at (0, 0), and a cell
/// has the numbers of its lowest node.
struct Extent
{
  int I0 = 0;
  int I1 = 0;
  int J0 = 0;
  int J1 = 0;

  bool Empty() const { return this->I1 <= this->I0 || this->J1 <= this->J0; }
  std::size_t Columns() const { return this->Empty() ? 0 : this->I1 - this->I0; }
  std::size_t Rows() const { return this->Empty() ? 0 : this->J1 - this->J0; }
  std::size_t Size() const { return this->Columns() * this->Rows(); }

  bool Contains(int i, int j) const
  {
    return this->I0 <= i && i < this->I1 && this->J0 <= j && j < this->J1;
  }
  bool Contains(const Extent& other) const
  {
    return other.Empty() ||
      (this->Contains(other.I0, other.J0) && this->Contains(other.I1 - 1, other.J1 - 1));
  }

  Extent Grown(int by) const
  {
    return this->Empty() ? Extent{}
                         : Extent{ this->I0 - by, this->I1 + by, this->J0 - by, this->J1 + by };
  }

  /// Where a node is in an array that holds the extent row by row.
  std::size_t Place(int i, int j) const
  {
    return static_cast<std::size_t>(j - this->J0) * (this->I1 - this->I0) + (i - this->I0);
  }
};

inline Extent Overlap(const Extent& a, const Extent& b)
{
  const Extent both{ std::max(a.I0, b.I0), std::min(a.I1, b.I1), std::max(a.J0, b.J0),
    std::min(a.J1, b.J1) };
  return both.Empty() ? Extent{} : both;
}

/// The cells between some nodes, and the nodes of some cells.
inline Extent CellsBetween(const Extent& nodes)
{
  return Overlap(nodes, { nodes.I0, nodes.I1 - 1, nodes.J0, nodes.J1 - 1 });
}
inline Extent CornersOf(const Extent& cells)
{
  return cells.Empty() ? Extent{} : Extent{ cells.I0, cells.I1 + 1, cells.J0, cells.J1 + 1 };
}

}

#endif
