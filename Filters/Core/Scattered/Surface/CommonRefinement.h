#ifndef BoundedSurfaces_Core_Scattered_Surface_CommonRefinement_h
#define BoundedSurfaces_Core_Scattered_Surface_CommonRefinement_h

#include "Core/Scattered/Surface/Surface.h"

#include <optional>

namespace bounded
{

/// A function over one triangle. A polynomial comes as a blend whose inner ordinates are equal.
std::optional<Patch> PatchOf(const MeshFunction& function, const Mesh& mesh, Index triangle);

/// What rounding in a Width is relative to: it is a difference of bounds, one of them the Base.
inline double WidthMagnitude(const Patch& width, const Patch& base)
{
  return std::max(width.Magnitude(), base.Magnitude());
}

/// Whether the patch is one or three cubics, and not rational.
inline bool IsPolynomial(const Patch& patch)
{
  return ByFamily(
    patch.Kind, [] { return true; },
    [&] { return patch.Inner[0] == patch.Inner[1] && patch.Inner[1] == patch.Inner[2]; });
}

/// Whether the patch is in three pieces.
inline bool IsSplit(PatchKind kind)
{
  return ByFamily(
    kind, [] { return true; }, [] { return false; });
}

/// Where piece k of a split patch lies.
SubTriangle PieceOf(const Barycentric& split, int k);

/// A division of a triangle into cells, none of which crosses a split of the patches given.
struct CommonRefinement
{
  CommonRefinement() = default;
  void Respect(const Patch& patch);

  const SubTriangle* begin() const { return this->Parts.data(); }
  const SubTriangle* end() const { return this->Parts.data() + this->Count; }

private:
  /// Two splits cut each other into at most nine polygons of at most five corners.
  std::array<SubTriangle, 27> Parts{ { { { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } } } } };
  int Count = 1;
  std::optional<PatchKind> FirstSplit;
};

/// A polynomial patch over a cell that respects it.
Cubic CubicOn(const Patch& patch, const SubTriangle& cell);

}

#endif
