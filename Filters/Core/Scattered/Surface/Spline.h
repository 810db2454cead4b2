#ifndef BoundedSurfaces_Core_Scattered_Surface_Spline_h
#define BoundedSurfaces_Core_Scattered_Surface_Spline_h

#include "Core/Scattered/Surface/Patch.h"
#include "Core/Scattered/Triangulation/Mesh.h"

namespace bounded
{

/// A value and a gradient at each site.
struct HermiteData
{
  Buffer<double> Values;
  Buffer<Vector2> Gradients;
};

/// A scheme's product: a C1 function over a mesh, with no trace of how it was chosen.
struct Spline
{
  HermiteData Sites;
  /// For each triangle.
  Buffer<PatchKind> Kinds;
  Buffer<std::array<double, 3>> Inner;
  /// Empty, unless corners along a crease have gradients of their own: then each triangle's three
  /// places in Sites, which has more of them than the mesh.
  Buffer<Triangle> CornerSites;

  /// Without its inner ordinates.
  Patch OutlineOf(const Mesh& mesh, Index triangle) const
  {
    const auto [a, b, c] =
      this->CornerSites.empty() ? mesh.CornersOf(triangle) : this->CornerSites[triangle];
    const auto& [z, g] = this->Sites;
    return Patch::FromHermite(this->Kinds[triangle], mesh.PositionsOf(triangle),
      { z[a], z[b], z[c] }, { g[a], g[b], g[c] });
  }

  Patch PatchOf(const Mesh& mesh, Index triangle) const
  {
    Patch patch = this->OutlineOf(mesh, triangle);
    patch.Inner = this->Inner[triangle];
    return patch;
  }
};

/// The range that a spline must keep, triangle by triangle.
struct Limits
{
  Interval Range = Interval::Everything();
  /// The smallest or the largest corner value takes the place of that end of Range.
  bool LocalLower = false;
  bool LocalUpper = false;

  Interval On(const std::array<double, 3>& corners) const
  {
    return { this->LocalLower ? std::min({ corners[0], corners[1], corners[2] }) : this->Range.Low,
      this->LocalUpper ? std::max({ corners[0], corners[1], corners[2] }) : this->Range.High };
  }
};

}

#endif
