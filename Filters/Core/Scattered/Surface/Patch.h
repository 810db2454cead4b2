#ifndef BoundedSurfaces_Core_Scattered_Surface_Patch_h
#define BoundedSurfaces_Core_Scattered_Surface_Patch_h

#include "Core/Common/Bernstein/Algebra.h"

namespace bounded
{

enum class PatchKind : std::uint8_t
{
  /// Clough-Tocher: three cubics that meet at a split point.
  Incenter,
  Centroid,
  /// Convex combination: three cubics over the whole triangle, blended by vw : wu : uv or by the
  /// squares of those.
  Product,
  SquaredProduct
};

// A switch over an enumeration has no default here, and one that misses a value does not compile.

/// Kinds of one family have the same ordinates, conditions and proof.
enum class PatchFamily
{
  Split,
  Blend
};

inline PatchFamily FamilyOf(PatchKind kind)
{
  switch (kind)
  {
    case PatchKind::Incenter:
    case PatchKind::Centroid:
      return PatchFamily::Split;
    case PatchKind::Product:
    case PatchKind::SquaredProduct:
      return PatchFamily::Blend;
  }
  __builtin_unreachable();
}

/// Calls the function for a kind's family. Whatever depends on the family goes through here, so
/// that a new one cannot be taken for another.
template <typename IfSplit, typename IfBlend>
auto ByFamily(PatchKind kind, const IfSplit& ifSplit, const IfBlend& ifBlend)
{
  switch (FamilyOf(kind))
  {
    case PatchFamily::Split:
      return ifSplit();
    case PatchFamily::Blend:
      return ifBlend();
  }
  __builtin_unreachable();
}

/// The power to which a blend's weights are raised; 0 for a kind that has none.
inline int WeightPowerOf(PatchKind kind)
{
  switch (kind)
  {
    case PatchKind::Incenter:
    case PatchKind::Centroid:
      return 0;
    case PatchKind::Product:
      return 1;
    case PatchKind::SquaredProduct:
      return 2;
  }
  __builtin_unreachable();
}

using Corners = std::array<Vector2, 3>;

constexpr int After(int k)
{
  return k == 2 ? 0 : k + 1;
}
constexpr int Before(int k)
{
  return k == 0 ? 2 : k - 1;
}

/// The point with the given barycentric coordinates; exact at the corners.
inline Vector2 PointAt(const Corners& v, const Barycentric& at)
{
  const auto near = static_cast<int>(std::max_element(at.begin(), at.end()) - at.begin());
  return v[near] +
    (at[After(near)] * (v[After(near)] - v[near]) + at[Before(near)] * (v[Before(near)] - v[near]));
}

/// The surface over one triangle. Edge k runs from corner k to corner k + 1.
struct Patch
{
  PatchKind Kind;
  /// The split point, if the kind has one.
  Barycentric Split;
  std::array<double, 3> Corner;
  /// The ordinates a third and two thirds of the way along each edge.
  std::array<double, 3> Near;
  std::array<double, 3> Far;
  /// The inner ordinate of each edge's cubic.
  std::array<double, 3> Inner;

  /// All but the inner ordinates, which are left at 0.
  static Patch FromHermite(PatchKind kind, const Corners& v, const std::array<double, 3>& values,
    const std::array<Vector2, 3>& gradients)
  {
    Patch patch{ kind, { 1.0 / 3, 1.0 / 3, 1.0 / 3 }, values, {}, {}, {} };
    const Corners edges{ v[1] - v[0], v[2] - v[1], v[0] - v[2] };
    for (int k = 0; k < 3; ++k)
    {
      patch.Near[k] = values[k] + Dot(gradients[k], edges[k]) * (1.0 / 3);
      patch.Far[k] = values[After(k)] - Dot(gradients[After(k)], edges[k]) * (1.0 / 3);
    }
    switch (kind)
    {
      case PatchKind::Incenter:
      {
        const Barycentric opposite{ Length(edges[1]), Length(edges[2]), Length(edges[0]) };
        const double scale = 1 / (opposite[0] + opposite[1] + opposite[2]);
        patch.Split = { opposite[0] * scale, opposite[1] * scale, opposite[2] * scale };
        break;
      }
      case PatchKind::Centroid:
      case PatchKind::Product:
      case PatchKind::SquaredProduct:
        break;
    }
    return patch;
  }

  /// Encloses the patch: all its other ordinates are convex combinations of these.
  Interval Range() const
  {
    Interval range;
    for (int k = 0; k < 3; ++k)
    {
      range.Add(Interval{
        std::min(std::min(this->Corner[k], this->Near[k]), std::min(this->Far[k], this->Inner[k])),
        std::max(
          std::max(this->Corner[k], this->Near[k]), std::max(this->Far[k], this->Inner[k])) });
    }
    return range;
  }

  /// Of the largest ordinate: what rounding in this patch is relative to.
  double Magnitude() const { return this->Range().Magnitude(); }

  /// `sign` * (surface - `level`): how far the surface is above (1) or below (-1) a level.
  Patch Clearance(double level, double sign) const
  {
    Patch result = *this;
    for (auto* ordinates : { &result.Corner, &result.Near, &result.Far, &result.Inner })
    {
      for (double& ordinate : *ordinates)
      {
        ordinate = sign * (ordinate - level);
      }
    }
    return result;
  }

  /// The ordinate next to corner k on the way to the split point.
  double Spoke(int k) const
  {
    const Barycentric& a = this->Split;
    return a[k] * this->Corner[k] + a[After(k)] * this->Near[k] +
      a[Before(k)] * this->Far[Before(k)];
  }

  /// Of a split patch: piece k lies over (corner k, corner k + 1, split point). The ordinates
  /// along the spokes follow from C1 (Yeong 2019, (2.9)).
  std::array<Cubic, 3> Pieces() const
  {
    const Barycentric& a = this->Split;
    std::array<double, 3> outer{};
    std::array<double, 3> inner{};
    for (int k = 0; k < 3; ++k)
    {
      outer[k] = this->Spoke(k);
      inner[k] =
        a[k] * outer[k] + a[After(k)] * this->Inner[k] + a[Before(k)] * this->Inner[Before(k)];
    }
    const double centre = a[0] * inner[0] + a[1] * inner[1] + a[2] * inner[2];
    const auto piece = [&](int k, int l)
    {
      return Cubic{ { this->Corner[k], this->Near[k], outer[k], this->Far[k], this->Inner[k],
        inner[k], this->Corner[l], outer[l], inner[l], centre } };
    };
    return { piece(0, 1), piece(1, 2), piece(2, 0) };
  }

  /// The cubic over the whole triangle with these edges and the given inner ordinate.
  Cubic Whole(double inner) const
  {
    return { { this->Corner[0], this->Near[0], this->Far[2], this->Far[0], inner, this->Near[2],
      this->Corner[1], this->Near[1], this->Far[1], this->Corner[2] } };
  }
};

}

#endif
