#ifndef BoundedSurfaces_Core_Common_Executor_h
#define BoundedSurfaces_Core_Common_Executor_h

#include "Core/Common/Simd.h"

#include <cstddef>
#include <functional>
#include <vector>

namespace bounded
{

/// Runs loops, and is the core's only link to threads, progress and abort. This base class runs
/// them on the calling thread; a subclass supplies threads.
///
/// A loop is cut into chunks by its grain alone, so no result depends on the thread count.
class Executor
{
public:
  using Body = std::function<void(std::size_t begin, std::size_t end)>;

  /// A good chunk size for loops over sites or triangles.
  static constexpr std::size_t Grain = 4096;

  Executor() = default;
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  virtual ~Executor() = default;

  /// Calls `body` on consecutive chunks of [0, count). If chunks throw, the earliest chunk's
  /// exception is thrown here. Loops do not nest.
  void For(std::size_t count, std::size_t grain, const Body& body);

  /// Calls `body(i)` for each i in [0, count).
  template <typename Integer, typename Each>
  void ForEach(Integer count, const Each& body)
  {
    this->For(static_cast<std::size_t>(count), Grain,
      [&body](std::size_t begin, std::size_t end)
      {
        for (auto i = static_cast<Integer>(begin); i < static_cast<Integer>(end); ++i)
        {
          body(i);
        }
      });
  }

  /// ForEach, with `body` compiled for the active instruction set.
  template <typename Integer, typename Each>
  void ForEachVectorized(Integer count, const Each& body)
  {
    this->For(count, Grain,
      [&](std::size_t begin, std::size_t end)
      {
        Vectorized(
          [&]
          {
            for (auto i = static_cast<Integer>(begin); i < static_cast<Integer>(end); ++i)
            {
              body(i);
            }
          });
      });
  }

  /// Folds `body(begin, end)` of each chunk into `result`, in order.
  template <typename T, typename Chunk, typename Combine>
  T Reduce(
    std::size_t count, std::size_t grain, T result, const Chunk& body, const Combine& combine)
  {
    struct Slot // keeps std::vector<bool> from packing the threads' results into one word
    {
      T Value;
    };
    std::vector<Slot> parts((count + grain - 1) / grain, Slot{ result });
    this->For(count, grain,
      [&](std::size_t begin, std::size_t end) { parts[begin / grain].Value = body(begin, end); });
    for (const Slot& part : parts)
    {
      result = combine(result, part.Value);
    }
    return result;
  }

  /// Starts a named stage, at whose end the share `progress` of the whole work is done.
  virtual void BeginStage(const char* /*name*/, double /*progress*/) {}

protected:
  /// Runs `worker` once on each thread, and waits for them.
  virtual void Launch(const std::function<void()>& worker) { worker(); }

  /// Called on the thread that called For, while no worker runs: after each loop, and about ten
  /// times a second during a long one. May throw Aborted.
  virtual void Poll(double /*shareOfLoop*/) {}
};

}

#endif
