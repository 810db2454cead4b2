#ifndef BoundedSurfaces_IO_Table_Cells_Angles_h
#define BoundedSurfaces_IO_Table_Cells_Angles_h

#include <optional>
#include <string_view>

namespace bounded::table
{

struct Angle
{
  /// Negative to the south and the west.
  double Degrees = 0;
  /// 0 after E or W, and 1 after N or S.
  std::optional<int> Axis;
};

/// Reads degrees, minutes and seconds, as in -56:50:00, 56°50.5'N or N 56 50 00, and degrees with a
/// hemisphere, as in 56.8N, or as GPS receivers write them, as in 5332.5063N. A bare 47N is not
/// taken, since UTM zones are written so.
std::optional<Angle> ParseAngle(std::string_view text);

}

#endif
