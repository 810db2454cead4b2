#ifndef BoundedSurfaces_Core_Scattered_Sampling_Locator_h
#define BoundedSurfaces_Core_Scattered_Sampling_Locator_h

#include "Core/Scattered/Sampling/SurfaceSampler.h"
#include "Core/Scattered/Triangulation/Region.h"

#include <optional>

namespace bounded
{

/// The coordinates of a point in a triangle or within rounding of it. They are never negative, and
/// they describe a point within rounding of the given one even in a sliver.
Barycentric BarycentricIn(const Corners& v, Vector2 point);

/// Finds a rank's own triangles by position, in a tree of boxes over runs of triangles: their
/// numbers follow a space-filling curve. Unlike a walk, it works across holes and concave borders.
class Locator
{
public:
  static constexpr Index LeafSize = 8;

  /// The region must outlive the locator.
  Locator(const Region& region, Executor& executor);

  /// Around all own triangles.
  const Box& Extent() const { return this->Levels.back().front(); }

  /// Calls `visit(triangle)`, in order, for the own triangles of the leaves that meet `box`, until
  /// it returns true.
  template <typename Visit>
  void Search(const Box& box, const Visit& visit) const
  {
    this->SearchFrom(this->Levels.size() - 1, 0, box, visit);
  }

  struct Place
  {
    Index Triangle;
    Barycentric At;
  };

  /// A triangle that holds the point, else the nearest within `rounding` of it.
  std::optional<Place> Find(Vector2 point, Vector2 rounding) const;

private:
  static constexpr std::size_t Branching = 4;

  template <typename Visit>
  bool SearchFrom(std::size_t level, std::size_t node, const Box& box, const Visit& visit) const
  {
    const Box& own = this->Levels[level][node];
    if (Intersection(own.X, box.X).Empty() || Intersection(own.Y, box.Y).Empty())
    {
      return false;
    }
    if (level == 0)
    {
      const auto first = static_cast<Index>(node) * LeafSize;
      const Index last = std::min(first + LeafSize, this->Part.Triangulation.TriangleCount());
      for (Index triangle = first; triangle < last; ++triangle)
      {
        if (this->Part.OwnsTriangle(triangle) && visit(triangle))
        {
          return true;
        }
      }
      return false;
    }
    const std::size_t last = std::min((node + 1) * Branching, this->Levels[level - 1].size());
    for (std::size_t child = node * Branching; child < last; ++child)
    {
      if (this->SearchFrom(level - 1, child, box, visit))
      {
        return true;
      }
    }
    return false;
  }

  const Region& Part;
  /// From the leaves to the root.
  std::vector<Buffer<Box>> Levels;
};

/// The surface at each position, on whichever rank that is; Outside where it is on none.
/// Collective.
Buffer<Reading> ReadPositions(const CertifiedSurface& surface, const Locator& locator,
  const Buffer<Vector2>& positions, Vector2 rounding, Executor& executor, Team& team);

}

#endif
