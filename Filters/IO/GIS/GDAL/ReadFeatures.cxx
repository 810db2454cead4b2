#include "IO/GIS/Attributes.h"
#include "IO/GIS/GDAL/VectorInput.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Text/Decoder.h"
#include "IO/Table/Text/Fields.h"

#include <cpl_conv.h>
#include <utf8.h>

#include <algorithm>
#include <climits>
#include <cmath>

namespace bounded::gis
{

namespace
{

constexpr const char* FeaturesFailure = "The features cannot be read. Export them again.";
/// About 3 GB. Nested blocks of a drawing or a view of a database can give vertices without end.
constexpr std::size_t MaxVertices = std::size_t{ 1 } << 27;

/// SpatiaLite's virtual tables, whose modules are all named Virtual..., read the files they name.
void RefuseVirtualTables(GDALDatasetH file)
{
  OGRLayerH rows = GDALDatasetExecuteSQL(file,
    "SELECT name FROM sqlite_master WHERE sql LIKE 'create%virtual%using%virtual%'", nullptr,
    nullptr);
  const bool found = rows && OwnFeature(OGR_L_GetNextFeature(rows)) != nullptr;
  GDALDatasetReleaseResultSet(file, rows);
  if (found)
  {
    throw InputError("The GeoPackage has a virtual table, which may lead to other files. Export "
                     "the layer to a new file.");
  }
}

/// Most programs mark a .dbf as Latin-1 whatever they write, so such text is left for us to decode.
Dataset OpenShapefile(const std::string& path, const std::string& encoding, const GdalScope& scope)
{
  Dataset file = OpenVectorFile(path, { "ESRI Shapefile" }, {}, scope);
  OGRLayerH layer = GDALDatasetGetLayer(file.get(), 0);
  const char* marked = layer ? GDALGetMetadataItem(layer, "SOURCE_ENCODING", "SHAPEFILE") : nullptr;
  if (!encoding.empty() || (marked && std::string_view(marked) == "ISO-8859-1"))
  {
    file = OpenVectorFile(path, { "ESRI Shapefile" }, { "ENCODING=" }, scope);
  }
  return file;
}

/// Drawings are in UTF-8 since 2007, but still name a code page, which GDAL would take.
Dataset OpenDrawing(const std::string& path, const std::string& encoding, const GdalScope& scope)
{
  std::ifstream file = OpenFile(path);
  const char* found = table::Source(file, "").Encoding == "UTF-8" ? "UTF-8" : nullptr;
  const CPLConfigOptionSetter setting(
    "DXF_ENCODING", encoding.empty() ? found : "ISO-8859-1", false);
  return OpenVectorFile(path, { "DXF" }, {}, scope);
}

Dataset OpenFeatures(
  const std::string& path, FileFormat format, const std::string& encoding, GdalScope& scope)
{
  switch (format)
  {
    case FileFormat::Shapefile:
      if (FindFile(Stem(path), ".shx").empty())
      {
        throw InputError(
          Text("A shapefile needs its index, ", BaseName(Stem(path)), ".shx, in the same folder."));
      }
      if (FindFile(Stem(path), ".dbf").empty())
      {
        scope.Warnings.emplace_back("The .dbf is missing, so the features have no attributes.");
      }
      return OpenShapefile(path, encoding, scope);
    case FileFormat::GeoPackage:
    {
      Dataset file = OpenVectorFile(path, { "GPKG" }, {}, scope);
      RefuseVirtualTables(file.get());
      return file;
    }
    case FileFormat::GeoJson:
      return OpenVectorFile(path, { "GeoJSON" }, {}, scope);
    case FileFormat::Kml:
      // Only the first of the two reads the attributes in ExtendedData.
      return OpenVectorFile(path, { "LIBKML", "KML" }, {}, scope);
    case FileFormat::Gpx:
      return OpenVectorFile(path, { "GPX" }, {}, scope);
    case FileFormat::Dxf:
      return OpenDrawing(path, encoding, scope);
    default:
      return OpenVectorFile("CSV:" + path, { "CSV" },
        { "GEOM_POSSIBLE_NAMES=wkt,geometry,geom,the_geom", "KEEP_GEOM_COLUMNS=NO" }, scope);
  }
}

bool HasGeometries(OGRLayerH layer)
{
  OGR_L_ResetReading(layer);
  const bool found =
    OGR_L_GetGeomType(layer) != wkbNone && OwnFeature(OGR_L_GetNextFeature(layer)) != nullptr;
  OGR_L_ResetReading(layer);
  return found;
}

/// GDAL lists the vertices of a GPX file's tracks and routes once more, as layers of points.
table::Names LayersWithFeatures(GDALDatasetH file, FileFormat format)
{
  table::Names names;
  for (int i = 0; i < GDALDatasetGetLayerCount(file); ++i)
  {
    OGRLayerH layer = GDALDatasetGetLayer(file, i);
    const std::string name = OGR_L_GetName(layer);
    if ((format != FileFormat::Gpx || name.find("_points") == std::string::npos) &&
      HasGeometries(layer))
    {
      names.push_back(name);
    }
  }
  return names;
}

/// Whether a field tells how to draw a feature, and nothing about it.
bool IsStyleField(const std::string& name, FileFormat format)
{
  constexpr std::string_view ofKml = " altitudeMode tessellate extrude visibility drawOrder icon ";
  return (format == FileFormat::Kml && ofKml.find(' ' + name + ' ') != std::string_view::npos) ||
    (format == FileFormat::Dxf && name != "Layer" && name != "Text");
}

void AddParts(OGRGeometryH whole, bool zeroByDefault, FeatureLayer& layer)
{
  std::vector<std::pair<OGRGeometryH, PartKind>> pending{ { whole, PartKind::Line } };
  while (!pending.empty())
  {
    const auto [geometry, kind] = pending.back();
    pending.pop_back();
    const OGRwkbGeometryType type = wkbFlatten(OGR_G_GetGeometryType(geometry));
    if (type != wkbPoint && type != wkbLineString)
    {
      const bool isPolygon = OGR_GT_IsSubClassOf(type, wkbPolygon) != 0;
      for (int i = OGR_G_GetGeometryCount(geometry) - 1; i >= 0; --i)
      {
        pending.emplace_back(
          OGR_G_GetGeometryRef(geometry, i), isPolygon ? PartKind::Ring : PartKind::Line);
      }
      continue;
    }
    for (int i = 0; !OGR_G_IsEmpty(geometry) && i < OGR_G_GetPointCount(geometry); ++i)
    {
      auto& [x, y, z] = layer.Vertices.emplace_back();
      OGR_G_GetPoint(geometry, i, &x, &y, &z);
      z = OGR_G_Is3D(geometry) || zeroByDefault ? z : NAN;
    }
    layer.EndPart(kind);
  }
  if (layer.Vertices.size() > MaxVertices)
  {
    throw InputError(Text("The layer has over ", MaxVertices, " vertices. Export a part of it."));
  }
}

/// Gives the layer its empty columns, and returns the number of the field for each.
std::vector<int> AddAttributes(OGRLayerH source, FileFormat format, FeatureLayer& layer)
{
  std::vector<int> fields;
  OGRFeatureDefnH definition = OGR_L_GetLayerDefn(source);
  for (int i = 0; i < OGR_FD_GetFieldCount(definition); ++i)
  {
    OGRFieldDefnH field = OGR_FD_GetFieldDefn(definition, i);
    const std::string name = OGR_Fld_GetNameRef(field);
    const OGRFieldType type = OGR_Fld_GetType(field);
    // Newer versions of GDAL put the XML identifier of a KML feature before its name.
    const bool isXmlId = format == FileFormat::Kml && i == 0 && name == "id";
    if (type != OFTBinary && !isXmlId && !IsStyleField(name, format))
    {
      const bool isNumber = type == OFTInteger || type == OFTInteger64 || type == OFTReal;
      layer.Attributes.push_back({ name, !isNumber, {}, {} });
      fields.push_back(i);
      // GDAL writes true and false to a shapefile as numbers of one digit.
      if (OGR_Fld_GetSubType(field) == OFSTBoolean ||
        (type == OFTInteger && OGR_Fld_GetWidth(field) == 1))
      {
        layer.Flags.push_back(name);
      }
    }
  }
  return fields;
}

std::string_view FieldText(OGRFeatureH feature, const char* name)
{
  return OGR_F_GetFieldAsString(feature, OGR_F_GetFieldIndex(feature, name));
}

/// GDAL reads a drawing in Windows-1252, or without a code page, as Latin-1. That loses no byte, so
/// it can be undone.
void DecodeDrawingTexts(OGRFeatureH entity, const std::string& encoding)
{
  for (const char* name : { "Layer", "Text" })
  {
    const std::string_view read = FieldText(entity, name);
    std::string text;
    bool isLatin1 = utf8::is_valid(read.begin(), read.end());
    for (auto at = read.begin(); isLatin1 && at != read.end();)
    {
      const auto letter = utf8::next(at, read.end());
      isLatin1 = letter <= UCHAR_MAX;
      text += static_cast<char>(letter);
    }
    if (isLatin1 && text != read)
    {
      DecodeInPlace(text, encoding);
      OGR_F_SetFieldString(entity, OGR_F_GetFieldIndex(entity, name), text.c_str());
    }
  }
}

bool HasClass(OGRFeatureH entity, const char* name)
{
  return FieldText(entity, "SubClasses").find(name) != std::string_view::npos;
}

FeatureRole RoleInDrawing(OGRFeatureH entity)
{
  if (FieldText(entity, "PaperSpace") == "1" || HasClass(entity, "Dimension") ||
    HasClass(entity, "Leader"))
  {
    return FeatureRole::Annotation;
  }
  const char* style = OGR_F_GetStyleString(entity);
  return style && table::StartsWith(style, "LABEL(") ? FeatureRole::Label : FeatureRole::Shape;
}

void AddFeature(
  OGRFeatureH feature, const std::vector<int>& fields, FileFormat format, FeatureLayer& layer)
{
  const bool isDrawn = format == FileFormat::Dxf;
  layer.BeginFeature(isDrawn ? RoleInDrawing(feature) : FeatureRole::Shape);
  for (std::size_t i = 0; i < fields.size(); ++i)
  {
    table::Column& column = layer.Attributes[i];
    if (column.IsText)
    {
      column.Texts.emplace_back(OGR_F_GetFieldAsString(feature, fields[i]));
    }
    else
    {
      const bool isSet = OGR_F_IsFieldSetAndNotNull(feature, fields[i]) != 0;
      column.Numbers.push_back(isSet ? OGR_F_GetFieldAsDouble(feature, fields[i]) : NAN);
    }
  }
  // Arcs become chords, with GDAL's default step of 4 degrees.
  const GeometryHandle straight =
    OwnGeometry(OGR_G_GetLinearGeometry(OGR_F_GetGeometryRef(feature), 0, nullptr));
  if (straight)
  {
    // A polyline of a drawing leaves out its elevation if that is 0.
    AddParts(straight.get(), isDrawn && OGR_G_GetDimension(straight.get()) > 0, layer);
  }
}

/// GDAL gives the pattern of a drawing's filled area as its Text, where it would pass for a name.
void ForgetHatchPattern(OGRFeatureH feature)
{
  if (HasClass(feature, "AcDbHatch"))
  {
    OGR_F_UnsetField(feature, OGR_F_GetFieldIndex(feature, "Text"));
  }
}

/// A GeoPackage without a CRS names one of two stand-ins.
std::string CrsOfLayer(OGRLayerH source)
{
  OGRSpatialReferenceH crs = OGR_L_GetSpatialRef(source);
  const char* name = crs ? OSRGetName(crs) : nullptr;
  if (!crs || (name && table::StartsWith(table::Lower(name), "undefined")))
  {
    return "";
  }
  // GeoJSON with heights has WGS 84 in three dimensions, but only x and y are ever converted.
  const SpatialReference flat(OSRClone(crs), OSRRelease);
  OSRDemoteTo2D(flat.get(), nullptr);
  return ExportWkt(flat.get());
}

}

FeatureLayer ReadFeaturesWithGdal(const std::string& name, FileFormat format,
  const FeatureOptions& options, const std::function<void()>& poll)
{
  const std::string& layer = options.Layer;
  GdalScope scope;
  const Dataset file = OpenFeatures(name, format, options.Attributes.Encoding, scope);
  FeatureLayer result;

  // To GDAL a drawing is one layer, and the drawing's own layers are an attribute.
  const bool selectsInDrawing = format == FileFormat::Dxf && !layer.empty();
  const table::Names all = LayerNames(file.get()), filled = LayersWithFeatures(file.get(), format);
  scope.Require(true, FeaturesFailure);
  if (filled.empty())
  {
    return result;
  }
  const bool takesFirst = layer.empty() || selectsInDrawing;
  const std::size_t chosen = table::FindChoice(all, takesFirst ? filled.front() : layer, "Layer");
  if (takesFirst && filled.size() > 1)
  {
    scope.Warnings.push_back(
      Message("Only the first of the layers ", table::QuotedList(filled), " is read.")
        .Remedy(Specify("Layer"), " to confirm or change that"));
  }
  OGRLayerH source = GDALDatasetGetLayer(file.get(), static_cast<int>(chosen));
  if (all.size() > 1 || selectsInDrawing)
  {
    result.Description = ", layer " + table::Quoted(selectsInDrawing ? layer : all[chosen]);
  }

  const std::vector<int> fields = AddAttributes(source, format, result);
  table::Names drawingLayers;
  std::size_t withoutGeometry = 0;
  OGR_L_ResetReading(source);
  while (const FeatureHandle feature = OwnFeature(OGR_L_GetNextFeature(source)))
  {
    poll();
    if (format == FileFormat::Dxf)
    {
      DecodeDrawingTexts(feature.get(), options.Attributes.Encoding);
      const std::string own(FieldText(feature.get(), "Layer"));
      if (std::find(drawingLayers.begin(), drawingLayers.end(), own) == drawingLayers.end())
      {
        drawingLayers.push_back(own);
      }
      if (selectsInDrawing && own != layer)
      {
        continue;
      }
      ForgetHatchPattern(feature.get());
    }
    if (!OGR_F_GetGeometryRef(feature.get()))
    {
      ++withoutGeometry;
      continue;
    }
    AddFeature(feature.get(), fields, format, result);
  }
  scope.Require(true, FeaturesFailure);
  if (selectsInDrawing && result.Parts.empty())
  {
    throw InputError(Message(Property("Layer"), " names ", table::Quoted(layer),
      ", but the drawing has ", table::QuotedList(drawingLayers), "."));
  }
  if (!selectsInDrawing && drawingLayers.size() > 1)
  {
    scope.Warnings.push_back(
      Message("The drawing's layers ", table::QuotedList(drawingLayers), " are read as one.")
        .Remedy("if some of them do not belong, ", Specify("Layer"), " to the one that does"));
  }
  if (withoutGeometry > 0)
  {
    scope.Warnings.push_back(
      Message("Features that have no readable geometry are left out: ", withoutGeometry, "."));
  }
  result.Crs = CrsOfLayer(source);
  result.Warnings = scope.Warnings;
  return result;
}

}
