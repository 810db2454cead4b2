#include "Core/Common/Rounding.h"
#include "Core/Common/Simd.h"
#include "Core/Tricubic/Scheme/Limiter.h"
#include "Core/Tricubic/Scheme/Star.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// Two nodes can undercut each other by less and less. A node that has been shrunk the first of
/// these many times gives up twice what is needed. After the second it gives up an axis'
/// derivatives altogether, which it can do only once, so the rounds end. Counting rounds instead
/// would make a zero spread through smooth data.
constexpr int TimesToDouble = 6;
constexpr int TimesToZero = 16;

using Factors = std::array<double, MostAxes>;
constexpr Factors Unshrunk{ 1, 1, 1, 1 };

/// How far the ordinates of a node's star lie above its value.
struct Rises
{
  Rises(const Spline& spline, const Node& node)
  {
    const std::size_t place = spline.Nodes.Place(node);
    this->Value = spline.Derivatives(0)[place];
    this->Star[0] = 0;
    for (AxisSet along = 1; along < spline.Sets(); ++along)
    {
      this->Star[PlaceOfDerivative(along)] = spline.Derivatives(along)[place];
    }
    Expand(this->Star, spline.Axes(),
      [&](int axis, double value, double slope, int way)
      {
        const Line& line = spline.Lattice->Lines[axis];
        return value + (way > 0 ? line.After[node[axis]] : -line.Before[node[axis]]) * slope;
      });
  }

  /// What an ordinate would lose if an axis were shrunk to nothing. It is linear in the factor.
  double Share(int place, int axis) const
  {
    return this->Star[place] - this->Star[WithoutAxis(place, axis)];
  }

  double Value;
  std::array<double, LargestStar> Star;
};

/// Whether all the corners of an ordinate's edge, face or cell have values.
bool IsUsed(const Spline& spline, const Node& node, const Offset& offset)
{
  for (AxisSet far = offset.Along; far > 0; far = (far - 1) & offset.Along)
  {
    Node corner = node;
    for (int axis = 0; axis < MostAxes; ++axis)
    {
      corner[axis] += (far >> axis & 1) * offset.Ways[axis];
    }
    if (!spline.Nodes.Contains(corner) ||
      std::isnan(spline.Derivatives(0)[spline.Nodes.Place(corner)]))
    {
      return false;
    }
  }
  return true;
}

/// Lowers a node's factors for the legs to its neighbour one `way` along an axis. That neighbour
/// comes to the same verdict, and does its part.
void BlameNode(const Spline& spline, const Node& node, const Rises& own, int axis, int way,
  int sense, bool edgeOnly, int times, Factors& factors)
{
  const Rises other(spline, Moved(node, axis, way));
  // Signed so that the values rise from this node to the other.
  const double sign = sense * way;
  const double secant = sign * (other.Value - own.Value);
  const double values = std::max(std::abs(own.Value), std::abs(other.Value));
  for (int place = 1; place < PowersOfThree[spline.Axes()]; ++place)
  {
    const Offset& offset = Offsets[place];
    if (offset.Ways[axis] != way || (edgeOnly && offset.Order > 1))
    {
      continue;
    }
    const int facing = place - way * PowersOfThree[axis];
    const double fall = sign * (own.Star[place] - other.Star[facing]) - secant;
    if (!(fall > LimiterSlack(values)))
    {
      continue;
    }
    // Only the axis that adds most to the fall is shrunk. To shrink all would cost far more than
    // the fall where their shares cancel, and the neighbours would have to follow.
    Factors mine{};
    Factors theirs{};
    double most = 0;
    double largest = 0;
    for (int each = 0; each < spline.Axes(); ++each)
    {
      mine[each] = sign * own.Share(place, each);
      theirs[each] = -sign * other.Share(facing, each);
      most = std::max(most, mine[each] + theirs[each]);
      largest = std::max({ largest, std::abs(mine[each]), std::abs(theirs[each]) });
    }
    const double slack = LimiterSlack(values + largest);
    if (fall <= slack || !IsUsed(spline, node, offset))
    {
      continue;
    }
    // The rest of the fall is that of a leg without this axis, and is mended there.
    const double cut = std::min(fall, most) * (times < TimesToDouble ? 1 : 2);
    for (int each = 0; each < spline.Axes() && cut > 0; ++each)
    {
      if (mine[each] > 0 && mine[each] + theirs[each] >= most - slack)
      {
        const double factor = 1 - cut / (mine[each] + std::max(theirs[each], 0.0));
        factors[each] = times < TimesToZero ? std::clamp(factor, 0.0, factors[each]) : 0;
      }
    }
  }
}

struct Shrinking
{
  std::size_t Place;
  Factors By;
};

/// Calls `body(axis, way)` for each neighbour of a node along a monotone axis.
template <typename Body>
void ForMonotoneEdges(
  const Promise& promise, const Block& nodes, const Node& node, const Body& body)
{
  for (int axis = 0; axis < MostAxes; ++axis)
  {
    for (const int way : { -1, 1 })
    {
      if (promise.Senses[axis] != 0 && nodes.Contains(Moved(node, axis, way)))
      {
        body(axis, way);
      }
    }
  }
}

/// The Rises of a strip of nodes.
void ExpandStrip(
  const Spline& spline, const Node& first, int count, std::array<Lanes, LargestStar>& star)
{
  star[0] = Lanes{};
  for (AxisSet along = 1; along < spline.Sets(); ++along)
  {
    star[PlaceOfDerivative(along)] =
      LoadLanes(spline.Derivatives(along) + spline.Nodes.Place(first), count);
  }
  std::array<std::array<Lanes, 2>, MostAxes> steps;
  for (int axis = 0; axis < spline.Axes(); ++axis)
  {
    const Line& line = spline.Lattice->Lines[axis];
    steps[axis] = { LanesAlong(line.Before, axis, first, count),
      LanesAlong(line.After, axis, first, count) };
  }
  Expand(star, spline.Axes(),
    [&](int axis, const Lanes& value, const Lanes& slope, int way)
    {
      const Lanes& step = steps[axis][way > 0 ? 1 : 0];
      return MakeLanes([&](int k) { return value[k] + way * step[k] * slope[k]; });
    });
}

/// Sets an axis' bit for each node of a strip from which a leg falls to the next along that axis.
void MarkFalls(
  const Promise& promise, const Spline& spline, const Node& first, int count, std::uint8_t* marks)
{
  std::array<Lanes, LargestStar> own;
  std::array<Lanes, LargestStar> next;
  ExpandStrip(spline, first, count, own);
  for (int axis = 0; axis < spline.Axes(); ++axis)
  {
    const Node beyond = Moved(first, axis, 1);
    if (promise.Senses[axis] == 0 || !spline.Nodes.Contains(beyond))
    {
      continue;
    }
    const int edges = std::min(count, spline.Nodes.High[0] - beyond[0]);
    ExpandStrip(spline, beyond, edges, next);
    const double sense = promise.Senses[axis];
    Lanes taken{};
    for (int place = 1; place < PowersOfThree[spline.Axes()]; ++place)
    {
      if (Offsets[place].Ways[axis] > 0)
      {
        taken = MakeLanes([&, &facing = next[place - PowersOfThree[axis]]](int k)
          { return std::max(taken[k], sense * (own[place][k] - facing[k])); });
      }
    }
    const double* from = spline.Derivatives(0) + spline.Nodes.Place(first);
    const double* to = from + spline.Nodes.Stride(axis);
    for (int k = 0; k < edges; ++k)
    {
      marks[k] |= static_cast<int>(taken[k] > sense * (to[k] - from[k])) << axis;
    }
  }
}

/// The nodes at either end of a falling leg, some of them twice. Most nodes are not, and vectors
/// find that out quickly.
std::vector<std::size_t> FindSuspects(
  const Promise& promise, const Spline& spline, Executor& threads)
{
  const Block& nodes = spline.Nodes;
  Buffer<std::uint8_t> marks(nodes.Size(), 0);
  const Tiling tiles(nodes, { 4096, 16, 16, 4 });
  threads.For(tiles.Count(), 1,
    [&](std::size_t tile, std::size_t)
    {
      Vectorized(
        [&]
        {
          ForStrips(tiles[tile],
            [&](const Node& first, int count)
            { MarkFalls(promise, spline, first, count, &marks[nodes.Place(first)]); });
        });
    });
  std::vector<std::size_t> suspects;
  for (std::size_t place = 0; place < marks.size(); ++place)
  {
    for (AxisSet left = marks[place]; left > 0; left &= left - 1)
    {
      suspects.insert(suspects.end(), { place, place + nodes.Stride(__builtin_ctz(left)) });
    }
  }
  return suspects;
}

}

void LimitMiddleLegs(const Promise& promise, Spline& spline, Executor& threads)
{
  const Block& nodes = spline.Nodes;
  Buffer<std::uint8_t> times(nodes.Size(), 0);
  std::vector<bool> listed(nodes.Size());
  std::vector<std::size_t> suspects;
  const auto suspect = [&](std::size_t place)
  {
    if (!listed[place])
    {
      listed[place] = true;
      suspects.push_back(place);
    }
  };
  for (const std::size_t place : FindSuspects(promise, spline, threads))
  {
    suspect(place);
  }
  // The first round is for the edges alone, since mending them mends most other legs.
  for (int round = 0; !suspects.empty(); ++round)
  {
    // All decide before any changes, so that the result does not depend on their order.
    const std::size_t count = suspects.size();
    std::vector<std::vector<Shrinking>> decided(count / Executor::Grain + 1);
    threads.ForEach(count,
      [&](std::size_t k)
      {
        Shrinking shrinking{ suspects[k], Unshrunk };
        const Node node = nodes.At(shrinking.Place);
        const Rises own(spline, node);
        ForMonotoneEdges(promise, nodes, node,
          [&](int axis, int way)
          {
            BlameNode(spline, node, own, axis, way, promise.Senses[axis], round == 0,
              times[shrinking.Place], shrinking.By);
          });
        if (shrinking.By != Unshrunk)
        {
          decided[k / Executor::Grain].push_back(shrinking);
        }
      });

    for (; round > 0 && !suspects.empty(); suspects.pop_back())
    {
      listed[suspects.back()] = false;
    }
    for (const std::vector<Shrinking>& chunk : decided)
    {
      for (const Shrinking& each : chunk)
      {
        for (AxisSet along = 1; along < spline.Sets(); ++along)
        {
          for (AxisSet left = along; left > 0; left &= left - 1)
          {
            spline.Derivatives(along)[each.Place] *= each.By[__builtin_ctz(left)];
          }
        }
        ++times[each.Place];
        suspect(each.Place);
        ForMonotoneEdges(promise, nodes, nodes.At(each.Place),
          [&](int axis, int way) { suspect(each.Place + way * nodes.Stride(axis)); });
      }
    }
  }
}

}
