#include "Core/Tricubic/Admission.h"

#include "Core/Common/Admission.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// Leaves room for the mixed derivatives on very uneven axes.
constexpr int LargestTableDecade = 250;

struct ValueTally
{
  void Add(const ValueTally& other)
  {
    this->Sites += other.Sites;
    this->Range.Add(other.Range);
    this->Beyond.Add(other.Beyond);
  }

  std::int64_t Sites = 0;
  Interval Range;
  Offenders<Node> Beyond;
};

/// Folds `body(row, tally)` over the rows of all ranks' own nodes. Collective.
template <typename Tally, typename Body>
Tally TallyOwnRows(const Block& own, Executor& threads, Team& ranks, const Body& body)
{
  const auto join = [](Tally a, const Tally& b)
  {
    a.Add(b);
    return a;
  };
  const std::size_t columns = std::max(own.Count(0), 1);
  const auto chunk = [&](std::size_t begin, std::size_t end)
  {
    Tally tally;
    for (std::size_t row = begin; row < end; ++row)
    {
      body(own.At(row * columns), tally);
    }
    return tally;
  };
  return ranks.Reduce(
    threads.Reduce(own.Size() / columns, 1 + 16 * Executor::Grain / columns, Tally{}, chunk, join),
    join);
}

/// The floats within the bounds, if there are any.
Interval AmongFloats(Interval bounds)
{
  const auto inwards = [](double bound, float toward)
  {
    if (std::abs(bound) > std::numeric_limits<float>::max())
    {
      return bound;
    }
    const auto nearest = static_cast<float>(bound);
    return 1.0 * ((nearest - bound) * toward < 0 ? std::nextafter(nearest, toward) : nearest);
  };
  constexpr float up = std::numeric_limits<float>::max();
  const Interval floats{ inwards(bounds.Low, up), inwards(bounds.High, -up) };
  return floats.Empty() ? bounds : floats;
}

/// The edges along an axis on which the values go against `sense`. Unless `all` are asked for, the
/// count only says whether there are any. Collective.
Offenders<Node> EdgesAgainst(const Table& table, const Block& starts, int axis, int sense, bool all,
  Executor& threads, Team& ranks)
{
  const std::size_t stride = table.Nodes.Stride(axis);
  return TallyOwnRows<Offenders<Node>>(starts, threads, ranks,
    [&](const Node& row, Offenders<Node>& found)
    {
      const double* values = &table.Values[table.Nodes.Place(row)];
      for (int i = 0, count = starts.Count(0); i < count && (all || found.Count == 0); ++i)
      {
        if (const double fall = sense * (values[i] - values[i + stride]); fall > 0)
        {
          found.Add({ 1, Moved(row, 0, i), fall, values[i], values[i + stride] });
        }
      }
    });
}

/// See Promise::Senses. Collective.
int SenseAlong(const Grid& grid, const Table& table, Block own, int axis, Monotonicity asked,
  Executor& threads, Team& ranks)
{
  const Line& line = grid.Lines[axis];
  own.High[axis] = std::min(own.High[axis], line.Count() - 1);
  const int rising = line.Coordinates.Sign();
  const auto against = [&](int sense) {
    return EdgesAgainst(table, own, axis, sense, asked != Monotonicity::Automatic, threads, ranks);
  };
  if (asked == Monotonicity::None)
  {
    return 0;
  }
  if (asked == Monotonicity::Automatic)
  {
    return against(rising).Count == 0 ? rising : (against(-rising).Count == 0 ? -rising : 0);
  }
  const bool increasing = asked == Monotonicity::Increasing;
  const int sense = increasing ? rising : -rising;
  if (const Offenders<Node> edges = against(sense); edges.Count > 0)
  {
    std::array<std::string, 2> ends{ Text(edges.Value, " at ", grid.Describe(edges.Worst)),
      Text(edges.Limit, " at ", grid.Describe(Moved(edges.Worst, axis, 1))) };
    const std::string property = "Monotone" + line.Name;
    throw InputError(Message(Property(property), " is ", increasing ? "Increasing" : "Decreasing",
      ", but the data ", increasing ? "fall" : "rise", " on ", edges.Count,
      edges.Count == 1 ? " edge" : " edges", "; the worst goes from ", ends[rising > 0 ? 0 : 1],
      " to ", ends[rising > 0 ? 1 : 0], ".")
                       .Remedy(SetTo(property, "Automatic")));
  }
  return sense;
}

}

void Clamp(Table& table, Interval bounds, Executor& threads)
{
  double* values = table.Values.data();
  threads.For(table.Values.size(), 64 * Executor::Grain,
    [=](std::size_t begin, std::size_t end)
    {
      // Zero times anything that is not finite is NaN.
      std::transform(values + begin, values + end, values + begin,
        [bounds](double value) { return bounds.Nearest(value) + 0 * value; });
    });
}

Admitted Admit(const Grid& grid, Table& table, const Block& own, const Options& options,
  Executor& threads, Team& ranks)
{
  const auto given = [](double bound, double none)
  { return bound == none ? std::nullopt : std::optional(bound); };
  const Interval asked = options.Bounds;
  RequireConstantBounds(given(asked.Low, -Infinity), given(asked.High, Infinity));

  const auto found = TallyOwnRows<ValueTally>(own, threads, ranks,
    [&](const Node& row, ValueTally& tally)
    {
      const double* values = &table.Values[table.Nodes.Place(row)];
      Interval range;
      for (int i = 0, count = own.Count(0); i < count; ++i)
      {
        const double value = values[i];
        if (!std::isfinite(value))
        {
          continue;
        }
        ++tally.Sites;
        range.Add(value);
        if (const double limit = asked.Nearest(value); limit != value)
        {
          tally.Beyond.Add({ 1, Moved(row, 0, i), std::abs(value - limit), value, limit });
        }
      }
      tally.Range.Add(range);
    });
  if (found.Sites == 0)
  {
    throw InputError(Message("No node has a finite value, so there is nothing to interpolate.")
                       .Remedy(Change("Scalars")));
  }
  if (found.Beyond.Count > 0 && !options.ClampData)
  {
    throw OutOfRangeError(found.Beyond, grid.Describe(found.Beyond.Worst));
  }
  const Interval bounds = options.SinglePrecision ? AmongFloats(asked) : asked;
  const Interval range{ bounds.Nearest(found.Range.Low), bounds.Nearest(found.Range.High) };
  RequireMagnitude(range, LargestTableDecade);
  Clamp(table, bounds, threads);

  Promise promise{ { options.LowerIsDataRange ? range.Low : bounds.Low,
                     options.UpperIsDataRange ? range.High : bounds.High },
    options.KeepCellRange };
  for (int axis = 0; axis < grid.Axes(); ++axis)
  {
    promise.Senses[axis] =
      SenseAlong(grid, table, own, axis, options.Monotone[axis], threads, ranks);
  }
  return { promise, found.Sites, found.Beyond.Count };
}

}
