#include "Core/Common/Errors.h"
#include "IO/GIS/GDAL/VectorOutput.h"
#include "IO/GIS/Raster.h"

#include <cpl_string.h>
#include <gdal_alg.h>

#include <algorithm>
#include <cmath>

namespace bounded::gis
{

namespace
{

constexpr const char* FillingFailure = "The contours cannot be filled.";

/// GDAL moves a value that is within 1e-6 of a level, whatever the units. So the values are brought
/// to the range from 0 to this, where that is far above rounding and far below what a map shows.
constexpr double ScaledRange = 1e6;
/// Outside that range, and a whole number, which GDAL's options carry without loss.
constexpr double ScaledNoData = -1e9;

/// The multiples of 1, 2 or 5 times a power of ten that give up to a dozen bands.
std::vector<double> RoundLevels(double low, double high)
{
  constexpr int mostBands = 12;
  const double exponent = std::floor(std::log10((high - low) / mostBands));
  const double power = std::pow(10, std::abs(exponent));
  // Dividing by 10 gives the double nearest to 0.3, and multiplying by 0.1 does not.
  const auto scaled = [&](double digits) { return exponent < 0 ? digits / power : digits * power; };
  double step = 10;
  for (const double finer : { 5, 2, 1 })
  {
    step = scaled(finer) * mostBands >= high - low ? finer : step;
  }
  std::vector<double> levels;
  for (int i = 0; i <= mostBands; ++i)
  {
    levels.push_back(scaled(step * (std::ceil(low / scaled(step)) + i)));
  }
  return levels;
}

/// The lowest value, the levels that lie strictly within the range, and the highest value.
std::vector<double> BandLimits(const Band& band, const std::vector<double>& levels)
{
  double low = HUGE_VAL, high = -HUGE_VAL;
  for (const double value : band.Values)
  {
    low = std::isfinite(value) ? std::min(low, value) : low;
    high = std::isfinite(value) ? std::max(high, value) : high;
  }
  if (low > high)
  {
    throw InputError("The image has no values, so nothing is written.");
  }
  std::vector<double> limits{ low };
  for (const double level : levels.empty() && low < high ? RoundLevels(low, high) : levels)
  {
    if (level > low && level < high)
    {
      limits.push_back(level);
    }
  }
  std::sort(limits.begin(), limits.end());
  limits.erase(std::unique(limits.begin(), limits.end()), limits.end());
  limits.push_back(high);
  return limits;
}

Dataset RasterInMemory(
  const RasterGeometry& geometry, Buffer<double> values, const GdalScope& scope)
{
  const auto [columns, rows] = geometry.Size;
  Dataset raster(GDALCreate(scope.Driver("MEM"), "", columns, rows, 1, GDT_Float64, nullptr));
  scope.Require(raster != nullptr, FillingFailure);
  const auto [dx, dy] = geometry.Spacing;
  GeoTransform transform{ geometry.Origin[0] - dx / 2, dx, 0, geometry.Origin[1] - dy / 2, 0, dy };
  GDALSetGeoTransform(raster.get(), transform.data());
  scope.Require(GDALRasterIO(GDALGetRasterBand(raster.get(), 1), GF_Write, 0, 0, columns, rows,
                  values.data(), columns, rows, GDT_Float64, 0, 0) == CE_None,
    FillingFailure);
  return raster;
}

/// GDAL's rings can touch themselves, as at a saddle. Mending them leaves stray lines and points.
GeometryHandle ValidPolygons(OGRGeometryH rough, GdalScope& scope)
{
  // GEOS warns of each fault that it then mends.
  const std::vector<Message> warnings = scope.Warnings;
  const GeometryHandle mended = OwnGeometry(OGR_G_MakeValid(rough));
  scope.Warnings = warnings;
  scope.Require(mended != nullptr, FillingFailure);

  GeometryHandle polygons = OwnGeometry(OGR_G_CreateGeometry(wkbMultiPolygon));
  for (std::vector<OGRGeometryH> pending{ mended.get() }; !pending.empty();)
  {
    OGRGeometryH part = pending.back();
    pending.pop_back();
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(part));
    if (type == wkbPolygon && !OGR_G_IsEmpty(part))
    {
      OGR_G_AddGeometry(polygons.get(), part);
    }
    const bool hasParts = type == wkbMultiPolygon || type == wkbGeometryCollection;
    for (int i = 0; hasParts && i < OGR_G_GetGeometryCount(part); ++i)
    {
      pending.push_back(OGR_G_GetGeometryRef(part, i));
    }
  }
  return polygons;
}

}

std::vector<Message> WriteFilledContours(const std::string& name, const RasterGeometry& geometry,
  const Band& band, const std::vector<double>& levels)
{
  GdalScope scope;
  const std::vector<double> limits = BandLimits(band, levels);
  const double low = limits.front(), high = limits.back();
  if (!levels.empty() && limits.size() == 2)
  {
    scope.Warnings.push_back(
      Message("None of the ", Property("Levels"), " lies between the lowest value, ", low,
        ", and the highest, ", high, ". The whole map is one band."));
  }
  const auto scaled = [&](double value)
  { return high > low ? (value - low) / (high - low) * ScaledRange : 0; };
  Buffer<double> values(band.Values.size());
  std::transform(band.Values.begin(), band.Values.end(), values.begin(),
    [&](double value) { return std::isfinite(value) ? scaled(value) : ScaledNoData; });
  const Dataset raster = RasterInMemory(geometry, std::move(values), scope);

  // GDAL's versions differ in what they do below the first level and above the last, so those two
  // lie beyond all values.
  std::vector<double> tops(limits.size() - 1);
  std::transform(limits.begin() + 1, limits.end(), tops.begin(), scaled);
  tops.back() = ScaledRange + 1;
  std::string fixedLevels = "FIXED_LEVELS=-1";
  for (const double top : tops)
  {
    fixedLevels += CPLSPrintf(",%.17g", top);
  }
  const std::string noData = Text("NODATA=", ScaledNoData);
  const char* const options[] = { fixedLevels.c_str(), noData.c_str(), "POLYGONIZE=YES",
    "ELEV_FIELD_MAX=0", nullptr };

  // From GDAL 3.11 on, the driver for rasters in memory holds features too.
  const char* driver = GDALGetDriverByName("Memory") ? "Memory" : "MEM";
  const Dataset store(GDALCreate(scope.Driver(driver), "", 0, 0, 0, GDT_Unknown, nullptr));
  OGRLayerH rough = GDALDatasetCreateLayer(store.get(), "", nullptr, wkbMultiPolygon, nullptr);
  scope.Require(rough != nullptr &&
      OGR_L_CreateField(rough, RealField("top").get(), TRUE) == OGRERR_NONE &&
      GDALContourGenerateEx(GDALGetRasterBand(raster.get(), 1), rough, options, nullptr, nullptr) ==
        CE_None,
    FillingFailure);

  OutputLayer output{ "bands", wkbMultiPolygon, {}, { { "lower", {} }, { "upper", {} } },
    geometry.Crs };
  OGR_L_ResetReading(rough);
  while (const FeatureHandle feature = OwnFeature(OGR_L_GetNextFeature(rough)))
  {
    GeometryHandle polygons = ValidPolygons(OGR_F_GetGeometryRef(feature.get()), scope);
    if (!OGR_G_IsEmpty(polygons.get()))
    {
      const double top = OGR_F_GetFieldAsDouble(feature.get(), 0);
      const auto index = std::lower_bound(tops.begin(), tops.end() - 1, top) - tops.begin();
      output.Geometries.push_back(std::move(polygons));
      output.Fields[0].Values.push_back(limits[index]);
      output.Fields[1].Values.push_back(limits[index + 1]);
    }
  }
  WriteVectorFile(name, std::move(output), scope);
  return scope.Warnings;
}

}
