#ifndef BoundedSurfaces_Core_Scattered_Admission_h
#define BoundedSurfaces_Core_Scattered_Admission_h

// From the rows of the input to the numbers at the sites, for every scattered method. The rows are
// validated, then clamped, and then pooled at their sites.

#include "Core/Common/Message.h"
#include "Core/Common/Misfit.h"
#include "Core/Scattered/Scheme/Fit.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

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
  /// Each row's standard deviation, if that is known; then on all ranks. Rows at one position
  /// are then averaged by their precision.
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

/// Throws InputError for a bound of Local Range, which a `method` with a mesh of its own lacks.
void RejectLocalRange(const FitSettings& fitting, const std::string& method);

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
  /// With CrossValidation: the same for sites whose whole line or cluster is left out. See Gaps.h.
  std::optional<Misfit> GapValidation;
};

/// The rows' numbers at the sites, within their bounds, or an Error. Sets the first four of the
/// findings. Collective.
Observations Admit(Rows rows, const ScatteredOptions& options,
  const TriangulatedSites& triangulated, ScatteredFindings& findings, Executor& executor,
  Team& team);

/// Readings at about one place that differ by less than this share of the data's range are copies
/// of one, as files that were rounded differently give them. They tell nothing of the noise.
constexpr double CopyTolerance = 1e-4;

/// How a method that smooths takes the rows.
struct NoiseModel
{
  /// The standard deviation of all rows, unless they have their own; not set if it is to be found.
  std::optional<double> Level;
  /// The noise is that of the values' logarithms, so repeated readings are pooled as logarithms.
  bool Logarithms = false;
};

/// What the rows tell a method that smooths. The arrays have a number for each own site.
struct NoisyValues
{
  /// The logarithms, if those were asked for.
  Buffer<double> Values;
  /// Of each value's noise. If the noise is not known, they are relative to that of one reading.
  Buffer<double> Variances;
  bool NoiseKnown = false;
  /// If so, the standard deviation of each site's most precise reading.
  Buffer<double> ReadingNoise;
  /// If not, the squared differences of repeated readings from their site's mean, summed over all
  /// ranks, and their degrees of freedom.
  double Scatter = 0;
  std::int64_t Repeats = 0;
  /// For logarithms: at how many sites of all ranks a reading is 0. If at any, the offset is added
  /// to all values before their logarithms are taken.
  std::int64_t ZeroSites = 0;
  double LogOffset = 0;
  double LeastPositive = Infinity;
};

/// As Admit, and with what the rows tell of their noise. Collective.
std::pair<Observations, NoisyValues> AdmitNoisy(Rows rows, const NoiseModel& model,
  const ScatteredOptions& options, const TriangulatedSites& triangulated,
  ScatteredFindings& findings, Executor& executor, Team& team);

}

#endif
