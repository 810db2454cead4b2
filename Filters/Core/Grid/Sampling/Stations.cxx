#include "Core/Grid/Sampling/Stations.h"

namespace bounded::grid
{

double SubdivisionCoordinate(const Axis& axis, int refinement, int index)
{
  const Station at = LatticeStation(index, refinement);
  return axis.Coordinate(at.Node) + (at.Fraction > 0 ? at.Fraction * axis.Width(at.Node) : 0);
}

Station SubdivisionStation(const Axis& axis, int refinement, int index)
{
  return axis.Even() ? LatticeStation(index, refinement)
                     : axis.Locate(SubdivisionCoordinate(axis, refinement, index), 0);
}

Station PixelStation(const Axis& axis, int refinement, int pixel)
{
  if (axis.Even())
  {
    return LatticeStation(pixel, refinement);
  }
  const double first = axis.Coordinate(0);
  const double last = axis.Coordinate(axis.Count() - 1);
  const double share = pixel / (static_cast<double>(axis.Count() - 1) * refinement);
  return axis.Locate((1 - share) * first + share * last, axis.Rounding());
}

double SnapToGridLine(const Axis& axis, double coordinate, double error, bool holes)
{
  const Station at = axis.Locate(coordinate, error);
  if (at.Node < 0)
  {
    return NotANumber;
  }
  const double line = axis.Coordinate(at.Node + (at.Fraction < 0.5 ? 0 : 1));
  const bool beyond = at.Fraction == 0 || at.Fraction == 1;
  return beyond || (holes && std::abs(coordinate - line) <= error) ? line : coordinate;
}

}
