#ifndef BoundedSurfaces_Driver_OutputSettings_h
#define BoundedSurfaces_Driver_OutputSettings_h

#include "Core/Common/Geometry.h"

#include <algorithm>
#include <cmath>

namespace bounded
{

enum class OutputKind
{
  Surface,
  Image,
  Probe,
  BezierCells,
  Sites,
  RectilinearGrid,
  Volumes,
  Variogram
};

inline bool IsTable(OutputKind kind)
{
  return kind == OutputKind::Volumes || kind == OutputKind::Variogram;
}

/// Whether an output has an extent.
inline bool IsStructured(OutputKind kind)
{
  return kind == OutputKind::Image || kind == OutputKind::RectilinearGrid;
}

enum class HeightMode
{
  Value,
  Flat,
  Relief
};

/// A point lies Scale * (value - Base) off the plane.
struct Lift
{
  double operator()(double value) const { return this->Scale * (value - this->Base); }

  double Scale;
  double Base;
};

/// What every filter's output properties say.
struct OutputSettings
{
  bool WithGradients() const { return this->ComputeGradient || this->Kind == OutputKind::Sites; }

  /// Refinement, if it is set. Else the most segments per edge, up to `most`, that turn `count`
  /// vertices or cells into no more than about `points`.
  int SegmentsFor(double points, double count, int most) const
  {
    const double affordable = std::sqrt(points / std::max(1.0, count));
    return this->Refinement > 0 ? this->Refinement
                                : static_cast<int>(std::clamp<double>(affordable, 1, most));
  }

  /// For a map with this range of values, and this longer side.
  Lift LiftFor(Interval values, double side) const
  {
    if (this->Heights == HeightMode::Value)
    {
      return { this->HeightScale, 0 };
    }
    // Enough to see the shape, and too little for peaks to hide what is behind them.
    constexpr double shareOfSide = 0.2;
    const double scale = this->HeightScale * shareOfSide * side / values.Width();
    // Equal values may differ by the rounding that a certified range allows for.
    const bool level = !(values.Width() > 1e-12 * values.Magnitude() && std::isfinite(scale));
    return this->Heights == HeightMode::Flat || level ? Lift{ 0, 0 } : Lift{ scale, values.Low };
  }

  OutputKind Kind;
  int Refinement;
  double HeightScale;
  bool ComputeGradient;
  /// For Volumes.
  double Level;
  HeightMode Heights = HeightMode::Value;
};

}

#endif
