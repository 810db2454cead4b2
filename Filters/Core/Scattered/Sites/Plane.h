#ifndef BoundedSurfaces_Core_Scattered_Sites_Plane_h
#define BoundedSurfaces_Core_Scattered_Sites_Plane_h

// Three kinds of coordinates: a point in space is projected to *plane* coordinates, in the user's
// units, and those are scaled to *site* coordinates, in which the core works.

#include "Core/Common/Executor.h"
#include "Core/Common/Team.h"

#include <string>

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

enum class PlaneChoice
{
  Automatic,
  XY,
  XZ,
  YZ,
  BestFit
};

struct PointSource
{
  std::size_t Count;
  /// Called from several threads.
  std::function<Vector3(std::size_t)> At;
  /// The relative rounding error of the coordinates as they are stored.
  double Precision;
};

/// The same to the last bit however the points are ordered or divided among the ranks. Collective.
Plane FindPlane(PlaneChoice choice, const PointSource& points, Executor& executor, Team& team);

/// From plane to site coordinates.
struct Scaling
{
  Vector2 Offset{ 0, 0 };
  Vector2 Factor{ 1, 1 };

  /// Brings the box to a size near 1. Unless `normalize` stretches each axis on its own, the
  /// factor is a power of two, so that the sites keep every bit and every exact alignment.
  static Scaling Of(const Box& box, bool normalize);

  Vector2 Stretched(Vector2 v) const { return { v.X * this->Factor.X, v.Y * this->Factor.Y }; }
  Vector2 Shrunk(Vector2 v) const { return { v.X / this->Factor.X, v.Y / this->Factor.Y }; }
  Vector2 ToSite(Vector2 p) const { return this->Stretched(p - this->Offset); }
  Vector2 ToPlane(Vector2 site) const { return this->Shrunk(site) + this->Offset; }

  /// "(x, y)" in plane coordinates, for messages.
  std::string Describe(Vector2 site) const;
};

}

#endif
