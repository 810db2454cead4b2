#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Raster.h"
#include "IO/Table/Matrix.h"

#include <climits>

namespace bounded::gis
{

namespace
{

/// Laid out as it is printed: the first row is the northern one.
class MatrixFile : public RasterFile
{
public:
  explicit MatrixFile(table::Table matrix)
    : Matrix(std::move(matrix))
  {
    if (this->Matrix.RowCount > INT_MAX)
    {
      throw InputError("The matrix has more rows than an image can hold.");
    }
    this->Geometry.Size = { static_cast<int>(this->Matrix.Columns.size()),
      static_cast<int>(this->Matrix.RowCount) };
    this->Format = "a bare matrix";
    this->Warnings = this->Matrix.Warnings;
  }

  void Read(std::array<int, 2> first, std::array<int, 2> size, double* values) const override
  {
    for (int j = first[1]; j < first[1] + size[1]; ++j)
    {
      for (int i = first[0]; i < first[0] + size[0]; ++i)
      {
        *values++ = this->Matrix.Columns[i].Numbers[this->Matrix.RowCount - 1 - j];
      }
    }
  }

private:
  table::Table Matrix;
};

}

std::unique_ptr<RasterFile> OpenRaster(const std::string& name, const RasterOptions& options)
{
  const std::string path = LocalPath(name);
  std::ifstream file = OpenFile(path);
  const table::RasterFormat format = table::RecognizeRaster(file);
  if (!options.Variable.empty() && format != table::RasterFormat::NetCdf)
  {
    throw InputError("Variable is set, but this is not a netCDF file.");
  }
  if (format == table::RasterFormat::None)
  {
    if (options.Band > 1)
    {
      throw InputError("Band is above 1, but a matrix has only one.");
    }
    return std::make_unique<MatrixFile>(table::ReadMatrix(file, options.NoDataValues));
  }
  auto raster = OpenWithGdal(path, format, options);
  if (format == table::RasterFormat::EsriAscii || format == table::RasterFormat::SurferAscii)
  {
    const auto [columns, rows] = raster->Geometry.Size;
    table::CheckTextRaster(file, format, static_cast<std::size_t>(columns) * rows);
  }
  return raster;
}

}
