#ifndef BoundedSurfaces_Core_Scattered_Bounds_Bounds_h
#define BoundedSurfaces_Core_Scattered_Bounds_Bounds_h

#include "Core/Common/Message.h"
#include "Core/Scattered/Bounds/Expression.h"
#include "Core/Scattered/Triangulation/TriangulatedSites.h"

namespace bounded
{

enum class BoundMode
{
  None,
  Constant,
  DataRange,
  LocalRange,
  Expression,
  Array,
  /// Stands for Constant 0 or None; see ResolveDataSign.
  DataSign
};

struct Bound
{
  BoundMode Mode = BoundMode::None;
  /// For Constant and Expression, in site coordinates.
  Polynomial Formula;
  /// For Expression: what Formula was expanded from.
  Expression Typed{};

  bool Curved() const
  {
    return this->Mode == BoundMode::Expression || this->Mode == BoundMode::Array;
  }
};

/// One array's numbers, usually at each site of the data.
struct Observations
{
  Buffer<double> Values;
  /// For the bound mode Array.
  Buffer<double> Lower;
  Buffer<double> Upper;
  /// In site coordinates; empty if they are to be estimated.
  Buffer<Vector2> Gradients;
};

/// The bounds that are not curved. `dataRange` is what the mode DataRange stands for.
Limits LimitsOf(const Bound& lower, const Bound& upper, Interval dataRange);

/// Replaces the mode DataSign. Below it is 0 if no datum is negative. Above it is 0 if none is
/// positive and some are negative.
void ResolveDataSign(Bound& lower, Bound& upper, Interval dataRange);

/// Throws InputError for a pair of bounds that no data could be served with.
void RequireCompatible(const Bound& lower, const Bound& upper);

/// Moves each value that is beyond a bound onto it, and counts those on all ranks. `rows` has the
/// numbers of the rows that `triangulated` has Routed here. Throws InputError for bounds that
/// cross. Collective.
std::int64_t ClampRows(Observations& rows, const TriangulatedSites& triangulated,
  const Bound& lower, const Bound& upper, Executor& executor, Team& team);

/// Throws InputError, with any `advice`, for sites whose values are beyond their bounds, and for
/// bounds that cross. A value that misses an expression only by rounding is put on it. Collective.
void RequireWithinBounds(Observations& observed, const TriangulatedSites& triangulated,
  const Bound& lower, const Bound& upper, Executor& executor, Team& team,
  const Message& advice = {});

/// Over this rank's values.
Interval RangeOf(const Buffer<double>& values, Executor& executor);

}

#endif
