#ifndef BoundedSurfaces_Core_Scattered_Sites_Space_h
#define BoundedSurfaces_Core_Scattered_Sites_Space_h

// The counterparts in space of Geometry.h's types, and what lets code serve both dimensions.

#include "Core/Common/Message.h"
#include "Core/Scattered/Sites/Plane.h"

#include <type_traits>

namespace bounded
{

inline Vector3 operator+(const Vector3& a, const Vector3& b)
{
  return { a[0] + b[0], a[1] + b[1], a[2] + b[2] };
}
inline Vector3 operator-(const Vector3& a, const Vector3& b)
{
  return { a[0] - b[0], a[1] - b[1], a[2] - b[2] };
}
inline Vector3 operator*(double factor, const Vector3& a)
{
  return { factor * a[0], factor * a[1], factor * a[2] };
}
inline double Length(const Vector3& a)
{
  return std::sqrt(Dot(a, a));
}

struct Sample3
{
  double Value;
  Vector3 Gradient;
};

struct Box3
{
  std::array<Interval, 3> Sides{};

  bool Contains(const Vector3& p) const
  {
    return this->Sides[0].Contains(p[0]) && this->Sides[1].Contains(p[1]) &&
      this->Sides[2].Contains(p[2]);
  }
  double Size() const
  {
    return std::max({ this->Sides[0].Width(), this->Sides[1].Width(), this->Sides[2].Width() });
  }
  /// A turn by a right angle leaves the rounding of the other axes in a flat one.
  bool IsFlatAlong(int axis) const
  {
    return this->Sides[axis].Width() <=
      1e3 * Epsilon * std::max(this->Sides[axis].Magnitude(), this->Size());
  }
  void Add(const Vector3& p)
  {
    for (int axis = 0; axis < 3; ++axis)
    {
      this->Sides[axis].Add(p[axis]);
    }
  }
};

/// For a dimension D of 2 or 3.
template <int D>
using PointIn = std::conditional_t<D == 2, Vector2, Vector3>;
template <int D>
using SampleIn = std::conditional_t<D == 2, Sample, Sample3>;
template <int D>
using BoxIn = std::conditional_t<D == 2, Box, Box3>;

inline double Coordinate(Vector2 p, int axis)
{
  return axis == 0 ? p.X : p.Y;
}
inline double Coordinate(const Vector3& p, int axis)
{
  return p[axis];
}
inline Interval SideOf(const Box& box, int axis)
{
  return axis == 0 ? box.X : box.Y;
}
inline Interval SideOf(const Box3& box, int axis)
{
  return box.Sides[axis];
}

/// The point, or the box, that has `along(axis)` for each axis.
template <typename Result, int D, typename Along>
Result FromAxes(const Along& along)
{
  if constexpr (D == 2)
  {
    return { along(0), along(1) };
  }
  else
  {
    return { along(0), along(1), along(2) };
  }
}

inline std::string DescribePoint(Vector2 p)
{
  return Text("(", p.X, ", ", p.Y, ")");
}
inline std::string DescribePoint(const Vector3& p)
{
  return Text("(", p[0], ", ", p[1], ", ", p[2], ")");
}

inline bool HasNaN(Vector2 p)
{
  return std::isnan(p.X + p.Y);
}
inline bool HasNaN(const Vector3& p)
{
  return std::isnan(p[0] + p[1] + p[2]);
}

}

#endif
