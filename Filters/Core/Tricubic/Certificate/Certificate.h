#ifndef BoundedSurfaces_Core_Tricubic_Certificate_Certificate_h
#define BoundedSurfaces_Core_Tricubic_Certificate_Certificate_h

#include "Core/Tricubic/Admission.h"
#include "Core/Tricubic/Spline.h"

namespace bounded::tricubic
{

/// A spline that is proven to keep its promise. The samplers take nothing else.
class CertifiedSpline
{
public:
  /// Writes out the 4^n Bernstein ordinates of each cell, and judges by them alone: a polynomial
  /// lies between its ordinates, and its derivative between their differences. Of a cell with a
  /// hole, it proves the edges and faces that have none. Throws CertificateError.
  CertifiedSpline(Spline spline, const Promise& promise, Executor& threads);

  const Spline& operator*() const { return this->Proven; }
  const Spline* operator->() const { return &this->Proven; }
  const Promise& Promised() const { return this->Kept; }
  /// Encloses all its values; empty if it has none.
  Interval Range() const { return this->Enclosure; }
  bool HasHoles() const { return this->Holes; }

private:
  Spline Proven;
  Promise Kept;
  Interval Enclosure;
  bool Holes = false;
};

}

#endif
