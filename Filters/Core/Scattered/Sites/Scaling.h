#ifndef BoundedSurfaces_Core_Scattered_Sites_Scaling_h
#define BoundedSurfaces_Core_Scattered_Sites_Scaling_h

// Three kinds of coordinates: a point in space is projected to *plane* coordinates, in the user's
// units, and those are scaled to *site* coordinates, in which the core works.

#include "Core/Common/Geometry.h"

#include <string>

namespace bounded
{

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
