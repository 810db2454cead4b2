#ifndef BoundedSurfaces_Pipeline_Tricubic_Volume_h
#define BoundedSurfaces_Pipeline_Tricubic_Volume_h

#include "Core/Tricubic/Sampling/Sampling.h"
#include "Pipeline/Grid/WholeGrid.h"

namespace bounded::tricubic
{

/// The input as the core sees it, and the way between the two. The core's axes are those of x, y
/// and z along which the input has more than one node.
class Volume
{
public:
  /// Throws InputError unless all the ranks' pieces are parts of one grid. Collective.
  explicit Volume(const Job& job);
  Volume(const Volume&) = delete;
  Volume& operator=(const Volume&) = delete;

  /// The segments per cell that the property Refinement stands for.
  int Refinement(int asked) const;

  /// The points of an extent of the grid with `refinement` segments for each cell; and back.
  Block BlockOf(const VtkExtent& extent, int refinement) const;
  VtkExtent ExtentOf(const Block& points, int refinement) const;

  /// Of that grid, if it is an image.
  grid::Placement Refined(int refinement) const;

  /// Of a point whose coordinates have the relative error `precision`. A flat grid takes its foot.
  Position Locate(const Vector3& point, double precision) const;

  /// One component of an array at the nodes that this rank wants, from whichever ranks hold them.
  /// Collective.
  Table Read(const std::string& name, int component, const Block& wanted, const Job& job) const;

  /// Whether the input has blanked cells, or cells that a finer block covers. Collective.
  bool HasBlankCells(const Job& job) const;

  /// The first corners of the cells between some nodes, or some points of a refined grid.
  Block CellsOf(Block nodes) const;

  /// NaN for those of the wanted cells that are blank. Collective.
  Table ReadBlankCells(const Block& wanted, const Job& job) const;

  grid::WholeGrid Whole;
  Grid Lattice;
  /// For each of the core's axes: which of x, y and z it is, and the gradient of its coordinate.
  std::vector<int> SpaceAxes;
  std::vector<Vector3> Duals;

private:
  Block SolidNodes(std::size_t piece, const Job& job) const;

  /// Of the numbers that `read` gives for each piece's nodes, or else for its cells.
  Table Collect(const std::function<Buffer<double>(vtkDataSet*)>& read, bool ofCells,
    const Block& wanted, const Job& job) const;
};

}

#endif
