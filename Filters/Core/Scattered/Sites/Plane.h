#ifndef BoundedSurfaces_Core_Scattered_Sites_Plane_h
#define BoundedSurfaces_Core_Scattered_Sites_Plane_h

#include "Core/Common/Geometry.h"

namespace bounded
{

inline double Dot(const Vector3& a, const Vector3& b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/// Orthonormal axes. Heights are measured along Normal, from the plane at Level.
struct Plane
{
  Vector3 U{ 1, 0, 0 };
  Vector3 V{ 0, 1, 0 };
  Vector3 Normal{ 0, 0, 1 };
  double Level = 0;
  /// The axis of space that Normal is, or -1 for a tilted plane.
  int FlatAxis = 2;
  /// How far rounding may have moved the input's points, along U and V.
  Vector2 Rounding{ 0, 0 };

  /// NaN if any coordinate is not finite.
  Vector2 Project(const Vector3& p) const
  {
    return std::isfinite(p[0] + p[1] + p[2]) ? Vector2{ Dot(p, this->U), Dot(p, this->V) }
                                             : Vector2{ NotANumber, NotANumber };
  }

  Vector3 Direction(Vector2 along, double up) const
  {
    const auto component = [&](int i)
    { return along.X * this->U[i] + along.Y * this->V[i] + up * this->Normal[i]; };
    return { component(0), component(1), component(2) };
  }

  Vector3 Lift(Vector2 position, double height) const
  {
    return this->Direction(position, this->Level + height);
  }

  /// Whether a counter-clockwise turn in the plane is one as seen from the side of Normal.
  bool RightHanded() const { return this->FlatAxis != 1; }
};

}

#endif
