#ifndef BoundedSurfaces_Core_Scattered_Krige_h
#define BoundedSurfaces_Core_Scattered_Krige_h

// The way in for bounded kriging.

#include "Core/Scattered/Interpolate.h"
#include "Core/Scattered/Kriging/FieldCache.h"

namespace bounded
{

struct KrigingOptions
{
  KrigingSettings Settings;
  /// Whether the data's own triangles are wanted, even if the domain does not need them.
  bool TriangulateData = false;
  /// Called on each rank with the number of support sites on all, before they are triangulated. It
  /// may throw.
  std::function<void(std::int64_t)> RequireRoom;
};

/// What kriging adds to an Interpolation, whose sites are then the support sites. Its findings and
/// its Residuals are still those of the data.
struct KrigingFindings
{
  std::shared_ptr<CachedTriangulation> Data;
  /// Around the data, with the margin of a BoundingBox.
  Box Extent;
  std::shared_ptr<const KrigedField> Field;
  KrigingModel Model;
  /// The certified surface against the data.
  Misfit DataMisfit;

  /// At points of the plane. Collective.
  Buffer<double> StandardErrors(
    const Buffer<Vector2>& points, Executor& executor, Team& team) const;
};

/// The certified surface that carries the rows' kriged field, or an Error. Collective.
std::pair<Interpolation, KrigingFindings> Krige(Rows rows, const ScatteredOptions& options,
  const KrigingOptions& kriging, TriangulationCache& triangulations, KrigedFieldCache& fields,
  Executor& executor, Team& team);

/// An upper estimate of the bytes that Krige takes for this many rows, before it has a mesh.
double KrigingMemory(double rows);

}

#endif
