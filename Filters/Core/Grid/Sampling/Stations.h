#ifndef BoundedSurfaces_Core_Grid_Sampling_Stations_h
#define BoundedSurfaces_Core_Grid_Sampling_Stations_h

#include "Core/Grid/Sites/Axis.h"

namespace bounded::grid
{

/// The station of point `index` of an axis with `refinement` segments per cell.
inline Station LatticeStation(std::int64_t index, int refinement)
{
  return { static_cast<int>(index / refinement),
    static_cast<double>(index % refinement) / refinement };
}

/// Where line `index` is if each cell is cut into `refinement` equal lengths.
Station SubdivisionStation(const Axis& axis, int refinement, int index);

/// That line's coordinate.
double SubdivisionCoordinate(const Axis& axis, int refinement, int index);

/// Where a pixel is. On an uneven axis the pixels are still evenly spaced.
Station PixelStation(const Axis& axis, int refinement, int pixel);

/// A coordinate that rounding may have moved off a grid line, back on that line where this can
/// matter: at the border, or anywhere if there are `holes`.
double SnapToGridLine(const Axis& axis, double coordinate, double error, bool holes);

}

#endif
