#ifndef BoundedSurfaces_Core_Kriging_KrigeInSpace_h
#define BoundedSurfaces_Core_Kriging_KrigeInSpace_h

// The way in for kriging in three dimensions. Each rank does all of it, on the rows of all.

#include "Core/Kriging/Field/FieldCache.h"
#include "Core/Kriging/Space/BoundedField.h"
#include "Core/Kriging/Space/Globe.h"
#include "Core/Kriging/Space/Review.h"
#include "Core/Scattered/Admission.h"
#include "Core/Scattered/Validation/Advice.h"
#include "Core/Scattered/Validation/Degrees.h"

namespace bounded::kriging
{

/// All numbers are finite.
struct SpatialRows
{
  Buffer<Vector3> Positions;
  Buffer<double> Values;
  /// Each row's standard deviation, if that is known.
  std::optional<Buffer<double>> Noise{};
};

struct SpatialOptions
{
  SettingsIn<3> Settings;
  Bound Lower = Bound();
  Bound Upper = Bound();
  bool ClampData = false;
  bool CrossValidate = false;
  bool Logarithms = false;
  /// The positions are CanonicalDegrees, and the field is one of points OnSphere.
  bool OnGlobe = false;
};

struct SpatialKriging
{
  std::shared_ptr<const BoundedField> Field;
  /// The rows' distinct positions, sorted, and their values.
  Buffer<Vector3> Sites;
  Buffer<double> Values;
  std::int64_t ClampedRows = 0;
  Misfit DataMisfit;
  /// Datum less prediction, from the other sites or the other holes.
  std::optional<Buffer<double>> Residuals;
  std::optional<Misfit> CrossValidation;
  /// 0 if the sites lie in none.
  std::int64_t Holes = 0;
  /// Clauses for the Summary.
  std::vector<std::string> Remarks;
  Advice Warnings;
};

/// The bounded field of the rows, or an Error.
SpatialKriging KrigeInSpace(
  SpatialRows rows, const SpatialOptions& options, FieldCache<3>& fields, Executor& executor);

/// An upper estimate of the bytes that it takes for this many rows, with all patches solved.
double SpatialKrigingMemory(double rows);

}

#endif
