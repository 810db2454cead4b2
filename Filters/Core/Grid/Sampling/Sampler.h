#ifndef BoundedSurfaces_Core_Grid_Sampling_Sampler_h
#define BoundedSurfaces_Core_Grid_Sampling_Sampler_h

#include "Core/Grid/Certificate/Certificate.h"
#include "Core/Grid/Sampling/Stations.h"

namespace bounded::grid
{

/// Evaluates a certified surface, keeping the latest cell's patch. One for each thread.
class Sampler
{
public:
  explicit Sampler(const CertifiedSurface& surface)
    : Sampled(*surface)
  {
  }

  /// Goes to a point; false if it is outside or in a hole. The rim of a hole is not in it.
  bool MoveTo(Station x, Station y);

  double Value() const;

  /// Per unit length along the axes.
  Vector2 Gradient() const;

  /// The control values for Value and Gradient, at a point that has an ordinate. The gradient is
  /// a polynomial on even axes only.
  Sample Ordinate() const;

  /// The value and, if asked for, the gradient at a point; NaN where MoveTo fails.
  Sample At(Station x, Station y, bool withGradient);

private:
  /// Within the limits of the current cell; see SnapOrReject.
  double Snapped(double value) const;

  const Surface& Sampled;
  std::size_t Loaded = std::numeric_limits<std::size_t>::max();
  Patch Current{};
  Station X{};
  Station Y{};
};

}

#endif
