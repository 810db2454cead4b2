#include "Core/Common/Rounding.h"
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
constexpr int TimesToDouble = 12;
constexpr int TimesToZero = 30;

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

/// A quick test that spares most nodes their stars. A flat node has nothing to give up.
bool MayBeShrunk(const Promise& promise, const Spline& spline, const Node& node, bool edgesOnly)
{
  const std::size_t place = spline.Nodes.Place(node);
  bool found = false;
  for (AxisSet along = 1; along < spline.Sets() && !edgesOnly && !found; ++along)
  {
    found = spline.Derivatives(along)[place] != 0;
  }
  if (edgesOnly)
  {
    ForMonotoneEdges(promise, spline.Nodes, node,
      [&](int axis, int way)
      {
        const Line& line = spline.Lattice->Lines[axis];
        const int first = node[axis] - static_cast<int>(way < 0);
        const std::size_t stride = spline.Nodes.Stride(axis);
        const double* values = spline.Derivatives(0) + place - (way < 0 ? stride : 0);
        const double* slopes = values + (spline.Pitch << axis);
        found |= std::abs(line.After[first] * slopes[0] + line.Before[first + 1] * slopes[stride]) >
          std::abs(values[stride] - values[0]);
      });
  }
  return found;
}

}

void LimitMiddleLegs(const Promise& promise, Spline& spline, Executor& threads)
{
  const Block& nodes = spline.Nodes;
  // The first round is for the edges alone, since mending them mends most other legs. The second
  // looks at all legs, and the others only where something has changed.
  Buffer<std::uint8_t> times(nodes.Size(), 0);
  std::vector<std::size_t> suspects;
  for (int round = 0; round < 2 || !suspects.empty(); ++round)
  {
    // All decide before any changes, so that the result does not depend on their order.
    const std::size_t count = round < 2 ? nodes.Size() : suspects.size();
    std::vector<std::vector<Shrinking>> decided(count / Executor::Grain + 1);
    threads.ForEach(count,
      [&](std::size_t k)
      {
        Shrinking shrinking{ round < 2 ? k : suspects[k], Unshrunk };
        const Node node = nodes.At(shrinking.Place);
        if (!MayBeShrunk(promise, spline, node, round == 0))
        {
          return;
        }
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

    suspects.clear();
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
        if (round > 0)
        {
          suspects.push_back(each.Place);
          ForMonotoneEdges(promise, nodes, nodes.At(each.Place),
            [&](int axis, int way) { suspects.push_back(each.Place + way * nodes.Stride(axis)); });
        }
      }
    }
    std::sort(suspects.begin(), suspects.end());
    suspects.erase(std::unique(suspects.begin(), suspects.end()), suspects.end());
  }
}

}
