#ifndef BoundedSurfaces_Core_Curvature_Input_h
#define BoundedSurfaces_Core_Curvature_Input_h

#include "Core/Curvature/Fit/Placement.h"
#include "Core/Curvature/MinimumCurvature.h"

namespace bounded::curvature
{

/// Noise below this share of the values' range is none: the mesh could not follow the data so
/// closely without a vertex at each site.
constexpr double LeastNoise = 1e-5;

/// All ranks' rows and lines, checked and in site coordinates.
struct AdmittedInput
{
  std::shared_ptr<CachedTriangulation> Data;
  ScatteredFindings Findings;
  /// Only the bounds are left in it.
  Observations Observed;
  Measurements Measured;
  /// The root mean square, if the noise is known.
  double GivenNoise = 0;
  bool HasLines = false;
  bool HasFaults = false;
  bool FillsBox = false;
  MeshSettings Meshing;
};

/// Throws InputError for settings or data that cannot be served. Collective.
AdmittedInput AdmitInput(Rows rows, ScatteredOptions options, CurvatureOptions curvature,
  TriangulationCache& triangulations, Executor& executor, Team& team);

}

#endif
