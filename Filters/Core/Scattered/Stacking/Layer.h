#ifndef BoundedSurfaces_Core_Scattered_Stacking_Layer_h
#define BoundedSurfaces_Core_Scattered_Stacking_Layer_h

#include "Core/Scattered/Interpolate.h"

namespace bounded
{

/// One array of a stack. All layers have the same rows, though each may lack some.
struct Layer
{
  bool Has(std::size_t row) const { return !std::isnan(this->Data.Layout.Rows[row].X); }
  /// NaN where the layer has no datum.
  double Level(std::size_t row) const
  {
    return this->Has(row) ? this->Data.Values[row] : NotANumber;
  }

  std::string Name;
  Rows Data;
};

/// The position of each row in which any layer has a datum, and NaN for the others.
inline Buffer<Vector2> PositionsOfStack(const std::vector<Layer>& layers)
{
  Buffer<Vector2> positions = layers.front().Data.Layout.Rows;
  for (const Layer& layer : layers)
  {
    for (std::size_t row = 0; row < positions.size(); ++row)
    {
      positions[row] = layer.Has(row) ? layer.Data.Layout.Rows[row] : positions[row];
    }
  }
  return positions;
}

/// The same rows over their convex hull, whatever the domain was.
inline TriangulationInput OverConvexHull(const TriangulationInput& layout)
{
  TriangulationInput plain;
  plain.Rows = layout.Rows;
  plain.Rounding = layout.Rounding;
  plain.NormalizeAxes = layout.NormalizeAxes;
  plain.MergeTolerance = layout.MergeTolerance;
  return plain;
}

/// The same rows, to be merged into sites but not triangulated.
inline TriangulationInput WithoutTriangles(const TriangulationInput& layout)
{
  TriangulationInput plain = OverConvexHull(layout);
  plain.SitesOnly = true;
  return plain;
}

}

#endif
