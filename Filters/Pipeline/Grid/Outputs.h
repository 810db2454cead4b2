#ifndef BoundedSurfaces_Pipeline_Grid_Outputs_h
#define BoundedSurfaces_Pipeline_Grid_Outputs_h

#include "Core/Grid/Interpolate.h"
#include "Pipeline/Grid/Frame.h"
#include "Pipeline/Report.h"

#include <vtkPointData.h>

namespace bounded::grid
{

/// The certified surface of one array.
struct NamedSurface
{
  std::string Name;
  CertifiedSurface Certified;
};

/// What the outputs are made from. The first surface gives the shape.
struct Scene
{
  const Job& Task;
  const Frame& Space;
  std::vector<NamedSurface> Surfaces;
  int Refinement;
  double HeightScale;
  bool WithGradients;
};

/// A surface's output arrays, not yet filled.
class SurfaceArrays
{
public:
  SurfaceArrays(const Scene& scene, const NamedSurface& named, std::size_t points);

  /// May be called from several threads.
  void Set(std::size_t point, double value, Vector2 gradient) const;

  /// Adds them to the output; the first surface's values become the active scalars.
  void Attach() const;

  /// Values, and gradients if there are any.
  std::vector<vtkSmartPointer<vtkDoubleArray>> All;
  double* Values;

private:
  const Scene& Whole;
  double* Gradients = nullptr;
};

/// The name for an array of our own, with underscores added while a surface has it.
std::string OwnName(const Scene& scene, std::string name);

// The surfaces' windows must hold the cells and a Halo around them.
void WriteSurface(const Scene& scene, const Extent& cells);
void WriteSites(const Scene& scene, const Extent& cells);
void WriteBezierCells(const Scene& scene, const Extent& cells);

/// The cells under some pixels of the image with `refinement`.
Extent CellsUnder(const Frame& frame, int refinement, const Extent& pixels);

/// `image` is the whole refined extent.
void WriteImage(const Scene& scene, const FlatExtent& image, const Extent& pixels);

/// `cells` are those that this rank answers for. Collective.
void WriteProbe(const Scene& scene, const Extent& cells, std::vector<Report>& reports);

}

#endif
