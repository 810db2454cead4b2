#ifndef BoundedSurfaces_Core_Scattered_Sampling_Raster_h
#define BoundedSurfaces_Core_Scattered_Sampling_Raster_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Core/Scattered/Sampling/Locator.h"

namespace bounded
{

/// The pixels [Begin, End) along one axis of an image, whose pixel 0 is at Origin in the plane.
struct PixelAxis
{
  double Origin;
  double Spacing;
  int Begin;
  int End;

  int Count() const { return std::max(0, this->End - this->Begin); }
};

/// Part of an image, stored row by row.
struct PixelBlock
{
  PixelAxis X;
  PixelAxis Y;

  std::size_t Count() const { return static_cast<std::size_t>(this->X.Count()) * this->Y.Count(); }

  /// In the plane.
  Vector2 PositionOf(std::size_t pixel) const
  {
    const auto along = [](const PixelAxis& axis, std::size_t step)
    { return axis.Origin + axis.Spacing * (axis.Begin + static_cast<int>(step)); };
    return { along(this->X, pixel % this->X.Count()), along(this->Y, pixel / this->X.Count()) };
  }
};

/// Fills the window with this rank's own triangles, and with NaN outside them. Pixels within
/// `rounding` of the domain are inside.
void Rasterize(const CertifiedSurface& surface, const Locator& locator, const PixelBlock& window,
  Vector2 rounding, const Columns& columns, Executor& executor);

}

#endif
