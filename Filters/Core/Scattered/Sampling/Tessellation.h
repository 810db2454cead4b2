#ifndef BoundedSurfaces_Core_Scattered_Sampling_Tessellation_h
#define BoundedSurfaces_Core_Scattered_Sampling_Tessellation_h

#include "Core/Scattered/Sampling/MeshColumns.h"

namespace bounded
{

/// Cuts each own triangle into segments^2 similar ones.
class Tessellation
{
public:
  /// See Numbering for `everySite`.
  Tessellation(const Region& region, int segments, bool everySite, Executor& executor);

  const Numbering& Points() const { return this->Numbers; }
  std::int64_t TriangleCount() const
  {
    return this->Numbers.TriangleCount() * this->Segments * this->Segments;
  }

  /// Writes three points for each triangle, counter-clockwise unless `mirrored`.
  void Connect(long long* connectivity, bool mirrored, Executor& executor) const;

  /// A point on an edge between two ranks gets the very same numbers on both.
  void Sample(
    const CertifiedSurface& surface, const MeshColumns& columns, Executor& executor) const;

private:
  /// The point j steps towards corner 1 and k steps towards corner 2.
  std::int64_t PointAt(Index triangle, std::int64_t j, std::int64_t k) const;

  /// Calls `visit(triangle)` for each own triangle, in chunks of about equal output.
  template <typename Visit>
  void ForEachTriangle(Executor& executor, const Visit& visit) const;

  const Region& Part;
  std::int64_t Segments;
  Numbering Numbers;
};

}

#endif
