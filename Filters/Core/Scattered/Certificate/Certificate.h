#ifndef BoundedSurfaces_Core_Scattered_Certificate_Certificate_h
#define BoundedSurfaces_Core_Scattered_Certificate_Certificate_h

#include "Core/Scattered/Sites/Scaling.h"
#include "Core/Scattered/Surface/Surface.h"
#include "Core/Scattered/Triangulation/Region.h"

namespace bounded
{

/// Defined by the tests alone, to show what the samplers do with a surface that is spoiled.
struct CertificateBypass;

/// One triangle of a surface, on which the bounds are proven. The surface must outlive it.
class CertifiedTriangle
{
public:
  const Surface& Whole;
  const Index Number;

private:
  friend class CertifiedSurface;
  friend struct CertificateBypass;
  friend CertifiedTriangle CertifyTriangle(
    const Surface& surface, Index triangle, const Scaling& axes);

  CertifiedTriangle(const Surface& surface, Index triangle)
    : Whole(surface)
    , Number(triangle)
  {
  }
};

/// A surface whose bounds are proven. Only Certify makes one, nothing can change it, and the
/// samplers take nothing else.
class CertifiedSurface
{
public:
  const Surface& operator*() const { return this->Proven; }
  const Surface* operator->() const { return &this->Proven; }

  CertifiedTriangle Triangle(Index triangle) const { return { this->Proven, triangle }; }

  /// Encloses the values on all ranks, to within RangeTolerance.
  Interval Range() const { return this->Values; }

  /// Encloses every sample: Range, widened by the rounding of evaluation where no bound holds it.
  Interval SampleRange() const { return this->Samples; }

private:
  friend struct CertificateBypass;
  friend CertifiedSurface Certify(Surface surface, const Region& region, Interval attained,
    const Scaling& axes, Executor& executor, Team& team);

  CertifiedSurface(Surface surface, Interval range, Interval samples = {})
    : Proven(std::move(surface))
    , Values(range)
    , Samples(samples)
  {
  }

  Surface Proven;
  Interval Values;
  Interval Samples;
};

/// Proves from the finished ordinates alone that the surface keeps its bounds, to within
/// RoundingAllowance. Throws CertificateError otherwise, or InputError if polynomial bounds cross
/// between the sites.
///
/// `attained` must be values that the surface takes. The result depends neither on the threads nor
/// on the ranks. Collective.
CertifiedSurface Certify(Surface surface, const Region& region, Interval attained,
  const Scaling& axes, Executor& executor, Team& team);

/// The same proof, for a surface of which only one triangle is to be sampled.
CertifiedTriangle CertifyTriangle(const Surface& surface, Index triangle, const Scaling& axes);

}

#endif
