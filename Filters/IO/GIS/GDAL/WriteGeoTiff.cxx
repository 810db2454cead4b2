#include "IO/GIS/GDAL/Scope.h"
#include "IO/GIS/Raster.h"

#include <gdal_alg.h>

#include <limits>

namespace bounded::gis
{

std::vector<Message> WriteGeoTiff(
  const std::string& path, const RasterGeometry& geometry, const std::vector<Band>& bands)
{
  constexpr const char* failure = "The file cannot be written.";
  GdalScope scope;
  const auto [columns, rows] = geometry.Size;
  const auto [dx, dy] = geometry.Spacing;

  // Doubles, so that nothing is rounded. Predictor 3 is the one for floating point.
  const char* const options[] = { "COMPRESS=DEFLATE", "PREDICTOR=3", "INTERLEAVE=BAND",
    "BIGTIFF=IF_SAFER", nullptr };
  Dataset file(GDALCreate(scope.Driver("GTiff"), path.c_str(), columns, rows,
    static_cast<int>(bands.size()), GDT_Float64, options));
  scope.Require(file != nullptr, failure);
  double transform[6] = { geometry.Origin[0] - dx / 2, dx, 0,
    geometry.Origin[1] + (rows - 0.5) * dy, 0, -dy };
  GDALSetGeoTransform(file.get(), transform);
  if (const SpatialReference crs = ImportWkt(geometry.Crs, scope))
  {
    GDALSetSpatialRef(file.get(), crs.get());
  }
  for (std::size_t i = 0; i < bands.size(); ++i)
  {
    GDALRasterBandH band = GDALGetRasterBand(file.get(), static_cast<int>(i) + 1);
    GDALSetDescription(band, bands[i].Name.c_str());
    GDALSetRasterNoDataValue(band, std::numeric_limits<double>::quiet_NaN());
  }
  for (std::size_t i = 0; i < bands.size(); ++i)
  {
    // From the northern row backwards.
    auto* north =
      const_cast<double*>(bands[i].Values.data()) + static_cast<std::size_t>(rows - 1) * columns;
    const GSpacing pixel = sizeof(double);
    scope.Require(GDALRasterIOEx(GDALGetRasterBand(file.get(), static_cast<int>(i) + 1), GF_Write,
                    0, 0, columns, rows, north, columns, rows, GDT_Float64, pixel, -pixel * columns,
                    nullptr) == CE_None,
      failure);
  }
  file.reset();
  scope.Require(true, failure);

  // GDAL passes over a CRS that the format cannot express, and 3.10 over a failure of its last
  // write.
  const char* const drivers[] = { "GTiff", nullptr };
  file.reset(GDALOpenEx(path.c_str(), GDAL_OF_RASTER, drivers, nullptr, nullptr));
  scope.Require(file != nullptr, failure);
  for (int band = 1; band <= GDALGetRasterCount(file.get()); ++band)
  {
    scope.Require(
      GDALChecksumImage(GDALGetRasterBand(file.get(), band), 0, 0, columns, rows) >= 0, failure);
  }
  scope.Require(geometry.Crs.empty() || GDALGetSpatialRef(file.get()),
    Message("A GeoTIFF cannot hold this CRS.").Remedy("choose another").Or("save as .xyz"));
  return scope.Warnings;
}

}
