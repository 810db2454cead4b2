#ifndef BoundedSurfaces_Core_Scattered_Krige_h
#define BoundedSurfaces_Core_Scattered_Krige_h

// The way in for bounded kriging.

#include "Core/Scattered/Interpolate.h"
#include "Core/Scattered/Kriging/Field/FieldCache.h"

namespace bounded
{

using kriging::Anisotropy;
using kriging::KrigingModel;
using kriging::KrigingSettings;
using kriging::StandardError;
using kriging::TrendMode;

struct KrigingOptions
{
  KrigingSettings Settings;
  /// Whether the data's own triangles are wanted, even if the domain does not need them.
  bool TriangulateData = false;
  /// Called on each rank with the number of sites that the mesh would have on all, again and again
  /// as it is refined. It may throw.
  std::function<void(std::int64_t)> RequireRoom = [](std::int64_t /*sites*/) {};
};

/// What kriging adds to an Interpolation, whose sites are then the support sites. Its findings and
/// its Residuals are still those of the data.
struct KrigingFindings
{
  std::shared_ptr<CachedTriangulation> Data;
  std::shared_ptr<const kriging::KrigedField> Field;
  KrigingModel Model;
  /// The certified surface against the data.
  Misfit DataMisfit;
  /// The largest difference that was found between it and the field, held to the bounds.
  double MeshError = 0;

  /// At points of the plane.
  Buffer<StandardError> StandardErrors(const Buffer<Vector2>& points, Executor& executor) const;
};

/// The certified surface that carries the rows' kriged field, or an Error. Collective.
std::pair<Interpolation, KrigingFindings> Krige(Rows rows, const ScatteredOptions& options,
  const KrigingOptions& choices, TriangulationCache& triangulations, KrigedFieldCache& fields,
  Executor& executor, Team& team);

/// An upper estimate of the bytes that Krige takes on each rank for this many rows on all, beside
/// those of its mesh.
double KrigingMemory(double rows, int ranks);

}

#endif
