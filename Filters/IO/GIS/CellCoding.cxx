#include "IO/GIS/CellCoding.h"

#include "Core/Common/Errors.h"

#include <algorithm>
#include <cfloat>

namespace bounded::gis
{

namespace
{

/// GDAL's rule for masking floating-point cells: equal but for the rounding of single precision.
bool EqualsMark(double number, double mark)
{
  return number == mark ||
    std::abs(number - mark) < 4 * FLT_EPSILON * std::abs(number / 2 + mark / 2);
}

/// The limit of single precision is a common mark, written as anything from 3.4e38 to 3.403e38.
bool IsSinglePrecisionLimit(double number)
{
  return std::abs(number) > 3.399e38 && std::abs(number) < 3.404e38;
}

bool IsOutside(double number, const std::array<double, 2>& range)
{
  return number < range[0] || number > range[1];
}

}

double CellCoding::AsStored(double number) const
{
  // GDAL before 3.7 has no signed bytes, and netCDF before 4 has no unsigned ones.
  switch (this->Stored)
  {
    case Type::SignedByte:
      return number > 127 && number <= 255 ? number - 256 : number;
    case Type::UnsignedByte:
      return number < 0 && number >= -128 ? number + 256 : number;
    case Type::Single:
      return std::abs(number) <= FLT_MAX ? static_cast<float>(number) : number;
    default:
      return number;
  }
}

std::vector<Message> CellCoding::Decode(double* numbers, std::size_t count) const
{
  std::vector<double> marks = this->NoData;
  marks.insert(marks.end(), this->UserNoData.begin(), this->UserNoData.end());
  const bool exact = this->HoldsIntegers();
  bool metDefault = false, metLimit = false;
  for (std::size_t i = 0; i < count; ++i)
  {
    const double stored = this->AsStored(numbers[i]), value = stored * this->Scale + this->Offset;
    const bool marked = IsOutside(stored, this->ValidStored) ||
      IsOutside(value, this->ValidValues) ||
      std::any_of(marks.begin(), marks.end(),
        [&](double mark) { return exact ? stored == mark : EqualsMark(stored, mark); }) ||
      std::count(this->UserNoData.begin(), this->UserNoData.end(), value) > 0;
    const bool isDefault = !marked && stored == this->DefaultNoData;
    const bool isLimit = !marked && IsSinglePrecisionLimit(stored);
    metDefault = metDefault || isDefault;
    metLimit = metLimit || isLimit;
    numbers[i] = marked || isDefault || isLimit ? NAN : value;
  }

  std::vector<Message> warnings;
  if (metDefault)
  {
    warnings.push_back(Message("The header names no NODATA_value, so cells of ",
      this->DefaultNoData.value_or(0), ", the format's default, are taken as no-data.")
                         .Remedy(Specify("NoDataValue"), " to confirm that")
                         .Or("name another in the header"));
  }
  if (metLimit)
  {
    warnings.emplace_back("Cells of about 3.4e38 or -3.4e38, the limit of single precision, are "
                          "taken as no-data, although the file does not mark them so.");
  }
  return warnings;
}

}
