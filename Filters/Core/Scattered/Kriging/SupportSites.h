#ifndef BoundedSurfaces_Core_Scattered_Kriging_SupportSites_h
#define BoundedSurfaces_Core_Scattered_Kriging_SupportSites_h

#include "Core/Scattered/Kriging/Quadtree.h"

namespace bounded
{

/// Sites whose Delaunay triangulation carries a kriged field, in plane coordinates. Each is on one
/// rank only, and all ranks' together are those of a process on its own.
struct SupportSites
{
  void Add(Vector2 position, const Sample& field, double side)
  {
    this->Positions.push_back(position);
    this->Values.push_back(field.Value);
    this->Gradients.push_back(field.Gradient);
    this->Sides.push_back(side);
  }

  Buffer<Vector2> Positions;
  /// The field's own, so they may lie beyond a bound.
  Buffer<double> Values;
  Buffer<Vector2> Gradients;
  /// The side along x of each one's smallest leaf; 0 for a site of the data.
  Buffer<double> Sides;
  /// Powers of two by which x and y must be multiplied before triangulating. They differ only for
  /// a strong anisotropy along an axis.
  Vector2 AxisFactors{ 1, 1 };
};

/// The nodes of a Quadtree, and the data's sites that have no noise. Their hull is `box`.
///
/// `allowed` is the range that the surface will keep, as far as numbers say it: leaves are small
/// where the field leaves it, and large beyond. Throws InputError unless the box is finite and has
/// an area. If there is an `exact` field, its sites are held instead of this one's. Collective.
SupportSites PlaceSupportSites(const KrigedField& field, const Box& box, Interval allowed,
  Executor& executor, Team& team, const KrigedField* exact = nullptr);

}

#endif
