#ifndef BoundedSurfaces_Driver_Scattered_CurvatureCache_h
#define BoundedSurfaces_Driver_Scattered_CurvatureCache_h

#include "Core/Curvature/MinimumCurvature.h"
#include "Driver/Means.h"

namespace bounded
{

/// Keeps the minimum-curvature fits of the latest update, so that a change of the output alone
/// solves nothing. Like TriangulationCache, it compares all that a fit depends on, bit for bit.
class CurvatureCache
{
public:
  /// As MinimizeCurvature. Collective.
  std::pair<Interpolation, CurvatureFindings> Get(Rows rows, const ScatteredOptions& options,
    CurvatureOptions curvature, TriangulationCache& triangulations, const Means& means);

  /// Ends an update. One that got no fit forgets nothing.
  void ForgetUnused();

private:
  struct Entry
  {
    std::string Key;

    std::pair<Interpolation, CurvatureFindings> Fit;
  };

  std::vector<std::shared_ptr<const Entry>> Earlier;
  std::vector<std::shared_ptr<const Entry>> Used;
};

}

#endif
