#ifndef BoundedSurfaces_Core_Common_Rounding_h
#define BoundedSurfaces_Core_Common_Rounding_h

// What rounding may cost. Each figure is relative to the magnitude of one patch's ordinates, so a
// huge value loosens nothing beyond the patches that it is part of.

#include "Core/Common/Geometry.h"

namespace bounded
{

/// A limiter leaves a violation this small alone: an ordinate is a few operations away from a value
/// and a gradient, and the gradient a few dozen from the data.
inline double LimiterSlack(double magnitude)
{
  return 48 * Epsilon * magnitude;
}

/// By how much a patch may pass its bound and still be proven: 1e-13 of its magnitude. Each of up
/// to 120 bisections takes means three deep and so costs 1.5 Epsilon, once in the limiter and once
/// in the proof; the rest is for the limiter's slack. Subnormal numbers round by a fixed step
/// instead.
inline double RoundingAllowance(double magnitude)
{
  constexpr double roundings = 450;
  return std::max(
    roundings * Epsilon * magnitude, roundings * std::numeric_limits<double>::denorm_min());
}

/// How far outside its bound a sample of a proven patch can be: the allowance, and as much again
/// for evaluating.
inline double SampleAllowance(double magnitude)
{
  return 2 * RoundingAllowance(magnitude);
}

/// Throws the CertificateError for a sample that is `excess` outside its proven bound.
[[noreturn]] void RejectSample(double excess);

/// Puts a sample that rounding has left just outside its proven range onto it. Further out than
/// `allowance`, it is an error.
inline double SnapOrReject(double value, Interval range, double allowance)
{
  const double inside = range.Nearest(value);
  if (std::abs(inside - value) > allowance)
  {
    RejectSample(std::abs(inside - value));
  }
  return inside;
}

}

#endif
