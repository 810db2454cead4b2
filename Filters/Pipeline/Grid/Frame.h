#ifndef BoundedSurfaces_Pipeline_Grid_Frame_h
#define BoundedSurfaces_Pipeline_Grid_Frame_h

#include "Core/Grid/Sites/Axis.h"
#include "Pipeline/Execution/Job.h"
#include "Pipeline/Grid/Extents.h"
#include "Pipeline/Grid/WholeGrid.h"
#include "Pipeline/Input/Arrays.h"

namespace bounded::grid
{

/// A piece of the input, and the nodes that it holds.
struct Piece
{
  vtkDataSet* Data = nullptr;
  Extent Nodes;
};

/// Where the whole grid lies in space, agreed among the ranks.
class Frame
{
public:
  /// Throws InputError unless all the ranks' pieces are parts of one flat grid. Collective.
  explicit Frame(const Job& job);

  /// The point with coordinates `at` in the plane, lifted by `height`.
  Vector3 Point(Vector2 at, double height) const;

  /// The coordinates in the plane of a point's foot.
  Vector2 Foot(const Vector3& point) const;

  /// How far Foot may be off, if the point's coordinates have the relative error `precision`.
  Vector2 FootError(const Vector3& point, double precision) const;

  /// A gradient in space, from its derivatives along the axes; and back.
  Vector3 InSpace(Vector2 gradient) const;
  Vector2 AlongAxes(const Vector3& gradient) const;

  /// The unit normal of a lifted surface whose height has this gradient.
  Vector3 Normal(Vector2 gradient) const;

  /// Whether a turn from the first axis' node numbers to the second's is counterclockwise from
  /// above.
  bool Counterclockwise() const;

  /// Of the image with `refinement` segments for each cell, spaced evenly from end to end.
  Placement Refined(int refinement) const;

  FlatExtent Flat;
  Axes Grid;
  /// This rank's pieces that have points, and then empty ones: all ranks have as many.
  std::vector<Piece> Pieces;

private:
  void Orient();

  bool IsImage = true;
  Placement Placed;
  /// The coordinate along the flat axis.
  double Level = 0;
  /// The point with coordinates (0, 0).
  Vector3 Anchor;
  std::array<Vector3, 2> Tangents;
  /// In the plane, with Duals[i] . Tangents[j] = 1 if i = j and 0 otherwise.
  std::array<Vector3, 2> Duals;
  Vector3 Up;
};

}

#endif
