#ifndef BoundedSurfaces_Core_Tricubic_Scheme_Star_h
#define BoundedSurfaces_Core_Tricubic_Scheme_Star_h

// A node's star: the 3^n Bernstein ordinates that its derivatives give, at the node and a third of
// the way to each neighbour. They are numbered in base 3, with a digit for each axis.
//
// To shrink an axis at a node is to multiply each derivative along it by one factor. Each ordinate
// then moves towards that with the digit 0 for this axis, whose limits are no wider. So a limit
// that the whole star keeps, it keeps after any shrinking.

#include "Core/Tricubic/Spline.h"

namespace bounded::tricubic
{

constexpr std::array<int, MostAxes + 1> PowersOfThree{ 1, 3, 9, 27, 81 };
constexpr int LargestStar = PowersOfThree.back();

/// Where an ordinate lies.
struct Offset
{
  /// -1, 0 or 1 along each axis, for the digits 1, 0 and 2.
  Node Ways{};
  /// The axes with a way other than 0, and their number.
  AxisSet Along = 0;
  int Order = 0;
};

constexpr std::array<Offset, LargestStar> Offsets = []
{
  std::array<Offset, LargestStar> offsets{};
  for (int place = 0; place < LargestStar; ++place)
  {
    for (int axis = 0; axis < MostAxes; ++axis)
    {
      if (const int digit = place / PowersOfThree[axis] % 3; digit > 0)
      {
        offsets[place].Ways[axis] = 2 * digit - 3;
        offsets[place].Along |= 1 << axis;
        ++offsets[place].Order;
      }
    }
  }
  return offsets;
}();

/// The ordinate with the digit 0 for an axis.
inline int WithoutAxis(int place, int axis)
{
  return place - place / PowersOfThree[axis] % 3 * PowersOfThree[axis];
}

/// The place in the star at which Expand takes the derivative along some axes.
inline int PlaceOfDerivative(AxisSet along)
{
  return (along & 1) + 3 * (along >> 1 & 1) + 9 * (along >> 2 & 1) + 27 * (along >> 3);
}

/// Turns derivatives into ordinates in place. `step(axis, value, slope, way)` gives the ordinate a
/// third of the way to a neighbour.
template <typename Number, typename Step>
void Expand(std::array<Number, LargestStar>& star, int axes, const Step& step)
{
  for (int axis = 0; axis < axes; ++axis)
  {
    const int digit = PowersOfThree[axis];
    for (AxisSet later = 0; later < 1 << axes; later += 2 << axis)
    {
      for (int place = PlaceOfDerivative(later), end = place + digit; place < end; ++place)
      {
        star[place + 2 * digit] = step(axis, star[place], star[place + digit], 1);
        star[place + digit] = step(axis, star[place], star[place + digit], -1);
      }
    }
  }
}

}

#endif
