#ifndef BoundedSurfaces_Core_Kriging_Model_Matern_h
#define BoundedSurfaces_Core_Kriging_Model_Matern_h

#include "Core/Scattered/Gradients/Lanes.h"

#include <array>

namespace bounded::kriging
{

/// exp(-t) for t in [0, 700], to two units in the last place. std::exp does not vectorise.
template <typename Lanes>
Lanes ExpOfMinus(const Lanes& t)
{
  // Adding this rounds to an integer, and leaves it in the low bits as a biased exponent.
  constexpr double shift = 0x1.8p52 + 1023;
  constexpr double log2High = 0x1.62e42feep-1;
  constexpr double log2Low = 0x1.a39ef35793c76p-33;
  const Lanes shifted = shift - t * (1 / log2High);
  const Lanes whole = shift - shifted;
  const Lanes r = (whole * log2High - t) + whole * log2Low;

  // Taylor's series for |r| up to log(2) / 2, in Estrin's order: the loops wait on its latency.
  const Lanes r2 = r * r;
  const Lanes r4 = r2 * r2;
  const Lanes low = (r * (1.0 / 6) + 0.5) + r2 * (r * (1.0 / 120) + 1.0 / 24);
  const Lanes middle = (r * (1.0 / 5040) + 1.0 / 720) + r2 * (r * (1.0 / 362880) + 1.0 / 40320);
  const Lanes high = (r * (1.0 / 39916800) + 1.0 / 3628800) + r2 * (1.0 / 479001600);
  const Lanes series = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));

  using Bits = decltype(t > r);
  const Bits exponent = (reinterpret_cast<Bits>(shifted) & 2047) << 52;
  return series * reinterpret_cast<Lanes>(exponent);
}

/// The Matern correlation of half-integer smoothness: a polynomial in t times exp(-t), where
/// t = sqrt(2 nu) distance / range (Rasmussen and Williams 2006, equation 4.16). A share of it may
/// give way to a *regional* structure, which is exponential and has a range of its own.
class Matern
{
public:
  Matern(double smoothness, double range, double regionalShare, double regionalRange)
    : Order(static_cast<int>(smoothness))
    , Rate(std::sqrt(2 * smoothness) / range)
    , RegionalShare(regionalShare)
    , RegionalRate(1 / regionalRange)
  {
  }

  template <typename Lanes>
  Lanes Value(const Lanes& distance) const
  {
    const Lanes t = Argument(this->Rate, distance);
    const Lanes value = Horner(ValueTerms[this->Order], t) * ExpOfMinus(t);
    return this->RegionalShare == 0
      ? value
      : value + this->RegionalShare * (ExpOfMinus(Argument(this->RegionalRate, distance)) - value);
  }

  double At(double distance) const { return this->Value(TwoLanes{} + distance)[0]; }

  /// The variance, over the sill, of the field's value less the mean of its values at four points
  /// around, at this distance. It is the detail that a lattice of that spacing cannot hold.
  double Detail(double spacing) const
  {
    return std::max(0.0,
      1.25 - 2 * this->At(spacing) + 0.5 * this->At(std::sqrt(2.0) * spacing) +
        0.25 * this->At(2 * spacing));
  }

  /// The gradient is `slope` times the offset from the site. At a cone's tip it is 0.
  template <typename Lanes>
  void WithSlope(const Lanes& distance, Lanes& value, Lanes& slope) const
  {
    const Lanes t = Argument(this->Rate, distance);
    const Lanes decay = ExpOfMinus(t);
    value = Horner(ValueTerms[this->Order], t) * decay;
    slope = (-this->Rate * this->Rate) * decay *
      (this->Order == 0 ? InverseAbove(t, Lanes{}) : Horner(SlopeTerms[this->Order], t));
    if (this->RegionalShare != 0)
    {
      const Lanes regional = ExpOfMinus(Argument(this->RegionalRate, distance));
      value += this->RegionalShare * (regional - value);
      slope -= this->RegionalShare *
        (this->RegionalRate * regional * InverseAbove(distance, Lanes{}) + slope);
    }
  }

private:
  /// Stops where the correlation is below 1e-29, so that no product of a few is subnormal and slow.
  template <typename Lanes>
  static Lanes Argument(double rate, const Lanes& distance)
  {
    const Lanes t = rate * distance;
    const Lanes most = Lanes{} + 80;
    return IfGreater(most, t, t, most);
  }

  using Terms = std::array<double, 5>;
  static constexpr std::array<Terms, 5> ValueTerms{ { { 1 }, { 1, 1 }, { 1, 1, 1.0 / 3 },
    { 1, 1, 2.0 / 5, 1.0 / 15 }, { 1, 1, 3.0 / 7, 2.0 / 21, 1.0 / 105 } } };
  /// (P - P') / t for each polynomial P above but the first.
  static constexpr std::array<Terms, 5> SlopeTerms{ { {}, { 1 }, { 1.0 / 3, 1.0 / 3 },
    { 1.0 / 5, 1.0 / 5, 1.0 / 15 }, { 1.0 / 7, 1.0 / 7, 2.0 / 35, 1.0 / 105 } } };

  template <typename Lanes>
  static Lanes Horner(const Terms& c, const Lanes& t)
  {
    return (((c[4] * t + c[3]) * t + c[2]) * t + c[1]) * t + c[0];
  }

  int Order;
  double Rate;
  double RegionalShare;
  double RegionalRate;
};

}

#endif
