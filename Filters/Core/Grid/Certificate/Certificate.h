#ifndef BoundedSurfaces_Core_Grid_Certificate_Certificate_h
#define BoundedSurfaces_Core_Grid_Certificate_Certificate_h

#include "Core/Grid/Surface/Surface.h"

namespace bounded::grid
{

/// What was proven of a surface, over all ranks.
struct Certificate
{
  /// Encloses the surface.
  Interval Range;
  /// For people to read: Range, but an end that only rounding takes past the data is theirs.
  Interval Nominal;
  /// A lower bound of the derivative along the promised diagonals, or the one promised axis, per
  /// unit length.
  double Slope = Infinity;
  /// The cells that Slope is about.
  std::int64_t SlopedCells = 0;
};

/// Defined by the tests alone, to show what the samplers do with a surface that is spoiled.
struct CertificateBypass;

/// A surface whose promise is proven. Only Certify makes one, nothing can change it, and the
/// samplers take nothing else.
class CertifiedSurface
{
public:
  const Surface& operator*() const { return this->Proven; }
  const Surface* operator->() const { return &this->Proven; }

  const Certificate& Proof() const { return this->Findings; }

  /// See Surface::Over. Collective.
  CertifiedSurface Over(const Extent& window, const Division& division) const
  {
    return { this->Proven.Over(window, division), this->Findings };
  }

private:
  friend struct CertificateBypass;
  friend CertifiedSurface Certify(Surface surface, Interval data, const Division& division);

  CertifiedSurface(Surface surface, const Certificate& certificate)
    : Proven(std::move(surface))
    , Findings(certificate)
  {
  }

  Surface Proven;
  Certificate Findings;
};

/// Proves a surface's promise from its ordinates alone, or throws CertificateError. `data` is the
/// range of the values at the cells' corners. Collective.
CertifiedSurface Certify(Surface surface, Interval data, const Division& division);

}

#endif
