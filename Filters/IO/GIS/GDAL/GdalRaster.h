#ifndef BoundedSurfaces_GDAL_GdalRaster_h
#define BoundedSurfaces_GDAL_GdalRaster_h

#include "IO/GIS/GDAL/Scope.h"
#include "IO/GIS/Raster.h"

namespace bounded::gis
{

constexpr const char* Unreadable = "The raster cannot be read.";

/// Opens `name`, which is a local path or names a variable in one, with only the format's driver.
Dataset OpenDataset(const std::string& name, table::RasterFormat format, const GdalScope& scope);

/// One band, as GDAL reads and places it.
class GdalRaster : public RasterFile
{
public:
  /// Has no band yet. Like the next, it is called within a GdalScope.
  explicit GdalRaster(Dataset file);

  /// Takes the band that the option Band means, with its place, its CRS and its coding.
  void TakeBand(int wanted);

protected:
  /// Which of `count` bands the option Band means, from 1. Adds that to Format, or to Warnings.
  int ChooseBand(int wanted, std::size_t count);
  void ReadCoding(GDALRasterBandH band);

  std::vector<Message> ReadStored(
    std::array<int, 2> first, std::array<int, 2> size, double* numbers) const override;

  Dataset File;

private:
  GDALRasterBandH Values = nullptr;
  /// Null, or the mask or alpha band of a TIFF.
  GDALRasterBandH Valid = nullptr;
};

/// A grid of a netCDF file, by the CF conventions.
std::unique_ptr<RasterFile> OpenNetCdf(const std::string& path, const RasterOptions& options);

}

#endif
