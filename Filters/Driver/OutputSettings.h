#ifndef BoundedSurfaces_Driver_OutputSettings_h
#define BoundedSurfaces_Driver_OutputSettings_h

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

  OutputKind Kind;
  int Refinement;
  double HeightScale;
  bool ComputeGradient;
  /// For Volumes.
  double Level;
};

}

#endif
