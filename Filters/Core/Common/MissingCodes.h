#ifndef BoundedSurfaces_Core_Common_MissingCodes_h
#define BoundedSurfaces_Core_Common_MissingCodes_h

// Numbers that stand for missing data, and were read as values.

#include "Core/Common/Geometry.h"

namespace bounded
{

/// From here on, any number may be a fill value, as 1e20, 1e31 and 9.97e36 are.
constexpr double HugeCode = 1e19;

/// Numbers such as -99 and 9999, the well logs' -999.25, the ends of the integer types, and huge
/// numbers.
inline bool LooksLikeCode(double value)
{
  const double size = std::abs(value);
  const double decade = std::pow(10, std::ceil(std::log10(size)));
  const bool nines = size >= 99 && size < decade && decade - size <= 1;
  return nines || size >= HugeCode || size == 32767 || size == 32768 || size == 65535 ||
    size == 2147483647 || size == 2147483648;
}

/// Whether a value is an end of the `range` of all, and looks like a code.
inline bool MayBeCode(double value, Interval range)
{
  return (value == range.Low || value == range.High) && LooksLikeCode(value);
}

/// Whether a number that may be a code lies too far from the `others` to be one of them.
inline bool IsCodeAmong(double code, Interval others)
{
  // In ranges of the others. Huge numbers may well be data, in small units, and then spread over
  // decades.
  const double leastGap = std::abs(code) >= HugeCode ? 1e6 : 2;
  return !others.Empty() &&
    (std::abs(code - others.Nearest(code)) > leastGap * others.Width() ||
      (code < 0 && code > -HugeCode && others.Low >= 0));
}

}

#endif
