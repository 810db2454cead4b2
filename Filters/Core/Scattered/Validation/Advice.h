#ifndef BoundedSurfaces_Core_Scattered_Validation_Advice_h
#define BoundedSurfaces_Core_Scattered_Validation_Advice_h

// What looks wrong with an input, where only the user can decide. Each test is made to stay silent
// on ordinary surveys. All are collective, and give the same words on every rank.

#include "Core/Common/Message.h"
#include "Core/Scattered/Bounds/Bounds.h"
#include "Core/Scattered/Surface/Spline.h"

#include <functional>
#include <string>
#include <vector>

namespace bounded
{

/// Follows a remedy that is a property of the reader. Only ParaView's users know of a reader.
inline Term InTheReader()
{
  return { "aside", " in the Scattered Points Reader" };
}

/// Codes for missing data among the values of all sites, in any dimension. `describe` gives a
/// site's position; of several with a code, the first is named. Not collective.
Advice AdviseOnMissingCodes(
  const Buffer<double>& values, const std::function<std::string(Index site)>& describe);

/// Codes for missing data, and data that are all below a lower bound of 0. `range` is that of all
/// `values`.
Advice AdviseOnValues(const TriangulatedSites& triangulated, const Buffer<double>& values,
  Interval range, const Bound& lower, Executor& executor, Team& team);

/// Rows at one position that differ widely, and by more than their noise explains. The arrays hold
/// the extremes of each site's rows, and their largest known standard deviation.
Advice AdviseOnMerging(const TriangulatedSites& triangulated, const Buffer<double>& least,
  const Buffer<double>& most, const Buffer<double>& noise, Executor& executor, Team& team);

/// A stray site and, if the coordinates `mayBeDegrees`, their distortion and their seam.
Advice AdviseOnPositions(
  const TriangulatedSites& triangulated, bool mayBeDegrees, Executor& executor, Team& team);

/// For sites in the box `all`, if they look like longitude and latitude.
Advice AdviseOnDegrees(
  const TriangulatedSites& triangulated, const Box& all, Executor& executor, Team& team);

/// What a surface through every datum suffers from: repeated readings, and axes in different units.
Advice AdviseOnSpacing(const TriangulatedSites& triangulated, const HermiteData& data,
  Interval range, Executor& executor, Team& team);

}

#endif
