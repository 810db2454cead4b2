#include "Core/Common/Rounding.h"
#include "Core/Common/Simd.h"
#include "Core/Tricubic/Scheme/Limiter.h"
#include "Core/Tricubic/Scheme/Star.h"

#include <cmath>

namespace bounded::tricubic
{
namespace
{

/// A factor is found to within 0.03 %, from below.
constexpr int StarBisections = 12;

/// Limits the stars of a strip of nodes. An ordinate with a hole or the border among the corners of
/// its edge, face or cell has NaN for its Slack, and so never fails a test.
class StarLimiter
{
public:
  StarLimiter(const Table& table, const Promise& promise, Spline& spline)
    : Data(table)
    , Promised(promise)
    , Limited(spline)
    , Axes(spline.Axes())
    , Size(PowersOfThree[spline.Axes()])
  {
  }

  void Run(const Node& first, int count)
  {
    const std::size_t place = this->Limited.Nodes.Place(first);
    for (AxisSet along = 0; along < 1 << this->Axes; ++along)
    {
      this->Derivatives[along] = LoadLanes(this->Limited.Derivatives(along) + place, count);
    }
    for (int axis = 0; axis < this->Axes; ++axis)
    {
      const Line& line = this->Limited.Lattice->Lines[axis];
      const Lanes before = LanesAlong(line.Before, axis, first, count);
      this->Steps[axis] = { MakeLanes([&](int k) { return -before[k]; }),
        LanesAlong(line.After, axis, first, count) };
    }
    this->FindLimits(first, count);

    for (int axis = 0; axis < this->Axes; ++axis)
    {
      this->LimitEdges(axis);
    }
    for (int axis = 0; axis < this->Axes; ++axis)
    {
      if (this->Promised.Senses[axis] != 0)
      {
        this->LimitFirstLegs(axis);
      }
    }
    for (int order = 2; order <= this->Axes; ++order)
    {
      this->LimitFaces(order);
    }

    for (AxisSet along = 1; along < 1 << this->Axes; ++along)
    {
      double* target = this->Limited.Derivatives(along) + place;
      for (int k = 0; k < LaneCount; ++k)
      {
        if (k < count)
        {
          target[k] = this->Derivatives[along][k];
        }
      }
    }
  }

private:
  const Lanes& Step(int axis, int way) const { return this->Steps[axis][way > 0 ? 1 : 0]; }

  /// The values at the strip's neighbours in some direction.
  Lanes Neighbours(Node first, int count, const Node& ways) const
  {
    const Block& held = this->Data.Nodes;
    for (int axis = 1; axis < MostAxes; ++axis)
    {
      first[axis] += ways[axis];
    }
    if (!held.Contains(first))
    {
      return MakeLanes([](int) { return NotANumber; });
    }
    const double* row = &this->Data.Values[held.Place(first)];
    const int way = ways[0];
    const int begin = held.Low[0] - first[0] - way;
    const int end = std::min(count, held.High[0] - first[0] - way);
    return begin <= 0
      ? LoadLanes(row + way, end, NotANumber)
      : MakeLanes([=](int k) { return k >= begin && k < end ? row[k + way] : NotANumber; });
  }

  void FindLimits(const Node& first, int count)
  {
    for (int place = 0; place < this->Size; ++place)
    {
      this->Low[place] = this->High[place] = this->Neighbours(first, count, Offsets[place].Ways);
    }
    // The range of the corners, one axis at a time. A NaN in Low marks a hole among them.
    for (int axis = 0; axis < this->Axes; ++axis)
    {
      const int digit = PowersOfThree[axis];
      for (int place = 0; place < this->Size; ++place)
      {
        if (const int way = Offsets[place].Ways[axis]; way != 0)
        {
          const int inner = place - (way < 0 ? digit : 2 * digit);
          this->Low[place] = MakeLanes([&a = this->Low[place], &b = this->Low[inner]](int k)
            { return std::min(a[k], b[k]) + 0 * b[k]; });
          this->High[place] = MakeLanes([&a = this->High[place], &b = this->High[inner]](int k)
            { return std::max(a[k], b[k]); });
        }
      }
    }
    for (int place = 1; place < this->Size; ++place)
    {
      const Lanes& low = this->Low[place];
      const Lanes& high = this->High[place];
      this->Slack[place] =
        MakeLanes([&](int k) { return LimiterSlack(std::max(std::abs(low[k]), high[k])); });
      // On a monotone edge, the corners' range is what gives the slope its sign and its size.
      const Offset& offset = Offsets[place];
      if (!this->Promised.CellRange &&
        (offset.Order > 1 || this->Promised.Senses[__builtin_ctz(offset.Along)] == 0))
      {
        this->Low[place] = MakeLanes([bound = this->Promised.Bounds.Low](int) { return bound; });
        this->High[place] = MakeLanes([bound = this->Promised.Bounds.High](int) { return bound; });
      }
    }
  }

  /// Whether an ordinate is outside its limits by more than rounding.
  bool Fails(int place, int k, double ordinate) const
  {
    return std::max(this->Low[place][k] - ordinate, ordinate - this->High[place][k]) >
      this->Slack[place][k];
  }

  /// Multiplies the derivatives along an axis; with `mixedOnly`, all but the slope itself.
  void Shrink(int axis, const Lanes& factors, bool mixedOnly = false)
  {
    const AxisSet own = 1 << axis;
    for (AxisSet along = mixedOnly ? own + 1 : own; along < 1 << this->Axes; ++along)
    {
      if (along & own)
      {
        this->Derivatives[along] =
          MakeLanes([&, &old = this->Derivatives[along]](int k) { return old[k] * factors[k]; });
      }
    }
  }

  /// Fills the Star from the derivatives along at least the axes `needed`.
  void ExpandStar(AxisSet needed)
  {
    for (AxisSet along = 0; along < 1 << this->Axes; ++along)
    {
      this->Star[PlaceOfDerivative(along)] =
        (along & needed) == needed ? this->Derivatives[along] : Lanes{};
    }
    Expand(this->Star, this->Axes,
      [this](int axis, const Lanes& value, const Lanes& slope, int way)
      {
        const Lanes& step = this->Step(axis, way);
        return MakeLanes([&](int k) { return value[k] + step[k] * slope[k]; });
      });
  }

  void LimitEdges(int axis)
  {
    const Lanes& value = this->Derivatives[0];
    const Lanes& slope = this->Derivatives[1 << axis];
    Lanes factors = MakeLanes([](int) { return 1.0; });
    for (const int place : { PowersOfThree[axis], 2 * PowersOfThree[axis] })
    {
      const Lanes& step = this->Step(axis, Offsets[place].Ways[axis]);
      factors = MakeLanes(
        [&](int k)
        {
          const double rise = step[k] * slope[k];
          const Interval room{ this->Low[place][k] - value[k], this->High[place][k] - value[k] };
          const double factor = std::min(factors[k], room.Nearest(rise) / rise);
          return this->Fails(place, k, value[k] + rise) ? factor : factors[k];
        });
    }
    this->Shrink(axis, factors);
  }

  /// The legs along an axis that start in the star's middle layer are linear in the mixed
  /// derivatives, and without those they are the edge's, which has the right sign.
  void LimitFirstLegs(int axis)
  {
    this->ExpandStar(1 << axis);
    Lanes factors = MakeLanes([](int) { return 1.0; });
    for (int place = 1; place < this->Size; ++place)
    {
      const int way = Offsets[place].Ways[axis];
      if (way == 0 || Offsets[place].Order == 1)
      {
        continue;
      }
      const double sense = way * this->Promised.Senses[axis];
      const Lanes& edge = this->Star[place - WithoutAxis(place, axis)];
      factors = MakeLanes(
        [&](int k)
        {
          const double leg = sense * this->Star[place][k];
          const double room = std::max(sense * edge[k], 0.0);
          const double factor = std::min(factors[k], room / (room - leg));
          return -leg > this->Slack[place][k] ? factor : factors[k];
        });
    }
    this->Shrink(axis, factors, true);
  }

  /// The largest factor for all of an ordinate's axes with which it keeps its limits.
  Lanes FactorFor(int place) const
  {
    // The ordinate is a polynomial in that factor.
    const Offset& offset = Offsets[place];
    std::array<Lanes, MostAxes + 1> powers{ this->Derivatives[0] };
    for (AxisSet along = offset.Along; along > 0; along = (along - 1) & offset.Along)
    {
      Lanes term = this->Derivatives[along];
      for (AxisSet left = along; left > 0; left &= left - 1)
      {
        const int axis = __builtin_ctz(left);
        const Lanes& step = this->Step(axis, offset.Ways[axis]);
        term = MakeLanes([&](int k) { return term[k] * step[k]; });
      }
      Lanes& sum = powers[__builtin_popcount(along)];
      sum = MakeLanes([&](int k) { return sum[k] + term[k]; });
    }
    Lanes good{};
    double width = 1;
    for (int round = 0; round < StarBisections; ++round)
    {
      width /= 2;
      good = MakeLanes(
        [&](int k)
        {
          const double t = good[k] + width;
          const double rise =
            t * (powers[1][k] + t * (powers[2][k] + t * (powers[3][k] + t * powers[4][k])));
          return this->Fails(place, k, powers[0][k] + rise) ? good[k] : t;
        });
    }
    return MakeLanes(
      [&](int k) { return this->Fails(place, k, this->Star[place][k]) ? good[k] : 1; });
  }

  /// For the ordinates that are off the node along `order` axes.
  void LimitFaces(int order)
  {
    this->ExpandStar(0);
    std::array<Lanes, MostAxes> factors;
    AxisSet shrunk = 0;
    for (int place = 1; place < this->Size; ++place)
    {
      const AxisSet along = Offsets[place].Along;
      if (Offsets[place].Order != order ||
        !AnyLane([&](int k) { return this->Fails(place, k, this->Star[place][k]); }))
      {
        continue;
      }
      const Lanes found = this->FactorFor(place);
      for (AxisSet left = along; left > 0; left &= left - 1)
      {
        const int axis = __builtin_ctz(left);
        const Lanes& least = shrunk >> axis & 1 ? factors[axis] : found;
        factors[axis] = MakeLanes([&](int k) { return std::min(least[k], found[k]); });
      }
      shrunk |= along;
    }
    for (; shrunk > 0; shrunk &= shrunk - 1)
    {
      this->Shrink(__builtin_ctz(shrunk), factors[__builtin_ctz(shrunk)]);
    }
  }

  std::array<Lanes, MostAxisSets> Derivatives;
  /// By axis: back, and forth.
  std::array<std::array<Lanes, 2>, MostAxes> Steps;
  /// By ordinate.
  std::array<Lanes, LargestStar> Star;
  std::array<Lanes, LargestStar> Low;
  std::array<Lanes, LargestStar> High;
  std::array<Lanes, LargestStar> Slack;
  const Table& Data;
  const Promise& Promised;
  Spline& Limited;
  int Axes;
  int Size;
};

}

void LimitStars(const Table& table, const Promise& promise, const Block& tile, Spline& spline)
{
  StarLimiter limiter(table, promise, spline);
  Vectorized(
    [&] { ForStrips(tile, [&](const Node& first, int count) { limiter.Run(first, count); }); });
}

}
