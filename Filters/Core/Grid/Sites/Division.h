#ifndef BoundedSurfaces_Core_Grid_Sites_Division_h
#define BoundedSurfaces_Core_Grid_Sites_Division_h

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"
#include "Core/Grid/Sites/Extent.h"

namespace bounded::grid
{

/// The layers of nodes that a rank keeps around its own: a one-sided difference reaches two.
constexpr int Halo = 2;

/// Which rank works on which nodes, and the means to do it.
struct Division
{
  Executor& Threads;
  Team& Ranks;
  /// By rank; they cover the grid once. A rank also owns the cells whose lowest node it owns.
  std::vector<Extent> Shares;

  const Extent& Own() const { return this->Shares[this->Ranks.Rank()]; }

  /// Reaches beyond the grid's border, where the nodes are holes: a border needs no special case.
  Extent Window() const { return this->Own().Grown(Halo); }
};

/// Rows per chunk of a parallel loop over `extent`.
inline std::size_t RowGrain(const Extent& extent)
{
  return 1 + 8 * Executor::Grain / std::max<std::size_t>(extent.Columns(), 1);
}

/// Calls `body(j)` for each row of `extent`.
template <typename Body>
void ForRows(Executor& threads, const Extent& extent, const Body& body)
{
  threads.For(extent.Rows(), RowGrain(extent),
    [&](std::size_t begin, std::size_t end)
    {
      for (std::size_t row = begin; row < end; ++row)
      {
        body(extent.J0 + static_cast<int>(row));
      }
    });
}

/// Folds the rows of all ranks' own nodes: `body(j, tally)` adds a row to a default Tally, and
/// `Tally::Add` joins two. Collective.
template <typename Tally, typename Body>
Tally TallyRows(const Division& division, const Body& body)
{
  const auto join = [](Tally a, const Tally& b)
  {
    a.Add(b);
    return a;
  };
  const Extent& own = division.Own();
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Tally tally;
    for (std::size_t row = begin; row < end; ++row)
    {
      body(own.J0 + static_cast<int>(row), tally);
    }
    return tally;
  };
  return division.Ranks.Reduce(
    division.Threads.Reduce(own.Rows(), RowGrain(own), Tally{}, chunk, join), join);
}

/// Copies the nodes of `part` between arrays that hold the extents `from` and `to`.
template <typename T>
void CopyPart(const Extent& part, const T* source, const Extent& from, T* target, const Extent& to,
  Executor& threads)
{
  ForRows(threads, part,
    [&](int j) {
      std::copy_n(source + from.Place(part.I0, j), part.Columns(), target + to.Place(part.I0, j));
    });
}

/// Brings each rank the nodes that it wants from the ranks that offer them.
class Transfer
{
public:
  /// Collective.
  Transfer(const Extent& offered, const Extent& wanted, const Division& division)
    : Offered(division.Ranks.Gather(offered))
    , Wanted(division.Ranks.Gather(wanted))
    , Work(division)
  {
  }

  /// `source` holds the extent `from`, and `target`, which may be the same array, the wanted one.
  /// Nodes that nobody offers are left alone. Collective.
  template <typename T>
  void Run(const Buffer<T>& source, const Extent& from, Buffer<T>& target) const
  {
    Team& team = this->Work.Ranks;
    const int self = team.Rank();
    std::vector<Buffer<T>> parts(team.Size());
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      const Extent part = Overlap(this->Offered[self], this->Wanted[rank]);
      if (rank != self)
      {
        parts[rank].resize(part.Size());
        CopyPart(part, source.data(), from, parts[rank].data(), part, this->Work.Threads);
      }
    }
    parts = team.Exchange(std::move(parts));
    // In the order of the ranks, so that all agree on a node that several offer.
    const Extent& to = this->Wanted[self];
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      const Extent part = Overlap(this->Offered[rank], to);
      if (rank != self)
      {
        CopyPart(part, parts[rank].data(), part, target.data(), to, this->Work.Threads);
      }
      else if (&source != &target)
      {
        CopyPart(part, source.data(), from, target.data(), to, this->Work.Threads);
      }
    }
  }

private:
  std::vector<Extent> Offered;
  std::vector<Extent> Wanted;
  const Division& Work;
};

}

#endif
