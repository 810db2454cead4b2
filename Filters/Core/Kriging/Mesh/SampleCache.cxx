#include "Core/Kriging/Mesh/SampleCache.h"

#include "Core/Common/PositionHash.h"

namespace bounded::kriging
{

Index& SampleCache::SlotOf(Vector2 point)
{
  for (std::uint64_t hash = PositionHash(point);; ++hash)
  {
    Index& slot = this->Slots[hash & (this->Slots.size() - 1)];
    if (slot == NoIndex || this->Points[slot] == point)
    {
      return slot;
    }
  }
}

void SampleCache::Reserve(std::size_t count)
{
  if (2 * count < this->Slots.size())
  {
    return;
  }
  this->Slots.assign(std::size_t{ 4 } << std::ilogb(count + 1), NoIndex);
  for (Index number = 0; number < static_cast<Index>(this->Points.size()); ++number)
  {
    this->SlotOf(this->Points[number]) = number;
  }
}

Buffer<Sample> SampleCache::At(const Buffer<Vector2>& points, Executor& executor)
{
  constexpr auto capacity =
    static_cast<std::size_t>(MostBytes / (sizeof(Vector2) + sizeof(Sample) + 4 * sizeof(Index)));
  const std::size_t known = this->Points.size();
  this->Reserve(std::min(known + points.size(), capacity));
  Buffer<Vector2> asked;
  Buffer<std::size_t> numbers(points.size());
  for (std::size_t i = 0; i < points.size(); ++i)
  {
    Index& slot = this->SlotOf(points[i]);
    numbers[i] = slot == NoIndex ? known + asked.size() : slot;
    if (slot == NoIndex)
    {
      asked.push_back(points[i]);
      if (this->Points.size() < capacity)
      {
        slot = static_cast<Index>(this->Points.size());
        this->Points.push_back(points[i]);
      }
    }
  }
  const Buffer<Sample> answers = this->Source.At(asked, executor);
  Buffer<Sample> samples(points.size());
  executor.ForEach(points.size(),
    [&](std::size_t i)
    { samples[i] = numbers[i] < known ? this->Samples[numbers[i]] : answers[numbers[i] - known]; });
  this->Samples.insert(
    this->Samples.end(), answers.begin(), answers.begin() + (this->Points.size() - known));
  return samples;
}

}
