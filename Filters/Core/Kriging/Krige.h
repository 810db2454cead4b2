#ifndef BoundedSurfaces_Core_Kriging_Krige_h
#define BoundedSurfaces_Core_Kriging_Krige_h

// The way in for bounded kriging.

#include "Core/Kriging/Field/FieldCache.h"
#include "Core/Kriging/Sites/Covariates.h"
#include "Core/Scattered/Interpolate.h"

namespace bounded
{

namespace kriging
{
class MappedField;
}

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
  /// The logarithms are kriged. The noise and the model are then theirs, and the bounds are not.
  bool Logarithms = false;
  kriging::Covariates Drift{};
};

/// What kriging adds to an Interpolation, whose sites are then the support sites. Its findings and
/// its Residuals are still those of the data.
struct KrigingFindings
{
  std::shared_ptr<CachedTriangulation> Data;
  std::shared_ptr<const kriging::MappedField> Field;
  KrigingModel Model;
  /// The certified surface against the data.
  Misfit DataMisfit;
  /// The largest difference between it and the field, held to the bounds, at the centroids and the
  /// edges' midpoints of all triangles.
  double MeshError = 0;
  bool Logarithmic = false;
  /// Of logarithms with zeros among the data: the least value above 0, if there is one.
  std::optional<double> LeastPositive;
  /// For each covariate.
  std::vector<double> CovariateSlopes;
  /// Clauses for the Summary.
  std::vector<std::string> Remarks;

  /// At points of the plane.
  Buffer<StandardError> StandardErrors(const Buffer<Vector2>& points, Executor& executor) const;
  /// The probability that the field is above the threshold, whatever the bounds.
  Buffer<double> Exceedances(const Buffer<Vector2>& points, const Buffer<StandardError>& errors,
    double threshold, Executor& executor) const;
  std::vector<kriging::VariogramLag> Variogram() const;
};

/// The certified surface that approximates the rows' kriged field, or an Error. Collective.
std::pair<Interpolation, KrigingFindings> Krige(Rows rows, const ScatteredOptions& options,
  const KrigingOptions& choices, TriangulationCache& triangulations, KrigedFieldCache& fields,
  Executor& executor, Team& team);

/// An upper estimate of the bytes that Krige takes on each rank for this many rows on all, beside
/// those of its mesh.
double KrigingMemory(double rows, int ranks);

}

#endif
