#ifndef BoundedSurfaces_Core_Common_DoubleDouble_h
#define BoundedSurfaces_Core_Common_DoubleDouble_h

#include <cmath>

namespace bounded
{

/// The unevaluated sum of two doubles (Dekker 1971). An operation is accurate to about 1e-32 of its
/// operands.
struct DoubleDouble
{
  DoubleDouble(double value = 0)
    : High(value)
  {
  }

  /// a + b, exactly.
  static DoubleDouble Sum(double a, double b)
  {
    DoubleDouble sum(a + b);
    const double ofB = sum.High - a;
    sum.Low = (a - (sum.High - ofB)) + (b - ofB);
    return sum;
  }

  /// The nearest double.
  double High;
  double Low = 0;
};

inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b)
{
  const DoubleDouble highs = DoubleDouble::Sum(a.High, b.High);
  return DoubleDouble::Sum(highs.High, highs.Low + (a.Low + b.Low));
}

inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b)
{
  const double highs = a.High * b.High;
  return DoubleDouble::Sum(
    highs, std::fma(a.High, b.High, -highs) + (a.High * b.Low + a.Low * b.High));
}

}

#endif
