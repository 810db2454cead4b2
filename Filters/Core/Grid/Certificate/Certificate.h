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
  /// A lower bound of the derivative along the promised diagonals, per unit length.
  double Slope = Infinity;
  /// The cells that Slope is about.
  std::int64_t SlopedCells = 0;
};

/// Proves a surface's promise from its ordinates alone, or throws CertificateError. `data` is the
/// range of the values at the cells' corners. Collective.
Certificate Certify(const Surface& surface, Interval data, const Division& division);

}

#endif
