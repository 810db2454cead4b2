#ifndef BoundedSurfaces_Core_Scattered_Validation_SiteValues_h
#define BoundedSurfaces_Core_Scattered_Validation_SiteValues_h

#include "Core/Common/Buffer.h"
#include "Core/Common/Geometry.h"

#include <cmath>
#include <string>
#include <vector>

namespace bounded
{

/// Undoes log(value + offset), so that a value of 0 comes back exactly.
inline double FromLogarithm(double logarithm, double offset)
{
  return offset > 0 ? offset * std::expm1(logarithm - std::log(offset)) : std::exp(logarithm);
}

/// The values that a method was given at the sites of all ranks, in any order.
struct SiteValues
{
  /// From one of the Values to the user's units.
  double Given(double value) const
  {
    return this->Logarithms ? FromLogarithm(value, this->LogOffset) : value;
  }

  Buffer<double> Values;
  /// The surface, on the scale of the Values; NaN outside its domain. Empty if it passes through
  /// them all.
  Buffer<double> Fitted;
  /// The standard deviation of each value, or empty if those are not known.
  Buffer<double> Noise;
  /// Whether the values are logarithms of the user's plus an offset.
  bool Logarithms = false;
  double LogOffset = 0;
};

/// What the checks of values know of the sites' positions, in any dimension.
class Neighbourhoods
{
public:
  struct Neighbour
  {
    double Distance;
    Index Site;
  };

  virtual ~Neighbourhoods() = default;

  /// All sites, such that most are near the next. It does not depend on their numbers.
  virtual const Buffer<Index>& Order() const = 0;
  /// Up to `count` sites, nearest first. The first is the site itself.
  virtual std::vector<Neighbour> NearestTo(Index site, std::size_t count) const = 0;
  /// Its position in the user's coordinates, for messages.
  virtual std::string Describe(Index site) const = 0;

  /// The median distance from a site to the fourth nearest other one.
  double Spacing() const;
};

}

#endif
