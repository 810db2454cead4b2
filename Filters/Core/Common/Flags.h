#ifndef BoundedSurfaces_Core_Common_Flags_h
#define BoundedSurfaces_Core_Common_Flags_h

#include "Core/Common/Executor.h"
#include "Core/Common/Geometry.h"
#include "Core/Common/Simd.h"

#include <atomic>

namespace bounded
{

/// A set of items that any thread may add to: a work list with no order and no repeats.
class Flags
{
public:
  explicit Flags(Index count)
    : Words((count + WordBits - 1) / WordBits)
  {
  }

  void Raise(Index item)
  {
    std::atomic<std::uint64_t>& word = this->Words[item / WordBits];
    const std::uint64_t bit = std::uint64_t{ 1 } << (item % WordBits);
    if ((word.load(std::memory_order_relaxed) & bit) == 0)
    {
      word.fetch_or(bit, std::memory_order_relaxed);
    }
  }

  /// Calls `visit(item)` for each item, in parallel, and empties the set. `visit` must not add to
  /// this same set.
  template <typename Visit>
  void Drain(Executor& executor, const Visit& visit)
  {
    executor.For(this->Words.size(), 4 * Executor::Grain / WordBits,
      [&](std::size_t begin, std::size_t end)
      {
        Vectorized(
          [&]
          {
            for (std::size_t word = begin; word < end; ++word)
            {
              std::uint64_t bits = this->Words[word].load(std::memory_order_relaxed);
              this->Words[word].store(0, std::memory_order_relaxed);
              for (; bits != 0; bits &= bits - 1)
              {
                visit(static_cast<Index>(word * WordBits + __builtin_ctzll(bits)));
              }
            }
          });
      });
  }

private:
  static constexpr int WordBits = 64;
  std::vector<std::atomic<std::uint64_t>> Words;
};

}

#endif
