#include "IO/GIS/GDAL/VectorOutput.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/PrjFile.h"
#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"

#include <cpl_string.h>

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
    throw InputError("The name of a file of contours must end in .geojson, .gpkg or .shp.");
  }
  return format;
}

/// A shapefile keeps numbers as text of a fixed width, and names of ten bytes.
void FitToShapefile(OGRFieldDefnH field, const NumericField& levels, std::vector<Message>& warnings)
{
  constexpr std::size_t maxName = 10;
  constexpr int digits = 17, maxWidth = 254;
  int before = 1, after = 1;
  for (const double level : levels.Values)
  {
    const int exponent =
      std::isnormal(level) ? static_cast<int>(std::floor(std::log10(std::abs(level)))) : 0;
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

  std::size_t length = std::min(levels.Name.size(), maxName);
  while (length > 0 && (levels.Name[length] & 0xC0) == 0x80)
  {
    --length; // not in the middle of a character
  }
  if (length < levels.Name.size())
  {
    const std::string name = levels.Name.substr(0, length);
    OGR_Fld_SetName(field, name.c_str());
    warnings.push_back(Message("A shapefile has room only for ", table::Quoted(name),
      " of the name ", table::Quoted(levels.Name), "."));
  }
}

/// Calls `visit` with each line or ring of the layer.
template <typename Visit>
void ForEachCurve(const OutputLayer& layer, const Visit& visit)
{
  std::vector<OGRGeometryH> pending(layer.Geometries.size());
  std::transform(layer.Geometries.begin(), layer.Geometries.end(), pending.begin(),
    [](const GeometryHandle& geometry) { return geometry.get(); });
  while (!pending.empty())
  {
    OGRGeometryH geometry = pending.back();
    pending.pop_back();
    if (OGR_G_GetDimension(geometry) == 1)
    {
      visit(geometry);
    }
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); ++i)
    {
      pending.push_back(OGR_G_GetGeometryRef(geometry, i));
    }
  }
}

Outermost OutermostOf(const OutputLayer& layer)
{
  Outermost outermost;
  ForEachCurve(layer,
    [&](OGRGeometryH curve)
    {
      for (int i = 0; i < OGR_G_GetPointCount(curve); ++i)
      {
        outermost.Add(OGR_G_GetX(curve, i), OGR_G_GetY(curve, i));
      }
    });
  return outermost;
}

void ProjectToDegrees(OutputLayer& layer)
{
  const Projection projection(layer.Crs, Wgs84(), OutermostOf(layer));
  ForEachCurve(layer,
    [&](OGRGeometryH curve)
    {
      for (int i = 0; i < OGR_G_GetPointCount(curve); ++i)
      {
        double x = OGR_G_GetX(curve, i), y = OGR_G_GetY(curve, i);
        projection.Apply(x, y);
        OGR_G_SetPoint_2D(curve, i, x, y);
      }
    });
}

void WriteFeature(OGRLayerH target, const OutputLayer& layer, std::size_t i, const GdalScope& scope)
{
  const FeatureHandle feature = OwnFeature(OGR_F_Create(OGR_L_GetLayerDefn(target)));
  OGR_F_SetGeometry(feature.get(), layer.Geometries[i].get());
  for (std::size_t field = 0; field < layer.Fields.size(); ++field)
  {
    OGR_F_SetFieldDouble(feature.get(), static_cast<int>(field), layer.Fields[field].Values[i]);
  }
  scope.Require(OGR_L_CreateFeature(target, feature.get()) == OGRERR_NONE, Failure);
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

void WriteVectorFile(const std::string& name, OutputLayer layer, GdalScope& scope)
{
  const std::string extension = Extension(name);
  VectorFormat format = ChooseFormat(extension, layer.Fields.empty() ? "" : layer.Fields[0].Name);
  const StagedFiles files(name);

  // GeoJSON can name a CRS only by its EPSG code, and without one means longitude and latitude.
  SpatialReference crs = ImportWkt(layer.Crs, scope);
  if (extension == ".geojson" && !crs && !OutermostOf(layer).CouldBeDegrees())
  {
    scope.Warnings.push_back(Message(
      "The contours have no CRS, so GIS programs will take the GeoJSON for longitude and latitude, "
      "which it is not.")
                               .Remedy(Specify("CRS"))
                               .Or("save as .gpkg"));
  }
  if (extension == ".geojson" && crs && !IsNamedByEpsgCode(crs, layer.Crs))
  {
    ProjectToDegrees(layer);
    crs = ImportWkt(Wgs84(), scope);
    // RFC 7946 cuts lines at the date line. Twelve decimals are a tenth of a micrometre.
    format.LayerOptions.Clear().AddString("RFC7946=YES").AddString("COORDINATE_PRECISION=12");
  }

  Dataset file(GDALCreate(
    scope.Driver(format.Driver), files.Path(extension).c_str(), 0, 0, 0, GDT_Unknown, nullptr));
  scope.Require(file != nullptr, Failure);
  OGRLayerH target = GDALDatasetCreateLayer(
    file.get(), layer.Name, crs.get(), layer.Type, format.LayerOptions.List());
  scope.Require(target != nullptr, Failure);
  for (const NumericField& levels : layer.Fields)
  {
    const auto field = RealField(levels.Name);
    if (extension == ".shp")
    {
      FitToShapefile(field.get(), levels, scope.Warnings);
    }
    scope.Require(OGR_L_CreateField(target, field.get(), TRUE) == OGRERR_NONE, Failure);
  }

  // Else a GeoPackage goes to disk after each feature.
  const bool inTransaction = GDALDatasetTestCapability(file.get(), ODsCTransactions) &&
    GDALDatasetStartTransaction(file.get(), FALSE) == OGRERR_NONE;
  for (std::size_t i = 0; i < layer.Geometries.size(); ++i)
  {
    WriteFeature(target, layer, i, scope);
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
}

}
