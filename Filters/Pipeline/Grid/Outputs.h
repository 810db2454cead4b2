#ifndef BoundedSurfaces_Pipeline_Grid_Outputs_h
#define BoundedSurfaces_Pipeline_Grid_Outputs_h

#include "Core/Grid/Interpolate.h"
#include "Pipeline/Grid/Frame.h"
#include "Pipeline/Output/OutputArrays.h"
#include "Pipeline/Output/OutputWriter.h"
#include "Pipeline/Output/Report.h"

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
  Lift Height;
  bool WithGradients;
};

/// For a scene's surfaces, with none added yet.
OutputArrays ArraysFor(const Scene& scene, std::size_t points);

/// One surface's values, and its gradients if they are asked for.
class Columns
{
public:
  /// Adds them to `arrays`. `named` is one of the scene's surfaces.
  Columns(const Scene& scene, const NamedSurface& named, OutputArrays& arrays);

  /// May be called from several threads.
  void Set(std::size_t point, double value, Vector2 gradient) const;

  double* Values;

private:
  double* Gradients;
  const Frame& Space;
};

// The surfaces' windows must hold the cells and a Halo around them.
void WriteSurface(const Scene& scene, const Extent& cells);
void WriteSites(const Scene& scene, const Extent& cells);
void WriteBezierCells(const Scene& scene, const Extent& cells);

/// The cells under some pixels of the image with `refinement`.
Extent CellsUnder(const Frame& frame, OutputKind kind, int refinement, const Extent& pixels);

/// `image` is the whole refined extent.
void WriteImage(const Scene& scene, const FlatExtent& image, const Extent& pixels);
void WriteRectilinearGrid(const Scene& scene, const FlatExtent& image, const Extent& pixels);

/// `cells` are those that this rank answers for. Collective.
void WriteProbe(const Scene& scene, const Extent& cells, std::vector<Report>& reports);

}

#endif
