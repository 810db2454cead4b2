#ifndef BoundedSurfaces_Driver_Scattered_Fit_h
#define BoundedSurfaces_Driver_Scattered_Fit_h

#include "Driver/Scattered/CurvatureCache.h"
#include "Driver/Scattered/Interpolant.h"
#include "Driver/Scattered/Reader.h"
#include "Driver/Scattered/Workload.h"

namespace bounded
{

/// What may be used again by the next update.
struct FitCaches
{
  void ForgetUnused()
  {
    this->Triangulations.ForgetUnused();
    this->Fields.ForgetUnused();
    this->Curvatures.ForgetUnused();
  }

  TriangulationCache Triangulations;
  KrigedFieldCache Fields;
  CurvatureCache Curvatures;
};

/// The one way from a request and a source to certified surfaces and their reports. All its
/// methods are collective.
class ScatteredFit
{
public:
  /// Checks the request, and finds the plane and the domain. It refers to `means` and `source`.
  ScatteredFit(const Means& means, ScatteredRequest request, const ScatteredSource& source);
  ScatteredFit(const ScatteredFit&) = delete;
  ScatteredFit& operator=(const ScatteredFit&) = delete;

  const ScatteredRequest& Request() const { return this->Asked; }
  const Plane& Frame() const { return this->Reader.Frame(); }

  /// What ImageBounds default to: a box around the sites, their cells and the outline, with any
  /// Margin.
  Box DefaultImageBox() const;

  /// Gives the request for an Image its final ImageBounds and ImageDimensions; see FitPixels.
  void PlaceImage(const Box& defaultBox);

  /// One for each of the request's Arrays.
  std::vector<Interpolant> Run(FitCaches& caches);

  /// The bytes that the caches keep after Run.
  double KeptBytes() const { return this->Kept; }

private:
  void ReadDomain();
  void CoverCells();
  Box Cover(const Buffer<Vector2>& sites) const;
  void RequireMemory(std::int64_t supportSites);
  void BlameOutlineForSize(const std::function<void()>& work) const;

  std::vector<Interpolant> FitArrays(FitCaches& caches);
  std::vector<Interpolant> FitLayers(FitCaches& caches);
  Interpolant Build(
    std::size_t which, Rows rows, const ScatteredOptions& options, FitCaches& caches);
  Interpolant BuildKriged(Rows rows, const ScatteredOptions& options, FitCaches& caches);
  Interpolant BuildCurvature(
    std::size_t which, Rows rows, const ScatteredOptions& options, FitCaches& caches);
  void Finish(std::size_t which, std::int64_t skipped, Interpolant& result) const;

  const Means& With;
  const ScatteredSource& Source;
  ScatteredRequest Asked;
  ScatteredReader Reader;
  /// Around the cells whose centres are the sites; empty for points.
  Box Cells;
  bool BoundaryIsUnused = false;
  Advice Misplacements;
  Workload Load;
  double Kept = 0;
};

}

#endif
