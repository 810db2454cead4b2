#include "Core/Common/Errors.h"
#include "IO/GIS/Raster.h"

#include <algorithm>

namespace bounded::gis
{

void RasterFile::Place(std::array<double, 2> southWest, std::array<double, 2> step)
{
  for (const int axis : { 0, 1 })
  {
    if (step[axis] == 0 || !std::isfinite(southWest[axis] + step[axis] * this->Geometry.Size[axis]))
    {
      throw InputError("The raster's pixels have no size or no position.");
    }
    this->Reversed[axis] = step[axis] < 0;
    this->Geometry.Spacing[axis] = std::abs(step[axis]);
  }
  this->Geometry.Origin = southWest;
  this->IsPlaced = true;
}

void RasterFile::Place(const GeoTransform& transform)
{
  const auto [left, dx, rowTilt, top, columnTilt, dy] = transform;
  if (rowTilt != 0 || columnTilt != 0)
  {
    throw InputError("The raster is rotated. Turn it north up first, as gdalwarp does.");
  }
  const auto lowest = [](double corner, double step, int size)
  { return corner + step * (step < 0 ? size - 0.5 : 0.5); };
  const auto [columns, rows] = this->Geometry.Size;
  this->Place({ lowest(left, dx, columns), lowest(top, dy, rows) }, { dx, dy });
}

std::vector<Message> RasterFile::Read(
  std::array<int, 2> first, std::array<int, 2> size, double* values) const
{
  for (const int axis : { 0, 1 })
  {
    first[axis] =
      this->Reversed[axis] ? this->Geometry.Size[axis] - first[axis] - size[axis] : first[axis];
  }
  const std::size_t width = size[0], count = width * size[1];
  std::vector<Message> warnings = this->ReadStored(first, size, values);
  if (this->Mask)
  {
    Buffer<double> valid(count);
    this->Mask->ReadStored(first, size, valid.data());
    std::transform(values, values + count, valid.begin(), values,
      [](double value, double isValid) { return isValid == 0 ? NAN : value; });
  }
  for (Message& warning : this->Coding.Decode(values, count))
  {
    warnings.push_back(std::move(warning));
  }

  for (std::size_t j = 0; this->Reversed[0] && j < count; j += width)
  {
    std::reverse(values + j, values + j + width);
  }
  for (std::size_t j = 0; this->Reversed[1] && 2 * (j + width) <= count; j += width)
  {
    std::swap_ranges(values + j, values + j + width, values + count - width - j);
  }
  return warnings;
}

std::size_t RasterFile::BytesPerNode() const
{
  return (this->Mask ? 2 : 1) * sizeof(double);
}

}
