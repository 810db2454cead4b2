#ifndef BoundedSurfaces_Core_Common_Geometry_h
#define BoundedSurfaces_Core_Common_Geometry_h

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

namespace bounded
{

/// Numbers the sites, triangles and half-edges of one process.
using Index = std::int32_t;
constexpr Index NoIndex = -1;

constexpr double Infinity = std::numeric_limits<double>::infinity();
constexpr double NotANumber = std::numeric_limits<double>::quiet_NaN();
constexpr double Epsilon = std::numeric_limits<double>::epsilon();

/// A position or a gradient in the plane.
struct Vector2
{
  double X;
  double Y;
};

inline Vector2 operator+(Vector2 a, Vector2 b)
{
  return { a.X + b.X, a.Y + b.Y };
}
inline Vector2 operator-(Vector2 a, Vector2 b)
{
  return { a.X - b.X, a.Y - b.Y };
}
inline Vector2 operator*(double factor, Vector2 a)
{
  return { factor * a.X, factor * a.Y };
}
inline bool operator==(Vector2 a, Vector2 b)
{
  return a.X == b.X && a.Y == b.Y;
}
inline bool operator!=(Vector2 a, Vector2 b)
{
  return !(a == b);
}
/// By x, then y.
inline bool operator<(Vector2 a, Vector2 b)
{
  return a.X < b.X || (a.X == b.X && a.Y < b.Y);
}
inline double Dot(Vector2 a, Vector2 b)
{
  return a.X * b.X + a.Y * b.Y;
}
inline double Cross(Vector2 a, Vector2 b)
{
  return a.X * b.Y - a.Y * b.X;
}
inline double Length(Vector2 a)
{
  return std::sqrt(Dot(a, a));
}
/// A quarter turn to the left.
inline Vector2 Perpendicular(Vector2 a)
{
  return { -a.Y, a.X };
}

/// A position or a direction in space.
using Vector3 = std::array<double, 3>;

/// A closed interval; empty until something is added.
struct Interval
{
  double Low = Infinity;
  double High = -Infinity;

  static Interval Everything() { return { -Infinity, Infinity }; }

  bool Empty() const { return !(this->Low <= this->High); }
  bool Contains(double x) const { return this->Low <= x && x <= this->High; }
  double Width() const { return this->High - this->Low; }
  double Magnitude() const { return std::max(std::abs(this->Low), std::abs(this->High)); }
  double Nearest(double x) const { return std::min(std::max(x, this->Low), this->High); }
  Interval Widened(double by) const { return { this->Low - by, this->High + by }; }
  void Add(double x) { this->Add(Interval{ x, x }); }
  void Add(Interval other)
  {
    this->Low = std::min(this->Low, other.Low);
    this->High = std::max(this->High, other.High);
  }
};

inline Interval Hull(Interval a, Interval b)
{
  a.Add(b);
  return a;
}
inline Interval Intersection(Interval a, Interval b)
{
  return { std::max(a.Low, b.Low), std::min(a.High, b.High) };
}

/// A surface at a point. Value is NaN outside its domain.
struct Sample
{
  double Value;
  Vector2 Gradient;
};

struct Box
{
  Interval X;
  Interval Y;

  bool Empty() const { return this->X.Empty() || this->Y.Empty(); }
  bool Contains(Vector2 p) const { return this->X.Contains(p.X) && this->Y.Contains(p.Y); }
  double Size() const { return std::max(this->X.Width(), this->Y.Width()); }
  double Magnitude() const { return std::max(this->X.Magnitude(), this->Y.Magnitude()); }
  Box Widened(double by) const { return { this->X.Widened(by), this->Y.Widened(by) }; }
  void Add(Vector2 p)
  {
    this->X.Add(p.X);
    this->Y.Add(p.Y);
  }
};

inline Box Union(const Box& a, const Box& b)
{
  return { Hull(a.X, b.X), Hull(a.Y, b.Y) };
}

}

#endif
