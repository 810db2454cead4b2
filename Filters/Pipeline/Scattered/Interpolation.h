#ifndef BoundedSurfaces_Pipeline_Scattered_Interpolation_h
#define BoundedSurfaces_Pipeline_Scattered_Interpolation_h

#include "Core/Scattered/Sampling/Columns.h"
#include "Core/Scattered/Stack.h"
#include "Pipeline/Report.h"
#include "Pipeline/Scattered/Request.h"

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

  /// The data's sites. For kriging they are not the surface's.
  const std::shared_ptr<CachedTriangulation>& Data() const
  {
    return this->Kriged ? this->Kriged->Data : this->Triangulated;
  }
};

/// Scalars first. Collective.
std::vector<Interpolant> InterpolateArrays(const Job& job, const ScatteredRequest& request,
  TriangulationCache& triangulations, KrigedFieldCache& fields);

}

#endif
