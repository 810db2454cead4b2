#ifndef BoundedSurfaces_Core_Common_Buffer_h
#define BoundedSurfaces_Core_Common_Buffer_h

#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace bounded
{

/// Asks the system to back a large, untouched block with huge pages. Page faults on 4 KiB pages
/// cost more than most of our passes over the same memory.
void PreferHugePages(void* memory, std::size_t bytes);

template <typename T>
struct BufferAllocator
{
  using value_type = T;

  BufferAllocator() = default;
  template <typename U>
  BufferAllocator(const BufferAllocator<U>& /*other*/)
  {
  }

  T* allocate(std::size_t count)
  {
    T* memory = std::allocator<T>().allocate(count);
    PreferHugePages(memory, count * sizeof(T)); // NOLINT(bugprone-sizeof-expression)
    return memory;
  }
  void deallocate(T* memory, std::size_t count) { std::allocator<T>().deallocate(memory, count); }

  template <typename U>
  void construct(U* place)
  {
    ::new (static_cast<void*>(place)) U;
  }
  template <typename U, typename First, typename... Rest>
  void construct(U* place, First&& first, Rest&&... rest)
  {
    ::new (static_cast<void*>(place)) U(std::forward<First>(first), std::forward<Rest>(rest)...);
  }

  friend bool operator==(BufferAllocator /*a*/, BufferAllocator /*b*/) { return true; }
  friend bool operator!=(BufferAllocator /*a*/, BufferAllocator /*b*/) { return false; }
};

/// A flat array. `Buffer<double>(n)` is NOT zeroed, so the threads that fill it touch it first;
/// `Buffer<double>(n, 0.0)` is.
template <typename T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}

#endif
