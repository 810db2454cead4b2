#ifndef BoundedSurfaces_GIS_Raster_h
#define BoundedSurfaces_GIS_Raster_h

#include "Core/Common/Buffer.h"
#include "IO/GIS/CellCoding.h"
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
  /// Empty for evenly spaced nodes. Else the x of each column and the y of each row, of which
  /// Spacing is the mean step.
  std::array<std::vector<double>, 2> UnevenAxes;
  /// WKT, or empty.
  std::string Crs;

  bool IsEven() const { return this->UnevenAxes[0].empty(); }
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

/// GDAL's six numbers: the first pixel's corner is (t[0], t[3]), and the steps are (t[1], t[4]) and
/// (t[2], t[5]).
using GeoTransform = std::array<double, 6>;

/// A raster or a bare matrix, open for reading. Each format is a subclass.
class RasterFile
{
public:
  virtual ~RasterFile() = default;

  /// Fills `values` with `size` nodes from `first` on, row by row from the south. No-data is NaN.
  /// Returns the warnings that these nodes give.
  std::vector<Message> Read(
    std::array<int, 2> first, std::array<int, 2> size, double* values) const;

  /// The memory that Read needs, `values` included.
  virtual std::size_t BytesPerNode() const;

  /// Both throw InputError for what is not a north-up grid. A step is negative where the file runs
  /// to the west or to the south.
  void Place(std::array<double, 2> southWest, std::array<double, 2> step);
  void Place(const GeoTransform& transform);

  RasterGeometry Geometry;
  bool IsPlaced = false;
  CellCoding Coding;
  /// Null, or a raster of the same size that is 0 where this one has no data.
  std::unique_ptr<RasterFile> Mask;
  /// What was read, in a few words.
  std::string Format;
  std::vector<Message> Warnings;

private:
  /// As Read, but gives the stored numbers, with rows and columns in the file's own directions.
  virtual std::vector<Message> ReadStored(
    std::array<int, 2> first, std::array<int, 2> size, double* numbers) const = 0;

  /// Whether the file runs from east to west, and from north to south.
  std::array<bool, 2> Reversed{ false, true };
};

/// Whether the file holds bare binary numbers that a .hdr file describes, as a .bil does.
bool IsRawRaster(const std::string& name);

/// Tells the format by the content. Throws InputError.
std::unique_ptr<RasterFile> OpenRaster(const std::string& name, const RasterOptions& options);

struct Band
{
  std::string Name;
  /// Row by row from the south, with NaN for no-data.
  Buffer<double> Values;
};

/// Writes .tif, with all bands, or .asc or .xyz, with the first, and returns the warnings. A name
/// without an extension gets a GeoTIFF. Throws InputError, and then leaves existing files as they
/// were.
std::vector<Message> WriteRaster(
  const std::string& name, const RasterGeometry& geometry, const std::vector<Band>& bands);

/// Writes the areas between `levels`, and those below and above them, as valid polygons with the
/// fields "lower" and "upper". Without levels it takes round ones. The formats and errors are those
/// of WriteLines.
std::vector<Message> WriteFilledContours(const std::string& name, const RasterGeometry& geometry,
  const Band& band, const std::vector<double>& levels);

/// The parts of the above that need GDAL.
std::unique_ptr<RasterFile> OpenWithGdal(
  const std::string& name, table::RasterFormat format, const RasterOptions& options);
/// Adds what the .aux.xml, .msk, .prj and world file beside the raster say, and warns of those that
/// cannot be used. `format` is None for a text grid.
void ReadSidecars(
  const std::string& path, table::RasterFormat format, int band, RasterFile& raster);
std::vector<Message> WriteGeoTiff(
  const std::string& path, const RasterGeometry& geometry, const std::vector<Band>& bands);

}

#endif
