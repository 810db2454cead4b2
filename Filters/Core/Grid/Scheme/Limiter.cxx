#include "Core/Grid/Scheme/Limiter.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Simd.h"
#include "Core/Grid/Scheme/CellConditions.h"
#include "Core/Grid/Scheme/NodeConditions.h"

namespace bounded::grid
{
namespace
{

/// Strict keeps this share of each slope in hand: enough to see in a contour plot, too little to
/// change a surface that is clearly monotone.
constexpr double StrictMargin = 0.1;

using GradientLanes = std::array<Vector2, Strip::Length>;

struct Count
{
  void Add(const Count& other) { this->Number += other.Number; }
  std::int64_t Number = 0;
};

/// Gives consecutive nodes these gradients, and counts it in the marks of those that change.
/// Returns whether one does.
bool Limit(Surface& surface, std::size_t first, int count, const GradientLanes& gradients)
{
  Vector2* old = &surface.Gradients[first];
  if (std::memcmp(old, gradients.data(), count * sizeof(Vector2)) == 0)
  {
    return false;
  }
  std::int64_t changes = 0;
  Vectorized(
    [old, marks = &surface.Marks[first], given = gradients.data(), count, &changes]
    {
      std::array<std::int64_t, Strip::Length> differs;
      std::int64_t sum = 0;
#pragma GCC ivdep
      for (int k = 0; k < count; ++k)
      {
        differs[k] = ((old[k].X != given[k].X) | (old[k].Y != given[k].Y)) ? 1 : 0;
        sum += differs[k];
      }
#pragma GCC ivdep
      for (int k = 0; k < count; ++k)
      {
        marks[k] += (static_cast<int>(differs[k]) & (marks[k] <= 255 - LimitedOnce)) * LimitedOnce;
      }
      changes = sum;
    });
  std::copy_n(gradients.begin(), count, old);
  return changes > 0;
}

void ProjectGradients(Surface& surface, const NodeConditions& conditions, const Division& division)
{
  const auto projectRow = [&](int j, Offenders<Node>& stuck)
  {
    GradientLanes gradients;
    for (int i = division.Own().I0; i < division.Own().I1; i += Strip::Length)
    {
      const int count = std::min(Strip::Length, division.Own().I1 - i);
      const std::size_t first = surface.Window.Place(i, j);
      conditions.Project(first, count, gradients.data());
      Limit(surface, first, count, gradients);
      for (int k = 0; surface.Promised.Strict && k < count; ++k)
      {
        stuck.Add({ std::isnan(gradients[k].X), { i + k, j }, 0, surface.Values[first + k] });
      }
    }
  };
  // Marks are read from the rows around, so those of even and odd rows are written in turn.
  Offenders<Node> stuck;
  for (const int parity : { 0, 1 })
  {
    stuck.Add(TallyRows<Offenders<Node>>(division,
      [&](int j, Offenders<Node>& found)
      { return j % 2 == parity ? projectRow(j, found) : void(); }));
  }
  if (stuck.Count > 0)
  {
    throw InputError(Message(Property("Strict"), " and the bounds cannot both hold: node ",
      stuck.Worst.Describe(*surface.Grid), " is on the bound ", stuck.Value,
      ", and any slope there would take the surface across it (", stuck.Count,
      stuck.Count == 1 ? " such node" : " such nodes", ").")
                       .Remedy(TurnOff("Strict"))
                       .Or("widen the bounds"));
  }
}

/// The columns from First up to End.
struct Span
{
  int First;
  int End;
};
using Spans = std::vector<Span>;

/// Calls `visit(first, count)` on strips that cover, once and within `limits`, the spans of two
/// rows, each widened by `left` and `right`.
template <typename Visit>
void ForStrips(const Spans& a, const Spans& b, int left, int right, Span limits, const Visit& visit)
{
  auto nextA = a.begin();
  auto nextB = b.begin();
  Span run{ limits.First, limits.First };
  const auto flush = [&]
  {
    for (int i = run.First; i < run.End; i += Strip::Length)
    {
      visit(i, std::min(Strip::Length, run.End - i));
    }
  };
  while (nextA != a.end() || nextB != b.end())
  {
    const bool fromA = nextB == b.end() || (nextA != a.end() && nextA->First < nextB->First);
    const Span span = fromA ? *nextA++ : *nextB++;
    // A vector loop crosses a short gap faster than it starts again.
    if (span.First - left > run.End + 8)
    {
      flush();
      run = { span.First - left, span.First - left };
    }
    run.End = std::max(run.End, std::min(span.End + right, limits.End));
  }
  flush();
}

/// Adds spans that cover the lanes whose bits are set. Failures come at random, so they are taken
/// sixteen lanes at a time, from the first to the last.
void AddFailing(Spans& spans, int first, std::uint64_t lanes)
{
  for (; lanes != 0; lanes >>= 16, first += 16)
  {
    if (const auto group = static_cast<unsigned>(lanes & 0xFFFF); group != 0)
    {
      spans.push_back({ first + __builtin_ctz(group), first + 32 - __builtin_clz(group) });
    }
  }
}

/// The work of the rounds, kept by rows of the window so that threads share nothing.
class Rounds
{
public:
  Rounds(
    Surface& surface, const NodeConditions& conditions, Margin margin, const Division& division)
    : Subject(surface)
    , Nodes(conditions)
    , Spare(margin)
    , Work(division)
    , Rows(surface.Window.Rows())
    , Factors(3 * surface.Window.Size())
    , Ones(surface.Window.Columns(), 1.0)
  {
  }

  void Run()
  {
    // The cells that have a corner of this rank's.
    const Extent& own = this->Work.Own();
    const Extent cells = own.Empty() ? own : Extent{ own.I0 - 1, own.I1, own.J0 - 1, own.J1 };
    for (RowState& row : this->Rows)
    {
      row.Changed = { { cells.I0, cells.I1 } };
    }
    do
    {
      ForRows(this->Work.Threads, cells, [&](int j) { this->CheckRow(j, { cells.I0, cells.I1 }); });
    } while (this->ShrinkAndShare());
  }

private:
  struct RowState
  {
    /// Cells, and the nodes that they asked something of; both from left to right.
    Spans Failing;
    Spans Changed;
    /// Until a cell fails, the row's part of Factors is not touched, and costs no memory.
    bool HasScales = false;
    bool Progressed = false;
  };

  struct HaloUpdate
  {
    int I;
    int J;
    Vector2 Gradient;
    std::uint64_t Marks;
  };

  RowState& Row(int j) { return this->Rows[j - this->Subject.Window.J0]; }

  GradientScales ScalesAt(int i, int j)
  {
    const Extent& window = this->Subject.Window;
    const bool stored = this->Row(j).HasScales;
    double* row = stored ? &this->Factors[3 * window.Place(window.I0, j)] : this->Ones.data();
    const std::size_t stride = stored ? window.Columns() : 0;
    return GradientScales{ row, row + stride, row + 2 * stride }.From(i - window.I0);
  }

  void CheckRow(int j, Span cells)
  {
    const Extent& window = this->Subject.Window;
    RowState& row = this->Row(j);
    row.Failing.clear();
    ForStrips(row.Changed, this->Row(j + 1).Changed, 1, 0, cells,
      [&](int i, int count)
      {
        const auto check = [&](const GradientScales& scales)
        { return CheckCells(this->Subject, this->Spare, window.Place(i, j), count, scales); };
        if (!row.HasScales)
        {
          std::array<Strip::Lanes, 3> trial;
          if (check({ trial[0].data(), trial[1].data(), trial[2].data() }) == 0)
          {
            return;
          }
          std::fill_n(&this->Factors[3 * window.Place(window.I0, j)], 3 * window.Columns(), 1.0);
          row.HasScales = true;
          row.Failing.reserve(window.Columns() / 16 + 1);
        }
        AddFailing(row.Failing, i, check(this->ScalesAt(i, j)));
      });
  }

  void ShrinkStrip(int i, int j, int count)
  {
    // A node is corner k of the cell that is k % 2 to its left and k / 2 below it.
    const auto cellWith = [&](int k) { return this->ScalesAt(i - k % 2, j - k / 2); };
    const Diagonal diagonal = this->Subject.Promised.Along;
    const std::array<const double*, 6> asked{ cellWith(0).Factors, cellWith(1).Factors,
      cellWith(2).Factors, cellWith(3).Factors, cellWith(diagonal.Start()).Starts,
      cellWith(diagonal.End()).Ends };
    Strip::Lanes along;
    Strip::Lanes across;
    Vectorized(
      [&along, &across, asked, count]
      {
#pragma GCC ivdep
        for (int k = 0; k < count; ++k)
        {
          along[k] =
            std::min(std::min(asked[0][k], asked[1][k]), std::min(asked[2][k], asked[3][k]));
          across[k] = std::min(asked[4][k], asked[5][k]);
        }
      });

    Surface& surface = this->Subject;
    const std::size_t first = surface.Window.Place(i, j);
    bool& progressed = this->Row(j).Progressed;
    for (int k = 0; surface.Shear != surface.FallbackShear && k < count; ++k)
    {
      if (along[k] == GradientScales::FallBack)
      {
        progressed |= !(surface.Marks[first + k] & FallsBack);
        surface.Marks[first + k] |= FallsBack;
        along[k] = across[k] = 1;
      }
    }
    GradientLanes gradients;
    this->Nodes.Shrink(first, count, along.data(), across.data(), gradients.data());
    progressed |= Limit(surface, first, count, gradients);
  }

  /// Returns whether a node changed on any rank.
  bool ShrinkAndShare()
  {
    bool failing = false;
    for (RowState& row : this->Rows)
    {
      row.Changed.clear();
      row.Progressed = false;
      failing |= !row.Failing.empty();
    }
    const Extent& own = this->Work.Own();
    for (int parity = 0; failing && parity < 2; ++parity) // as in ProjectGradients
    {
      ForRows(this->Work.Threads, own,
        [&](int j)
        {
          if (j % 2 == parity)
          {
            ForStrips(this->Row(j - 1).Failing, this->Row(j).Failing, 0, 1, { own.I0, own.I1 },
              [&](int i, int count)
              {
                this->ShrinkStrip(i, j, count);
                this->Row(j).Changed.push_back({ i, i + count });
              });
          }
        });
    }
    this->ShareChanges();
    return this->Work.Ranks.Any(std::any_of(
      this->Rows.begin(), this->Rows.end(), [](const RowState& row) { return row.Progressed; }));
  }

  void ShareChanges()
  {
    Surface& surface = this->Subject;
    Team& team = this->Work.Ranks;
    std::vector<Buffer<HaloUpdate>> outgoing(team.Size());
    for (int rank = 0; rank < team.Size(); ++rank)
    {
      const Extent seen = Overlap(this->Work.Own(), this->Work.Shares[rank].Grown(Halo));
      for (int j = seen.J0; rank != team.Rank() && j < seen.J1; ++j)
      {
        for (const Span span : this->Row(j).Changed)
        {
          for (int i = std::max(span.First, seen.I0); i < std::min(span.End, seen.I1); ++i)
          {
            const std::size_t node = surface.Window.Place(i, j);
            outgoing[rank].push_back({ i, j, surface.Gradients[node], surface.Marks[node] });
          }
        }
      }
    }
    for (const Buffer<HaloUpdate>& incoming : team.Exchange(std::move(outgoing)))
    {
      for (const HaloUpdate& update : incoming)
      {
        const std::size_t node = surface.Window.Place(update.I, update.J);
        surface.Gradients[node] = update.Gradient;
        surface.Marks[node] = update.Marks;
        Spans& changed = this->Row(update.J).Changed;
        changed.insert(std::partition_point(changed.begin(), changed.end(),
                         [&](Span span) { return span.First < update.I; }),
          { update.I, update.I + 1 });
      }
    }
  }

  Surface& Subject;
  const NodeConditions& Nodes;
  Margin Spare;
  const Division& Work;
  std::vector<RowState> Rows;
  /// The GradientScales of each row.
  Buffer<double> Factors;
  Buffer<double> Ones;
};

}

std::int64_t LimitGradients(Surface& surface, double lambda, const Division& division)
{
  // The margin is chosen so that Algorithm 2's gradients need no limiting.
  const Margin margin = surface.Promised.Strict
    ? Margin{ lambda > 0 ? std::min(StrictMargin, lambda) : StrictMargin,
        std::max(1 - StrictMargin, 0.5 * (1 + lambda)) }
    : Margin{};
  const NodeConditions conditions(surface, margin.Reserve);
  ProjectGradients(surface, conditions, division);
  RefreshHalo(surface, division);
  Rounds(surface, conditions, margin, division).Run();
  return CountLimited(surface, division);
}

std::int64_t CountLimited(const Surface& surface, const Division& division)
{
  const auto countLimited = [&](int j, Count& limited)
  {
    const std::uint8_t* marks = &surface.Marks[surface.Window.Place(division.Own().I0, j)];
    limited.Number += std::count_if(
      marks, marks + division.Own().Columns(), [](std::uint8_t m) { return m >= LimitedOnce; });
  };
  return TallyRows<Count>(division, countLimited).Number;
}

void RefreshHalo(Surface& surface, const Division& division)
{
  if (division.Ranks.Distributed())
  {
    const Transfer transfer(division.Own(), surface.Window, division);
    transfer.Run(surface.Gradients, surface.Window, surface.Gradients);
    transfer.Run(surface.Marks, surface.Window, surface.Marks);
  }
}

}
