#ifndef BoundedSurfaces_Core_Common_Polygons_Rings_h
#define BoundedSurfaces_Core_Common_Polygons_Rings_h

#include "Core/Common/Message.h"
#include "Core/Common/Polygons/SegmentTree.h"

namespace bounded
{

/// Points that are joined in order. A closed one has its first point again as its last.
using Polyline = std::vector<Vector2>;

/// A closed line, without its first point repeated.
using Ring = std::vector<Vector2>;

/// Positive if the ring runs counter-clockwise.
double SignedAreaOf(const Ring& ring);

Box ExtentOfRing(const Ring& ring);

std::vector<Line> SidesOf(const Ring& ring);

/// Points of lines within `extent` are meant as one point if they are at most this far apart.
double SnapDistance(const Box& extent);

/// Whether the line ends where it begins, to within its SnapDistance.
bool IsClosed(const Polyline& line);

/// Joins lines at their ends into rings, in the order of their first lines. Ends that differ only
/// by rounding are joined too. A ring of fewer than three points is left out. If an end stays
/// loose, throws an InputError that begins with `subject`.
std::vector<Ring> CloseRings(std::vector<Polyline> lines, const Message& subject);

/// The items that occur an odd number of times, once each, and sorted.
template <typename Item>
std::vector<Item> OddOnes(std::vector<Item> items)
{
  std::sort(items.begin(), items.end());
  std::vector<Item> odd;
  for (const Item& item : items)
  {
    const bool paired = !odd.empty() && odd.back() == item;
    paired ? odd.pop_back() : odd.push_back(item);
  }
  return odd;
}

}

#endif
