#ifndef BoundedSurfaces_Core_Scattered_Gradients_Lanes_h
#define BoundedSurfaces_Core_Scattered_Gradients_Lanes_h

// `Lanes` is a vector of doubles as wide as a register, with one site in each lane. Compilers align
// such a type by the instruction set, so a struct that holds one states its alignment itself.

#include "Core/Common/Simd.h"

#include <cmath>

namespace bounded
{

using TwoLanes = double __attribute__((vector_size(2 * sizeof(double))));
using FourLanes = double __attribute__((vector_size(4 * sizeof(double))));
using EightLanes = double __attribute__((vector_size(8 * sizeof(double))));

template <typename Lanes>
constexpr int LaneCount = sizeof(Lanes) / sizeof(double);

/// As Vectorized, but calls `kernel(Lanes{})` with the active instruction set's own width. Any
/// wider vector would live in memory, at twice the time.
template <typename Kernel>
void WithLanes(const Kernel& kernel)
{
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__SANITIZE_ADDRESS__)
  switch (ActiveInstructionSet())
  {
    case InstructionSet::Avx512:
      return detail::RunAvx512([&] { kernel(EightLanes{}); });
    case InstructionSet::Avx2:
      return detail::RunAvx2([&] { kernel(FourLanes{}); });
    case InstructionSet::Portable:
      return detail::RunPortable([&] { kernel(TwoLanes{}); });
  }
#else
  kernel(TwoLanes{});
#endif
}

/// `a > b ? yes : no` in each lane.
template <typename Lanes>
Lanes IfGreater(const Lanes& a, const Lanes& b, const Lanes& yes, const Lanes& no)
{
  return a > b ? yes : no;
}

template <typename Lanes>
Lanes Max(const Lanes& a, const Lanes& b)
{
  return IfGreater(a, b, a, b);
}

template <typename Lanes>
Lanes Sqrt(const Lanes& a)
{
  Lanes result{};
  for (int lane = 0; lane < LaneCount<Lanes>; ++lane)
  {
    result[lane] = std::sqrt(a[lane]);
  }
  return result;
}

template <typename Number>
Number Square(const Number& a)
{
  return a * a;
}

/// `1 / a` where `a > least`, and 0 elsewhere.
template <typename Lanes>
Lanes InverseAbove(const Lanes& a, const Lanes& least)
{
  return IfGreater(a, least, 1 / IfGreater(a, least, a, Lanes{} + 1), Lanes{});
}

/// A Vector2 in each lane.
template <typename Lanes>
struct alignas(sizeof(Lanes)) LaneVector
{
  Lanes X;
  Lanes Y;
};

}

#endif
