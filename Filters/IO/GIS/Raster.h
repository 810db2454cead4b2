#ifndef BoundedSurfaces_GIS_Raster_h
#define BoundedSurfaces_GIS_Raster_h

#include "Core/Common/Buffer.h"
#include "IO/Table/Formats/Rasters.h"

#include <array>
#include <string>
#include <vector>

namespace bounded::gis
{

/// The nodes of a raster: the centres of its pixels, with x and y rising.
struct RasterGeometry
{
  std::array<int, 2> Size{};
  /// The south-western node.
  std::array<double, 2> Origin{};
  std::array<double, 2> Spacing{ 1, 1 };
  /// WKT, or empty.
  std::string Crs;
};

struct RasterOptions
{
  /// Besides the file's own.
  std::vector<std::string> NoDataValues;
  /// From 1. 0 takes the first, with a warning if there are more.
  int Band = 0;
  /// Of a netCDF file that has several.
  std::string Variable;
};

/// A raster or a bare matrix, open for reading.
class RasterFile
{
public:
  virtual ~RasterFile() = default;

  /// Fills `values` with `size` nodes from `first` on, row by row from the south. No-data is NaN.
  virtual void Read(std::array<int, 2> first, std::array<int, 2> size, double* values) const = 0;

  RasterGeometry Geometry;
  /// What was read, in a few words.
  std::string Format;
  std::vector<std::string> Warnings;
};

/// Tells the format by the content. Throws InputError.
std::unique_ptr<RasterFile> OpenRaster(const std::string& name, const RasterOptions& options);

struct Band
{
  std::string Name;
  /// Row by row from the south, with NaN for no-data.
  Buffer<double> Values;
};

/// Writes .tif, with all bands, or .asc or .xyz, with the first. Throws InputError, and then leaves
/// an existing file as it was.
void WriteRaster(
  const std::string& name, const RasterGeometry& geometry, const std::vector<Band>& bands);

/// The parts of the above that need GDAL.
std::unique_ptr<RasterFile> OpenWithGdal(
  const std::string& name, table::RasterFormat format, const RasterOptions& options);
void WriteGeoTiff(
  const std::string& path, const RasterGeometry& geometry, const std::vector<Band>& bands);

}

#endif
