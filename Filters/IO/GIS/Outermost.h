#ifndef BoundedSurfaces_GIS_Outermost_h
#define BoundedSurfaces_GIS_Outermost_h

#include <array>
#include <vector>

namespace bounded::gis
{

using Position = std::array<double, 2>;

/// Whether the numbers are in the range of degrees. Longitudes may run from -180 or from 0.
bool IsLongitudeAndLatitude(const Position& position);

/// Of many positions, those that lie furthest in the eight directions of the compass. They stand
/// for all where a CRS is checked or a datum shift is chosen. Unlike the corners of a box, they are
/// places where there are data.
class Outermost
{
public:
  /// Passes over a position that is not finite.
  void Add(double x, double y);

  /// Without repeats. Empty if nothing has been added.
  std::vector<Position> Positions() const;

  /// Whether every position could be a longitude and a latitude.
  bool CouldBeDegrees() const;

private:
  bool IsEmpty = true;
  std::array<Position, 8> Furthest{};
};

}

#endif
