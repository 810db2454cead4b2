#ifndef BoundedSurfaces_GIS_CellCoding_h
#define BoundedSurfaces_GIS_CellCoding_h

#include "Core/Common/Message.h"

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace bounded::gis
{

/// How the numbers that a raster stores become values.
struct CellCoding
{
  enum class Type
  {
    SignedByte,
    UnsignedByte,
    Integer,
    Single,
    Double
  };

  /// Turns stored numbers into values, with NaN for no-data. Returns the warnings.
  std::vector<Message> Decode(double* numbers, std::size_t count) const;

  /// A number from the file's header or from the user, as a cell would hold it.
  double AsStored(double number) const;

  bool HoldsIntegers() const
  {
    return this->Stored != Type::Single && this->Stored != Type::Double;
  }

  Type Stored = Type::Double;
  double Scale = 1;
  double Offset = 0;

  /// The file's marks, as stored numbers.
  std::vector<double> NoData;
  /// The user may mean a stored number or a value.
  std::vector<double> UserNoData;
  /// The format's mark for a file that names none. A cell that has it gives a warning.
  std::optional<double> DefaultNoData;
  /// A cell outside either range is no-data.
  std::array<double, 2> ValidStored{ -HUGE_VAL, HUGE_VAL };
  std::array<double, 2> ValidValues{ -HUGE_VAL, HUGE_VAL };
};

}

#endif
