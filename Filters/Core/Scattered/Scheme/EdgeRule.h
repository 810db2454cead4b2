#ifndef BoundedSurfaces_Core_Scattered_Scheme_EdgeRule_h
#define BoundedSurfaces_Core_Scattered_Scheme_EdgeRule_h

// Along an edge e, the derivative in the direction Perpendicular(e) is a quadratic. The gradients
// fix its ends; its middle Bernstein coefficient, the edge's *cross slope*, is all the freedom
// that is left. Two patches of any kinds join C1 if their half-edges have opposite cross slopes.

#include "Core/Scattered/Surface/Polynomial.h"
#include "Core/Scattered/Surface/Spline.h"

namespace bounded
{

/// How the inner ordinate of an edge's cubic follows from the edge's cross slope.
struct InnerLine
{
  /// The apex of the cubic is at Along * e + Across * Perpendicular(e) from the edge's start.
  InnerLine(double near, double far, double along, double across)
    : Level(near + along * (far - near))
    , Rate(std::max(across, Epsilon * Epsilon) / 3)
  {
  }

  double Ordinate(double crossSlope) const { return this->Level + this->Rate * crossSlope; }
  double CrossSlope(double ordinate) const { return (ordinate - this->Level) / this->Rate; }

  double Level;
  /// Positive, even where rounding has taken a triangle's whole height.
  double Rate;
};

/// The coordinates of `point` along and across the edge, in units of its length.
inline Vector2 InEdgeFrame(Vector2 from, Vector2 to, Vector2 point)
{
  const Vector2 edge = to - from;
  const Vector2 offset = point - from;
  return (1 / Dot(edge, edge)) * Vector2{ Dot(edge, offset), Cross(edge, offset) };
}

inline InnerLine InnerLineOf(const Patch& patch, const Corners& v, int k)
{
  const Vector2 corner = InEdgeFrame(v[k], v[After(k)], v[Before(k)]);
  const Vector2 apex = ByFamily(
    patch.Kind,
    [&] {
      return Vector2{ patch.Split[After(k)], 0 } + patch.Split[Before(k)] * corner;
    },
    [&] { return corner; });
  return { patch.Near[k], patch.Far[k], apex.X, apex.Y };
}

/// The cross slope that makes the normal derivative linear (Kong, Ong and Saw 2004, (2.4)).
inline double LinearCrossSlope(Vector2 edge, Vector2 gradientAtStart, Vector2 gradientAtEnd)
{
  return 0.5 * Cross(edge, gradientAtStart + gradientAtEnd);
}

/// The cross slopes that a scheme takes where no bound interferes.
struct EdgeRule
{
  /// Reproduces cubics, not only quadratics.
  bool CubicPrecision = false;
  /// Alpha, beta and gamma of Karim et al. (2020), for CubicPrecision.
  std::array<double, 3> ShapeParameters{ 1, 1, 1 };
  /// A polynomial that will be added to the spline: the linear rule is then applied to the sum.
  const Polynomial* Addend = nullptr;

  std::array<double, 3> CrossSlopes(const Mesh& mesh, const HermiteData& data, Index triangle) const
  {
    const Triangle sites = mesh.CornersOf(triangle);
    const Corners v = mesh.PositionsOf(triangle);
    const auto linear = [&](int k, int l)
    { return LinearCrossSlope(v[l] - v[k], data.Gradients[sites[k]], data.Gradients[sites[l]]); };
    const std::array<double, 3> slopes{ linear(0, 1), linear(1, 2), linear(2, 0) };
    return this->CubicPrecision ? this->MadeCubic(slopes, mesh, data, triangle)
                                : (this->Addend ? this->LessAddend(slopes, v) : slopes);
  }

private:
  std::array<double, 3> MadeCubic(
    std::array<double, 3> slopes, const Mesh& mesh, const HermiteData& data, Index triangle) const;
  std::array<double, 3> LessAddend(std::array<double, 3> slopes, const Corners& v) const;
};

}

#endif
