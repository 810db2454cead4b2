#ifndef BoundedSurfaces_Core_Scattered_Interpolate_h
#define BoundedSurfaces_Core_Scattered_Interpolate_h

// The way in for scattered sites.

#include "Core/Common/Message.h"
#include "Core/Common/Misfit.h"
#include "Core/Scattered/Certificate/CertifiedFit.h"
#include "Core/Scattered/Triangulation/TriangulationCache.h"

namespace bounded
{

/// One array's input on this rank, in plane coordinates.
struct Rows
{
  /// With NaN for each row in which anything needed is not finite.
  TriangulationInput Layout;
  Buffer<double> Values;
  /// For the bound mode Array.
  Buffer<double> Lower;
  Buffer<double> Upper;
  /// For kriging, each row's standard deviation, if that is known; then on all ranks. Rows at one
  /// position are then averaged by their precision.
  std::optional<Buffer<double>> Noise;
  /// Along the plane's axes, if they are given; then on all ranks, also those without rows.
  std::optional<std::array<Buffer<double>, 2>> Gradients;
};

struct ScatteredOptions
{
  /// An Expression needs no Formula yet.
  FitSettings Fitting;
  bool ClampData = false;
  /// Not set if duplicates are an error.
  std::optional<MergeRule> Duplicates = MergeRule::Average;
  bool CrossValidate = false;
  /// False if the coordinates are known to be lengths.
  bool MayBeDegrees = true;
};

/// Throws InputError for options that no rows could be served with.
void RequireSensible(const ScatteredOptions& options, const TriangulationInput& layout);

/// What was found on the way, over all ranks.
struct ScatteredFindings
{
  /// With Data Sign resolved, and expressions expanded.
  FitSettings Fitting;
  Interval DataRange;
  std::int64_t ClampedSites = 0;
  /// See Validation/Advice.h.
  std::vector<Message> Advice;
  std::int64_t LimitedSites = 0;
  std::int64_t SitesOutsideDomain = 0;
  std::int64_t FallbackTriangles = 0;
  std::optional<Misfit> CrossValidation;
};

struct Interpolation
{
  /// Shared with the cache, and with the arrays that lack the same rows.
  std::shared_ptr<CachedTriangulation> Triangulated;
  /// For the samplers in Sampling/.
  CertifiedSurface Certified;
  /// For each site of the domain, whether the bounds changed its gradient.
  Buffer<std::uint8_t> Limited;
  /// Datum less prediction at each site of the data, if cross-validated.
  std::optional<Buffer<double>> Residuals;
  ScatteredFindings Findings;
};

/// The rows' numbers at the sites, within their bounds, or an Error. Sets the first four of the
/// findings. Collective.
Observations Admit(Rows rows, const ScatteredOptions& options,
  const TriangulatedSites& triangulated, ScatteredFindings& findings, Executor& executor,
  Team& team);

/// The certified surface through the rows, or an Error. Collective.
Interpolation Interpolate(Rows rows, const ScatteredOptions& options, TriangulationCache& cache,
  Executor& executor, Team& team);

}

#endif
