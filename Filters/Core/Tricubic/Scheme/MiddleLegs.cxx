#include "Core/Common/Rounding.h"
#include "Core/Tricubic/Scheme/Limiter.h"
#include "Core/Tricubic/Scheme/Star.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// Two nodes can undercut each other by less and less. From the first of these rounds on, neither
/// counts on the other's help. From the second on a fault costs its axes' derivatives altogether,
/// which can happen to each only once, so the rounds end.
constexpr int RoundOfDistrust = 30;
constexpr int RoundOfZeros = 60;

/// To the last digit, because along a level edge the two stars must come out equal.
constexpr int LegBisections = 53;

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

  /// One of them, if all its axes were shrunk by a factor: the coefficients of that polynomial in
  /// the basis t^k (1 - t)^(order - k).
  std::array<double, MostAxes + 1> Polynomial(int place) const
  {
    std::array<double, MostAxes + 1> sums{};
    const AxisSet all = Offsets[place].Along;
    for (AxisSet kept = all; kept > 0; kept = (kept - 1) & all)
    {
      int inner = place;
      for (AxisSet left = all & ~kept; left > 0; left &= left - 1)
      {
        inner = WithoutAxis(inner, __builtin_ctz(left));
      }
      sums[__builtin_popcount(kept)] += this->Star[inner];
    }
    return sums;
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

/// The largest factor with which a polynomial of Rises takes no more than `room`.
double FactorWithin(const std::array<double, MostAxes + 1>& taken, int order, double room)
{
  double good = 0;
  double width = 1;
  for (int round = 0; round < LegBisections; ++round)
  {
    width /= 2;
    const double t = good + width;
    double sum = 0;
    double power = 1;
    for (int k = 1; k <= order; ++k)
    {
      power *= t;
      sum = sum * (1 - t) + power * taken[k];
    }
    good = sum <= room ? t : good;
  }
  return good;
}

/// Lowers a node's factors for the legs to its neighbour one `way` along an axis.
void BlameNode(const Spline& spline, const Node& node, const Rises& own, int axis, int way,
  int sense, int round, Factors& factors)
{
  const Rises other(spline, Moved(node, axis, way));
  // Signed so that the values rise from this node to the other.
  const double sign = sense * way;
  const double secant = sign * (other.Value - own.Value);
  const double magnitude = std::max(std::abs(own.Value), std::abs(other.Value));
  for (int place = 1; place < PowersOfThree[spline.Axes()]; ++place)
  {
    const Offset& offset = Offsets[place];
    // The first round is for the edges alone. Mending them mends most other legs.
    if (offset.Ways[axis] != way || (round == 0 && offset.Order > 1))
    {
      continue;
    }
    // What each end takes of the secant. An end that takes nothing is not to blame.
    const int facing = place - way * PowersOfThree[axis];
    const double mine = sign * own.Star[place];
    const double theirs = -sign * other.Star[facing];
    if (!(mine > 0 && mine + theirs - secant > LimiterSlack(magnitude + mine)) ||
      !IsUsed(spline, node, offset))
    {
      continue;
    }
    std::array<double, MostAxes + 1> taken = own.Polynomial(place);
    const std::array<double, MostAxes + 1> shared = other.Polynomial(facing);
    for (int k = 1; k <= offset.Order; ++k)
    {
      taken[k] = sign * (taken[k] - (theirs > 0 ? shared[k] : 0));
    }
    const double help = round < RoundOfDistrust ? std::max(-theirs, 0.0) : 0;
    const double factor =
      round < RoundOfZeros ? FactorWithin(taken, offset.Order, secant + help) : 0;
    for (AxisSet left = offset.Along; left > 0; left &= left - 1)
    {
      factors[__builtin_ctz(left)] = std::min(factors[__builtin_ctz(left)], factor);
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

}

void LimitMiddleLegs(const Promise& promise, Spline& spline, Executor& threads)
{
  const Block& nodes = spline.Nodes;
  // The first two rounds look at all nodes, and the others only where something has changed.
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
        const Rises own(spline, node);
        ForMonotoneEdges(promise, nodes, node,
          [&](int axis, int way)
          { BlameNode(spline, node, own, axis, way, promise.Senses[axis], round, shrinking.By); });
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
