#include "Core/Scattered/Gradients/Stencils.h"

#include "Core/Scattered/Gradients/StencilWalker.h"

#include <atomic>
#include <cstring>
#include <numeric>

namespace bounded
{
namespace
{

/// Random sites need 22.
constexpr std::size_t PoolEntriesPerSite = 24;

/// Where a site's stencil lies in the walker's list.
struct Column
{
  Index Site;
  Index RingSize;
  Index OuterSize;
  std::size_t Start;
};

/// A counting sort by the size of the ring, then of the rest. Rare, large sizes count as equal.
Buffer<Column> SortBySize(const Buffer<Column>& columns)
{
  constexpr Index ringSizes = 16;
  constexpr Index outerSizes = 32;
  const auto key = [](const Column& column)
  {
    return std::min(column.RingSize, ringSizes - 1) * outerSizes +
      std::min(column.OuterSize, outerSizes - 1);
  };
  std::array<Index, ringSizes * outerSizes + 1> starts{};
  for (const Column& column : columns)
  {
    ++starts[key(column) + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Buffer<Column> sorted(columns.size());
  for (const Column& column : columns)
  {
    sorted[starts[key(column)]++] = column;
  }
  return sorted;
}

std::vector<Stencils::Block> Measure(const Buffer<Column>& columns)
{
  std::vector<Stencils::Block> blocks;
  blocks.reserve(columns.size() / Stencils::BlockWidth + 1);
  for (std::size_t first = 0; first < columns.size(); first += Stencils::BlockWidth)
  {
    const std::size_t last = std::min(first + Stencils::BlockWidth, columns.size());
    Index ringRows = 0;
    Index outerRows = 0;
    for (std::size_t i = first; i < last; ++i)
    {
      ringRows = std::max(ringRows, columns[i].RingSize);
      outerRows = std::max(outerRows, columns[i].OuterSize);
    }
    blocks.push_back(
      { nullptr, static_cast<int>(last - first), 1 + ringRows, 1 + ringRows + outerRows });
  }
  return blocks;
}

std::size_t EntryCount(const Stencils::Block& block)
{
  return static_cast<std::size_t>(block.End) * Stencils::BlockWidth;
}

void WriteDown(const Index* sites, std::size_t count, Index* rows, int column)
{
  for (std::size_t row = 0; row < count; ++row)
  {
    rows[row * Stencils::BlockWidth + column] = sites[row];
  }
}

void Fill(std::vector<Stencils::Block>& blocks, const Buffer<Column>& columns, const Index* found,
  Index* entries)
{
  constexpr std::size_t width = Stencils::BlockWidth;
  const Column* first = columns.data();
  for (Stencils::Block& block : blocks)
  {
    std::array<Index, width> sites{};
    for (int i = 0; i < Stencils::BlockWidth; ++i)
    {
      sites[i] = first[std::min(i, block.SiteCount - 1)].Site;
    }
    for (Index row = 0; row < block.End; ++row)
    {
      std::memcpy(entries + row * width, sites.data(), sizeof(sites));
    }
    for (int i = 0; i < Stencils::BlockWidth; ++i)
    {
      const Column column = first[std::min(i, block.SiteCount - 1)];
      const Index* ring = found + column.Start;
      WriteDown(ring, column.RingSize, entries + width, i);
      WriteDown(ring + column.RingSize, column.OuterSize, entries + block.RingEnd * width, i);
    }
    block.Entries = entries;
    entries += EntryCount(block);
    first += block.SiteCount;
  }
}

}

Stencils::Stencils(const Mesh& mesh, Executor& executor)
  : Chunks((mesh.SiteCount() + Executor::Grain - 1) / Executor::Grain)
  , Pool(PoolEntriesPerSite * mesh.SiteCount())
  , Nearby(mesh)
{
  std::atomic<std::size_t> claimed{ 0 };
  const Rings rings(mesh, executor);
  executor.For(mesh.SiteCount(), Executor::Grain,
    [&](std::size_t begin, std::size_t end)
    {
      StencilWalker walker(rings, mesh.Sites, end - begin);
      Buffer<Column> columns(end - begin);
      for (std::size_t i = 0; i < columns.size(); ++i)
      {
        const auto site = static_cast<Index>(begin + i);
        const std::size_t start = walker.FoundCount();
        const Index size = walker.Walk(site);
        columns[i] = { site, rings.Size(site), size - rings.Size(site), start };
      }
      columns = SortBySize(columns);

      Chunk& chunk = this->Chunks[begin / Executor::Grain];
      chunk.Blocks = Measure(columns);
      std::size_t count = 0;
      for (const Block& block : chunk.Blocks)
      {
        count += EntryCount(block);
      }
      const std::size_t place = claimed.fetch_add(count);
      const bool fits = place + count <= this->Pool.size();
      chunk.Overflow.resize(fits ? 0 : count);
      Fill(
        chunk.Blocks, columns, walker.Found(), fits ? &this->Pool[place] : chunk.Overflow.data());
    });
}

}
