#ifndef BoundedSurfaces_Core_Kriging_Space_Globe_h
#define BoundedSurfaces_Core_Kriging_Space_Globe_h

// Longitudes and latitudes as points of a sphere. Distances between them are chords, in km.

#include "Core/Kriging/Sites/Metric.h"

namespace bounded::kriging
{

/// The Earth's mean radius (Moritz 2000).
constexpr double EarthRadius = 6371.0088;

/// One name for each place: longitudes from -180 up to 180, 0 at the poles, and no height. It is
/// NaN for a latitude beyond a pole.
inline Vector3 CanonicalDegrees(const Vector3& degrees)
{
  // Rounding in single precision may take a pole this far.
  constexpr double slack = 1e-4;
  if (!(std::abs(degrees[1]) <= 90 + slack && std::isfinite(degrees[0])))
  {
    return { NotANumber, NotANumber, NotANumber };
  }
  const double latitude = Interval{ -90, 90 }.Nearest(degrees[1]);
  const double longitude = std::abs(latitude) == 90 ? 0 : std::remainder(degrees[0], 360);
  return { longitude == 180 ? -180 : longitude, latitude, 0 };
}

inline Vector3 OnSphere(const Vector3& degrees)
{
  const Vector3 radians = Metric::RadiansPerDegree * CanonicalDegrees(degrees);
  return EarthRadius *
    Vector3{ std::cos(radians[1]) * std::cos(radians[0]),
      std::cos(radians[1]) * std::sin(radians[0]), std::sin(radians[1]) };
}

/// From a gradient in space to one by the degree of longitude and of latitude.
inline Vector3 PerDegree(const Vector3& gradient, const Vector3& degrees)
{
  const Vector3 radians = Metric::RadiansPerDegree * degrees;
  const Vector2 outwards{ std::cos(radians[0]), std::sin(radians[0]) };
  const Vector2 level{ gradient[0], gradient[1] };
  return EarthRadius * Metric::RadiansPerDegree *
    Vector3{ std::cos(radians[1]) * Cross(outwards, level),
      std::cos(radians[1]) * gradient[2] - std::sin(radians[1]) * Dot(outwards, level), 0 };
}

}

#endif
