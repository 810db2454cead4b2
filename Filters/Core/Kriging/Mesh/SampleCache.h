#ifndef BoundedSurfaces_Core_Kriging_Mesh_SampleCache_h
#define BoundedSurfaces_Core_Kriging_Mesh_SampleCache_h

#include "Core/Kriging/Mesh/Field.h"

namespace bounded::kriging
{

/// Remembers a field's samples, since each round of refinement asks for most of the last one's.
class SampleCache
{
public:
  /// The most memory that it takes. Beyond that it remembers no more.
  static constexpr double MostBytes = 64e6;

  explicit SampleCache(const Field& field)
    : Source(field)
  {
  }

  Buffer<Sample> At(const Buffer<Vector2>& points, Executor& executor);

  const Field& Source;

private:
  /// The slot that holds the point's number, or else the empty one that should.
  Index& SlotOf(Vector2 point);
  void Reserve(std::size_t count);

  Buffer<Vector2> Points;
  Buffer<Sample> Samples;
  /// A hash table with linear probing, never more than half full.
  Buffer<Index> Slots;
};

}

#endif
