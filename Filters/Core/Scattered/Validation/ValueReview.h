#ifndef BoundedSurfaces_Core_Scattered_Validation_ValueReview_h
#define BoundedSurfaces_Core_Scattered_Validation_ValueReview_h

// The part of the review that needs no surface, and is the same in any dimension.

#include "Core/Common/Message.h"
#include "Core/Scattered/Validation/SiteValues.h"

#include <algorithm>
#include <optional>

namespace bounded
{

/// The data of a method that makes one model of them all. It may miss sites, and one site may
/// change it far away, so more can go wrong than on the data's triangles.
struct ModelledValues
{
  SiteValues Sites;
  /// Faults, break lines or a shore, across which neighbours may well differ.
  bool HasLines = false;
  bool HasFaults = false;
  /// The value of a shore that is the only line.
  std::optional<double> OnlyShore;
  /// Why the surface misses the data, if the method knows.
  Advice CausesOfMisfit;

  /// The method's own remedies, without a cause; each may be empty.
  Message ForSkew;
  Message ForMissedSites;
};

/// In ranges of the data. Among the sites, good maps of real surveys go a tenth beyond them, and in
/// the corners of a box three tenths. Under logarithms or with covariates, a true peak may go much
/// further.
constexpr double FalsePeakAmongSites = 0.2;
constexpr double FalsePeakInBox = 1.0 / 3;
constexpr double FalsePeakOfAnyMap = 1;
/// Fewer sites than this miss more of the true range, about as the root of their number.
constexpr double SitesThatShowRange = 60;

inline double FalsePeakFor(double share, std::size_t sites)
{
  return share * std::sqrt(std::max(1.0, SitesThatShowRange / static_cast<double>(sites)));
}

Advice WithRemedies(Advice advice, const Message& remedies);

/// What is wrong with the values. Skew also looks like an outlier, and that like any other misfit,
/// so only the first is named.
Advice ReviewValues(const ModelledValues& model, const Neighbourhoods& around);

/// Fractions that are `mapped` beyond 1, or percentages beyond 100. Of the sites' values, the
/// highest few are enough; `values` is the range of all.
Advice AdviseOnFractions(const SiteValues& sites, Interval values, Interval mapped);

}

#endif
