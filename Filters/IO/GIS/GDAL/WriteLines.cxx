#include "IO/GIS/GDAL/Scope.h"
#include "IO/GIS/Lines.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/PrjFile.h"
#include "IO/GIS/Projection.h"
#include "IO/Table/Fields.h"

#include <cpl_string.h>
#include <ogr_api.h>

#include <algorithm>
#include <cmath>

namespace bounded::gis
{

namespace
{

constexpr const char* Failure = "The file cannot be written.";

struct VectorFormat
{
  const char* Driver = nullptr;
  std::vector<std::string> Suffixes;
  CPLStringList LayerOptions;
};

VectorFormat ChooseFormat(const std::string& extension, const std::string& levelName)
{
  VectorFormat format;
  if (extension == ".geojson")
  {
    format.Driver = "GeoJSON";
    format.Suffixes = { extension };
    format.LayerOptions.AddString("SIGNIFICANT_FIGURES=17");
  }
  else if (extension == ".gpkg")
  {
    format.Driver = "GPKG";
    format.Suffixes = { extension, ".gpkg-wal", ".gpkg-shm" };
    // The table's own two columns give way to an array of their name.
    format.LayerOptions.AddString(table::Lower(levelName) == "fid" ? "FID=fid_" : "FID=fid");
    format.LayerOptions.AddString(
      table::Lower(levelName) == "geom" ? "GEOMETRY_NAME=geom_" : "GEOMETRY_NAME=geom");
  }
  else if (extension == ".shp")
  {
    format.Driver = "ESRI Shapefile";
    format.Suffixes = { extension, ".shx", ".dbf", ".cpg", ".qix", ".sbn", ".sbx" };
    format.LayerOptions.AddString("ENCODING=UTF-8");
  }
  else
  {
    throw InputError("The name of a file of lines must end in .geojson, .gpkg or .shp.");
  }
  return format;
}

/// A shapefile keeps numbers as text of a fixed width, and names of ten bytes.
void FitToShapefile(OGRFieldDefnH field, const LineLayer& layer, std::vector<std::string>& warnings)
{
  constexpr std::size_t maxName = 10;
  constexpr int digits = 17, maxWidth = 254;
  int before = 1, after = 1;
  for (const Line& line : layer.Lines)
  {
    const int exponent = std::isnormal(line.Level)
      ? static_cast<int>(std::floor(std::log10(std::abs(line.Level))))
      : 0;
    before = std::max(before, exponent + 1);
    after = std::max(after, digits - 1 - exponent);
  }
  const int width = before + after + 2; // with the sign and the point
  if (width > maxWidth)
  {
    throw InputError("The levels are too large or too small for a shapefile. Save as .gpkg.");
  }
  OGR_Fld_SetWidth(field, width);
  OGR_Fld_SetPrecision(field, after);

  std::size_t length = std::min(layer.LevelName.size(), maxName);
  while (length > 0 && (layer.LevelName[length] & 0xC0) == 0x80)
  {
    --length; // not in the middle of a character
  }
  if (length < layer.LevelName.size())
  {
    const std::string name = layer.LevelName.substr(0, length);
    OGR_Fld_SetName(field, name.c_str());
    warnings.push_back(Text("A shapefile has room only for ", table::Quoted(name), " of the name ",
      table::Quoted(layer.LevelName), "."));
  }
}

void AddLine(OGRLayerH target, const Line& line, const std::optional<Projection>& projection,
  const GdalScope& scope)
{
  const std::shared_ptr<std::remove_pointer_t<OGRFeatureH>> feature(
    OGR_F_Create(OGR_L_GetLayerDefn(target)), OGR_F_Destroy);
  OGR_F_SetGeometryDirectly(feature.get(), OGR_G_CreateGeometry(wkbLineString));
  for (Position point : line.Points)
  {
    if (projection)
    {
      projection->Apply(point[0], point[1]);
    }
    OGR_G_AddPoint_2D(OGR_F_GetGeometryRef(feature.get()), point[0], point[1]);
  }
  if (OGR_F_GetFieldCount(feature.get()) > 0)
  {
    OGR_F_SetFieldDouble(feature.get(), 0, line.Level);
  }
  scope.Require(OGR_L_CreateFeature(target, feature.get()) == OGRERR_NONE, Failure);
}

Outermost OutermostOf(const LineLayer& layer)
{
  Outermost outermost;
  for (const Line& line : layer.Lines)
  {
    for (const Position& point : line.Points)
    {
      outermost.Add(point[0], point[1]);
    }
  }
  return outermost;
}

/// A code does not tell of a datum shift that the CRS has been given.
bool IsNamedByEpsgCode(const SpatialReference& crs, const std::string& wkt)
{
  const char* authority = OSRGetAuthorityName(crs.get(), nullptr);
  return authority && table::Lower(authority) == "epsg" && !HasOwnDatumShift(wkt);
}

/// GDAL's GeoJSON driver does not check its writes, so a full disk shows only as a missing end.
bool EndsLikeGeoJson(const std::string& path)
{
  const std::string end = "\n]\n}\n";
  std::string found(end.size(), ' ');
  const auto length = static_cast<std::streamoff>(end.size());
  OpenFile(path).seekg(-length, std::ios::end).read(found.data(), length);
  return found == end;
}

}

std::vector<std::string> WriteLines(const std::string& name, const LineLayer& layer)
{
  const std::string extension = Extension(name);
  VectorFormat format = ChooseFormat(extension, layer.LevelName);
  const StagedFiles files(name);
  GdalScope scope;

  // GeoJSON can name a CRS only by its EPSG code, and without one means longitude and latitude.
  SpatialReference crs = ImportWkt(layer.Crs, scope);
  std::optional<Projection> projection;
  if (extension == ".geojson" && !crs && !OutermostOf(layer).CouldBeDegrees())
  {
    scope.Warnings.emplace_back(
      "The lines have no CRS, so GIS programs will take the GeoJSON for longitude and latitude, "
      "which it is not. Set CRS, or save as .gpkg.");
  }
  if (extension == ".geojson" && crs && !IsNamedByEpsgCode(crs, layer.Crs))
  {
    projection.emplace(layer.Crs, Wgs84(), OutermostOf(layer));
    crs = ImportWkt(Wgs84(), scope);
    // RFC 7946 cuts lines at the date line. Twelve decimals are a tenth of a micrometre.
    format.LayerOptions.Clear().AddString("RFC7946=YES").AddString("COORDINATE_PRECISION=12");
  }

  Dataset file(GDALCreate(
    scope.Driver(format.Driver), files.Path(extension).c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  scope.Require(file != nullptr, Failure);
  OGRLayerH target = GDALDatasetCreateLayer(
    file.get(), "contours", crs.get(), wkbLineString, format.LayerOptions.List());
  scope.Require(target != nullptr, Failure);
  if (!layer.LevelName.empty())
  {
    const std::shared_ptr<std::remove_pointer_t<OGRFieldDefnH>> field(
      OGR_Fld_Create(layer.LevelName.c_str(), OFTReal), OGR_Fld_Destroy);
    if (extension == ".shp")
    {
      FitToShapefile(field.get(), layer, scope.Warnings);
    }
    scope.Require(OGR_L_CreateField(target, field.get(), TRUE) == OGRERR_NONE, Failure);
  }

  // Else a GeoPackage goes to disk after each line.
  const bool inTransaction = GDALDatasetTestCapability(file.get(), ODsCTransactions) &&
    GDALDatasetStartTransaction(file.get(), FALSE) == OGRERR_NONE;
  for (const Line& line : layer.Lines)
  {
    AddLine(target, line, projection, scope);
  }
  scope.Require(!inTransaction || GDALDatasetCommitTransaction(file.get()) == OGRERR_NONE, Failure);
  file.reset();
  scope.Require(extension != ".geojson" || EndsLikeGeoJson(files.Path(extension)), Failure);
  if (extension == ".shp")
  {
    const auto warnings = CommitWithPrj(files, format.Suffixes, layer.Crs);
    scope.Warnings.insert(scope.Warnings.end(), warnings.begin(), warnings.end());
  }
  else
  {
    files.Commit(format.Suffixes);
  }
  return scope.Warnings;
}

}
