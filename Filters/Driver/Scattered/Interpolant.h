#ifndef BoundedSurfaces_Driver_Scattered_Interpolant_h
#define BoundedSurfaces_Driver_Scattered_Interpolant_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Core/Scattered/Stack.h"
#include "Driver/Means.h"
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

/// Called with the number of sites in a scheme's own mesh. Throws MemoryRefusal if the work would
/// then not fit.
using MeshCheck = std::function<void(std::int64_t)>;

/// For a request that has Kriging. Collective.
Interpolant FitByKriging(const Means& means, const ScatteredRequest& request, Rows rows,
  const ScatteredOptions& fitting, kriging::Covariates covariates, const MeshCheck& check,
  TriangulationCache& triangulations, KrigedFieldCache& fields);

/// For a request that has Curvature. `options` bring the settings and the lines. With
/// `hasBoundary`, the user is told if it has no effect. Collective.
Interpolant FitByCurvature(const Means& means, const ScatteredRequest& request, Rows rows,
  const ScatteredOptions& fitting, CurvatureOptions options, bool hasBoundary,
  const MeshCheck& check, TriangulationCache& triangulations);

/// Samples the surface at points in space. Collective.
void ReadAtPoints(const Means& means, const Interpolant& interpolant, const PointSource& points,
  const Columns& columns);

}

#endif
