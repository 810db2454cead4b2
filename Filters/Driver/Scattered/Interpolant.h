#ifndef BoundedSurfaces_Driver_Scattered_Interpolant_h
#define BoundedSurfaces_Driver_Scattered_Interpolant_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Core/Scattered/Stack.h"

#include "Driver/Report.h"
#include "Driver/Scattered/Request.h"

namespace bounded
{

/// One array's certified surface.
struct Interpolant : Interpolation
{
  Embedding Space;
  Report Reported;
  std::optional<KrigingFindings> Kriged;
  /// Set if the surface is the thickness of a stacked layer; see SumLayers.
  std::optional<LayerFooting> RestsOn{};
  std::optional<CurvatureFindings> Curvature{};

  bool OnDataTriangles() const { return !this->Kriged && !this->Curvature; }

  /// The data's sites. They are the surface's only if it is OnDataTriangles.
  const std::shared_ptr<CachedTriangulation>& Data() const
  {
    return this->Kriged ? this->Kriged->Data
                        : (this->Curvature ? this->Curvature->Data : this->Triangulated);
  }
};

}

#endif
