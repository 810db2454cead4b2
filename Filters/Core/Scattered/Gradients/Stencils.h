#ifndef BoundedSurfaces_Core_Scattered_Gradients_Stencils_h
#define BoundedSurfaces_Core_Scattered_Gradients_Stencils_h

#include "Core/Scattered/Gradients/NearRings.h"

namespace bounded
{

/// A site's ring is the sites that share an edge with it. A ring narrower than this share of its
/// length says nothing of the slope across it.
constexpr double ThinnestRing = 1e-11;

/// The stencil of every site, as StencilWalker finds it, laid out for work on several sites at
/// once. Sites with stencils of like size share a block, so little is padding: about 90 bytes a
/// site in all.
class Stencils
{
public:
  static constexpr int BlockWidth = 8;

  /// A table with a column for each site. Row 0 is the site itself; then come its ring and the
  /// rest of its stencil, both padded with the site. Spare columns repeat the last one.
  struct Block
  {
    const Index* Entries;
    int SiteCount;
    /// The rows of the rings end here.
    Index RingEnd;
    Index End;

    const Index* Row(Index row) const
    {
      return this->Entries + static_cast<std::size_t>(row) * BlockWidth;
    }
  };

  Stencils(const Mesh& mesh, Executor& executor);
  Stencils(Stencils&&) = default;

  /// Calls `visit(blocks)` for each chunk, from any threads.
  template <typename Visit>
  void ForEachChunk(Executor& executor, const Visit& visit) const
  {
    executor.For(this->Chunks.size(), 1,
      [&](std::size_t chunk, std::size_t /*end*/) { visit(this->Chunks[chunk].Blocks); });
  }

  const NearRings& Near() const { return this->Nearby; }

private:
  /// The blocks of a run of consecutive sites: one thread's work at a time.
  struct Chunk
  {
    std::vector<Block> Blocks;
    /// Holds their entries if the pool had no room left.
    Buffer<Index> Overflow;
  };

  std::vector<Chunk> Chunks;
  /// One large array gets huge pages. The page faults of an array for each chunk would cost as
  /// much as finding the stencils.
  Buffer<Index> Pool;
  NearRings Nearby;
};

}

#endif
