#ifndef BoundedSurfaces_Core_Grid_Bounds_Options_h
#define BoundedSurfaces_Core_Grid_Bounds_Options_h

#include "Core/Common/Geometry.h"

namespace bounded::grid
{

/// X and Y are the grid's two axes, in the sense in which their coordinates rise.
enum class Direction
{
  Automatic,
  PlusXPlusY,
  PlusXMinusY,
  MinusXPlusY,
  MinusXMinusY,
  PerCell,
  None
};

struct Options
{
  Direction Monotone = Direction::Automatic;
  bool Strict = false;

  /// Takes the gradients from Algorithm 2.
  bool Admissible = false;
  double Lambda = 2.0 / 3;

  /// The constant bounds; infinite where there is none.
  Interval Bounds = Interval::Everything();
  bool LowerIsDataRange = false;
  bool UpperIsDataRange = false;
  bool ClampData = false;
};

}

#endif
