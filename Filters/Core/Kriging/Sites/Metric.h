#ifndef BoundedSurfaces_Core_Kriging_Sites_Metric_h
#define BoundedSurfaces_Core_Kriging_Sites_Metric_h

#include "Core/Scattered/Sites/Space.h"

#include <optional>
#include <utility>

namespace bounded::kriging
{

struct Anisotropy
{
  /// The longest range over the shortest.
  double Ratio = 1;
  /// The direction of the longest, in degrees from +x towards +y.
  double Angle = 0;
};

/// The same in space, where a model has three ranges at right angles.
struct Anisotropy3
{
  /// The first range over the second, and over the third.
  std::array<double, 2> Ratios{ 1, 1 };
  /// In degrees. The three begin along x, y and z, and are turned anticlockwise about the fixed x
  /// axis, then y, then z.
  std::array<double, 3> Angles{};
};

/// A linear map of the plane, under which a model's correlation is the same in all directions.
struct Metric
{
  /// The matrix's rows.
  Vector2 U{ 1, 0 };
  Vector2 V{ 0, 1 };

  /// Keeps areas, so the longest range maps to that range over sqrt(Ratio).
  static Metric Of(Anisotropy stretch)
  {
    if (stretch.Ratio == 1)
    {
      return {};
    }
    const double root = std::sqrt(stretch.Ratio);
    const double angle = stretch.Angle * RadiansPerDegree;
    const Vector2 along =
      stretch.Angle == 90 ? Vector2{ 0, 1 } : Vector2{ std::cos(angle), std::sin(angle) };
    return { (1 / root) * along, root * Perpendicular(along) };
  }

  /// The factor by which lengths grow, as a geometric mean over the two principal directions.
  double Scale() const { return std::sqrt(std::abs(Cross(this->U, this->V))); }

  /// The angle is in [0, 180).
  Anisotropy Stretch() const
  {
    const double xx = this->U.X * this->U.X + this->V.X * this->V.X;
    const double yy = this->U.Y * this->U.Y + this->V.Y * this->V.Y;
    const double xy = this->U.X * this->U.Y + this->V.X * this->V.Y;
    const double angle = std::atan2(-2 * xy, yy - xx) / (2 * RadiansPerDegree);
    const double largest = (xx + yy + std::hypot(xx - yy, 2 * xy)) / 2;
    const double ratio = largest / std::abs(Cross(this->U, this->V));
    return ratio > 1 ? Anisotropy{ ratio, std::fmod(angle + 180, 180) } : Anisotropy{};
  }

  /// What becomes of a unit length along the longest range, which is `typed` or else this map's.
  double AlongRange(const std::optional<Anisotropy>& typed) const
  {
    const double ratio = typed ? std::max(typed->Ratio, 1 / typed->Ratio) : this->Stretch().Ratio;
    return this->Scale() / std::sqrt(ratio);
  }

  Vector2 operator()(Vector2 offset) const
  {
    return { Dot(this->U, offset), Dot(this->V, offset) };
  }

  /// Takes a gradient back to the plane.
  Vector2 Transposed(Vector2 g) const { return g.X * this->U + g.Y * this->V; }

  Metric After(const Metric& first) const
  {
    return { first.Transposed(this->U), first.Transposed(this->V) };
  }

  Metric Inverse() const
  {
    return Metric{ { this->V.Y, -this->U.Y }, { -this->V.X, this->U.X } }.Times(
      1 / Cross(this->U, this->V));
  }

  Metric Times(double factor) const { return { factor * this->U, factor * this->V }; }

  static constexpr double RadiansPerDegree = 3.14159265358979323846 / 180;
};

/// The same in space. Its rows are at right angles, each along one of the model's ranges.
struct Metric3
{
  std::array<Vector3, 3> Rows{ { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } };

  static Metric3 Diagonal(const Vector3& factors)
  {
    return { { { { factors[0], 0, 0 }, { 0, factors[1], 0 }, { 0, 0, factors[2] } } } };
  }

  /// Keeps lengths along the first range.
  static Metric3 Of(const Anisotropy3& stretch)
  {
    Metric3 metric = Diagonal({ 1, stretch.Ratios[0], stretch.Ratios[1] });
    for (int axis = 0; axis < 3; ++axis)
    {
      const double angle = stretch.Angles[axis] * Metric::RadiansPerDegree;
      for (Vector3& row : metric.Rows)
      {
        double& u = row[(axis + 1) % 3];
        double& v = row[(axis + 2) % 3];
        v = std::exchange(u, std::cos(angle) * u - std::sin(angle) * v) * std::sin(angle) +
          std::cos(angle) * v;
      }
    }
    return metric;
  }

  /// What becomes of a unit length along the first range.
  double AlongRange(const std::optional<Anisotropy3>& /*typed*/) const
  {
    return Length(this->Rows[0]);
  }

  Vector3 operator()(const Vector3& offset) const
  {
    return { Dot(this->Rows[0], offset), Dot(this->Rows[1], offset), Dot(this->Rows[2], offset) };
  }
  Vector3 Transposed(const Vector3& g) const
  {
    return g[0] * this->Rows[0] + g[1] * this->Rows[1] + g[2] * this->Rows[2];
  }
  Metric3 After(const Metric3& first) const
  {
    return { { first.Transposed(this->Rows[0]), first.Transposed(this->Rows[1]),
      first.Transposed(this->Rows[2]) } };
  }
  Metric3 Times(double factor) const { return Diagonal({ factor, factor, factor }).After(*this); }
};

template <int D>
using MetricIn = std::conditional_t<D == 2, Metric, Metric3>;

}

#endif
