#ifndef BoundedSurfaces_Core_Common_PositionHash_h
#define BoundedSurfaces_Core_Common_PositionHash_h

#include "Core/Common/Geometry.h"

#include <array>
#include <cstdint>
#include <cstring>

namespace bounded
{

/// Stands in for a random number when sites are sampled. It depends on the position alone, so every
/// order of rows and every division among ranks samples the same sites.
inline std::uint64_t PositionHash(Vector2 position)
{
  // The finaliser of SplitMix64 (Steele et al. 2014).
  const auto mixed = [](std::uint64_t x)
  {
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
  };
  std::array<std::uint64_t, 2> bits{};
  std::memcpy(bits.data(), &position, sizeof(bits));
  return mixed(mixed(bits[0] + 1) + bits[1]);
}

/// The hash as a number in [0, 1).
inline double PositionShare(Vector2 position)
{
  return static_cast<double>(PositionHash(position) >> 11) * 0x1p-53;
}

}

#endif
