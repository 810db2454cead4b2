#ifndef BoundedSurfaces_Core_Common_Team_h
#define BoundedSurfaces_Core_Common_Team_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Geometry.h"

#include <cstring>
#include <functional>
#include <type_traits>
#include <vector>

namespace bounded
{

/// The processes that share one job. This base class is a process on its own.
///
/// Every method that is not const is collective: all ranks call it, in the same order. Once a rank
/// has failed, the others' next call throws its error, so code may throw anywhere without a hang.
class Team
{
public:
  using Bytes = Buffer<char>;

  Team() = default;
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  virtual ~Team() = default;

  virtual int Rank() const { return 0; }
  virtual int Size() const { return 1; }
  bool Distributed() const { return this->Size() > 1; }
  /// This rank's stretch of `count` items that all ranks hold.
  std::pair<std::size_t, std::size_t> ShareOf(std::size_t count) const
  {
    return { count * this->Rank() / this->Size(), count * (this->Rank() + 1) / this->Size() };
  }

  /// Sends `outgoing[r]` to rank r; returns what each rank sent here.
  template <typename T>
  std::vector<Buffer<T>> Exchange(std::vector<Buffer<T>> outgoing)
  {
    return this->Distributed() ? Recast<T>(this->ExchangeBytes(Recast<char>(std::move(outgoing))))
                               : std::move(outgoing);
  }

  /// Every rank's `items`, by rank. For small amounts.
  template <typename T>
  std::vector<Buffer<T>> GatherLists(const Buffer<T>& items)
  {
    return this->Exchange(std::vector<Buffer<T>>(this->Size(), items));
  }

  /// All ranks' `items` in one list, in the order of the ranks.
  template <typename T>
  Buffer<T> GatherJoined(Buffer<T> items)
  {
    if (!this->Distributed())
    {
      return items;
    }
    std::vector<Buffer<T>> lists = this->GatherLists(items);
    std::size_t count = 0;
    for (const Buffer<T>& list : lists)
    {
      count += list.size();
    }
    items = Buffer<T>();
    items.reserve(count);
    for (Buffer<T>& list : lists)
    {
      items.insert(items.end(), list.begin(), list.end());
      list = Buffer<T>();
    }
    return items;
  }

  /// Every rank's `item`, by rank.
  template <typename T>
  std::vector<T> Gather(const T& item)
  {
    std::vector<T> all;
    for (const Buffer<T>& list : this->GatherLists(Buffer<T>(1, item)))
    {
      all.push_back(list.front());
    }
    return all;
  }

  /// Folds every rank's `item`, in the order of the ranks.
  template <typename T, typename Combine>
  T Reduce(const T& item, const Combine& combine)
  {
    const std::vector<T> all = this->Gather(item);
    T result = all.front();
    for (std::size_t rank = 1; rank < all.size(); ++rank)
    {
      result = combine(result, all[rank]);
    }
    return result;
  }

  template <typename T>
  T Sum(T item)
  {
    return this->Reduce(item, std::plus<>());
  }
  template <typename T>
  T Max(T item)
  {
    return this->Reduce(item, [](T a, T b) { return std::max(a, b); });
  }
  bool Any(bool flag) { return this->Max(static_cast<int>(flag)) != 0; }

protected:
  virtual std::vector<Bytes> ExchangeBytes(std::vector<Bytes> outgoing) { return outgoing; }

private:
  /// Copies each list's bytes into a list of another type, freeing the sources as it goes.
  template <typename To, typename From>
  static std::vector<Buffer<To>> Recast(std::vector<Buffer<From>> lists)
  {
    static_assert(std::is_trivially_copyable_v<To> && std::is_trivially_copyable_v<From>);
    std::vector<Buffer<To>> result;
    for (Buffer<From>& list : lists)
    {
      const Buffer<From> source = std::move(list);
      const std::size_t bytes = source.size() * sizeof(From);
      result.emplace_back(bytes / sizeof(To));
      if (bytes > 0)
      {
        std::memcpy(static_cast<void*>(result.back().data()), source.data(), bytes);
      }
    }
    return result;
  }
};

}

#endif
