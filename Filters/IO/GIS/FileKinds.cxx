#include "IO/GIS/FileKinds.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Raster.h"
#include "IO/Table/Text/Fields.h"

#include <algorithm>

namespace bounded::gis
{

namespace
{

using namespace std::string_view_literals;
using table::StartsWith;

/// Room for the comments and declarations before the first element of XML or JSON.
constexpr std::size_t HeadSize = 4096;

constexpr const char* ToGeoPackage = "convert it to GeoPackage or GeoJSON";

FileKind FeatureKind(FileFormat format, const char* name)
{
  return { format, name, Reader::Features, Message().Remedy(UseFilter("MapFeaturesReader")) };
}

FileKind TableKind(FileFormat format, const char* name)
{
  return { format, name, Reader::Points,
    format == FileFormat::Gzip
      ? Message().Remedy("unpack it; ScatteredPointsReader takes a table as it is")
      : Message().Remedy(UseFilter("ScatteredPointsReader")) };
}

FileKind ForeignKind(const char* name, const char* remedy)
{
  return { FileFormat::Foreign, name, Reader::Other, Message().Remedy(remedy) };
}

FileKind KindOfZip(const std::string& extension)
{
  if (extension == ".xlsx" || extension == ".xlsm")
  {
    return TableKind(FileFormat::Xlsx, "an Excel workbook");
  }
  if (extension == ".ods")
  {
    return TableKind(FileFormat::Ods, "an OpenDocument workbook");
  }
  if (extension == ".xlsb" || extension == ".numbers")
  {
    return ForeignKind("a binary workbook", "save it as .xlsx or as CSV");
  }
  return extension == ".kmz"
    ? ForeignKind("a KMZ archive", "unzip it, and open its .kml with MapFeaturesReader")
    : ForeignKind("a zip archive", "unzip it; or, if it is a workbook, name it .xlsx or .ods");
}

/// The four bytes at 68 name the application, which for every version of GeoPackage begins so.
FileKind KindOfDatabase(std::string_view head, const std::string& extension)
{
  constexpr std::size_t applicationId = 68;
  return extension == ".gpkg" || head.find("GP", applicationId) == applicationId
    ? FeatureKind(FileFormat::GeoPackage, "a GeoPackage")
    : ForeignKind("an SQLite database", "export its layer as GeoPackage, or its table as CSV");
}

/// For a head with a zero byte, since a table's first name could be one of the short signatures.
FileKind KindOfBinary(std::string_view head, const std::string& extension)
{
  constexpr const char* unpack = "unpack it first";
  constexpr const char* toCsv = "export the table as CSV";
  constexpr const char* toGeoTiff = "if it holds values, convert it to GeoTIFF";
  constexpr const char* toDxf = "save it as DXF in text, and open that with MapFeaturesReader";
  const std::pair<std::string_view, FileKind> signatures[] = {
    { "\x1F\x8B"sv, TableKind(FileFormat::Gzip, "a gzip file") },
    { "PK\3\4"sv, KindOfZip(extension) },
    { "\0\0\x27\x0A"sv,
      extension == ".shx"
        ? ForeignKind("the index of a shapefile", "open the .shp with MapFeaturesReader")
        : FeatureKind(FileFormat::Shapefile, "a shapefile") },
    { "SQLite format 3"sv, KindOfDatabase(head, extension) },
    { "\xD0\xCF\x11\xE0"sv,
      KindOfZip(extension).Format == FileFormat::Xlsx
        ? ForeignKind("a workbook with a password, or an old .xls", "save it as .xlsx without one")
        : ForeignKind("an old Office file, such as .xls", "save it as .xlsx or as CSV") },
    { "fgb\3fgb"sv, ForeignKind("a FlatGeobuf file", ToGeoPackage) },
    { "AC10"sv, ForeignKind("a DWG drawing", toDxf) },
    { "AutoCAD Binary DXF"sv, ForeignKind("a binary DXF drawing", toDxf) },
    { "LASF"sv, ForeignKind("a LAS point cloud", toCsv) },
    { "PAR1"sv, ForeignKind("a Parquet file", toCsv) },
    { "\x89PNG"sv, ForeignKind("a PNG picture", toGeoTiff) },
    { "\xFF\xD8\xFF"sv, ForeignKind("a JPEG picture", toGeoTiff) },
    { "BZh"sv, ForeignKind("a bzip2 file", unpack) },
    { "\xFD\x37zXZ"sv, ForeignKind("an xz file", unpack) },
    { "7z\xBC\xAF"sv, ForeignKind("a 7-Zip archive", unpack) },
  };
  for (const auto& [signature, kind] : signatures)
  {
    if (StartsWith(head, signature))
    {
      return kind;
    }
  }
  return extension == ".dbf"
    ? ForeignKind("a dBASE table", "open its .shp with MapFeaturesReader, or export it as CSV")
    : FileKind();
}

FileKind KindOfText(std::string_view head, const std::string& extension)
{
  head.remove_prefix(StartsWith(head, "\xEF\xBB\xBF") ? 3 : 0);
  // 0x1E starts each feature of a GeoJSON sequence.
  head.remove_prefix(std::min(head.find_first_not_of(" \t\r\n\x1E"), head.size()));
  const auto holds = [head](const char* text) { return head.find(text) != std::string_view::npos; };
  const bool isXml = StartsWith(head, "<");
  if (isXml && holds("<kml"))
  {
    return FeatureKind(FileFormat::Kml, "a KML file");
  }
  if (isXml && holds("<gpx"))
  {
    return FeatureKind(FileFormat::Gpx, "a GPX file");
  }
  if (isXml && (holds("office:spreadsheet") || holds("opendocument.spreadsheet")))
  {
    return ForeignKind("a workbook in plain XML", "save it as .xlsx or .ods");
  }
  if (isXml && holds("opengis.net/gml"))
  {
    return ForeignKind("a GML file", ToGeoPackage);
  }
  const bool isJson = StartsWith(head, "{");
  if (isJson && !holds("\"Feature") && (holds("\"Topology\"") || holds("\"esriGeometry")))
  {
    return ForeignKind(holds("\"Topology\"") ? "a TopoJSON file" : "Esri's JSON", ToGeoPackage);
  }
  if (isJson && (holds("\"Feature") || holds("\"coordinates\"") || extension == ".geojson"))
  {
    return FeatureKind(FileFormat::GeoJson, "a GeoJSON file");
  }
  if (extension == ".dxf")
  {
    return FeatureKind(FileFormat::Dxf, "a DXF drawing");
  }
  if (extension == ".bln")
  {
    return FeatureKind(FileFormat::Bln, "a Surfer blanking file");
  }
  if ((isXml && holds("<VTKFile")) || StartsWith(head, "# vtk DataFile"))
  {
    return ForeignKind("a VTK file", "open it with ParaView's own reader for it");
  }
  return StartsWith(head, "%PDF-") ? ForeignKind("a PDF document", "export its table as CSV")
                                   : FileKind();
}

FileKind KindOfFile(const std::string& name)
{
  std::ifstream file = OpenFile(name);
  table::RasterFormat raster = table::RecognizeRaster(file);
  std::string head(HeadSize, '\0');
  head.resize(file.seekg(0).read(head.data(), HeadSize).gcount());
  const bool isBinary = head.find('\0') != std::string::npos;
  if (IsRawRaster(name) && raster == table::RasterFormat::None)
  {
    raster = table::RasterFormat::Raw;
  }
  if (raster == table::RasterFormat::Raw || (raster != table::RasterFormat::None && isBinary))
  {
    return { FileFormat::Raster, table::NameOfRaster(raster), Reader::Grid,
      Message().Remedy(UseFilter("GriddedValuesReader")) };
  }
  const FileKind kind = isBinary ? KindOfBinary(head, Extension(name)) : FileKind();
  return kind.Format == FileFormat::Unknown ? KindOfText(head, Extension(name)) : kind;
}

}

FileKind IdentifyFile(const std::string& name, Reader reader)
{
  FileKind kind = KindOfFile(name);
  if (kind.Format != FileFormat::Unknown && kind.ReadBy != reader)
  {
    constexpr const char* wanted[] = { "a table of points", "a raster", "a file of map features" };
    throw InputError(Message(
      "This is ", kind.Name, ", and not ", wanted[static_cast<int>(reader)], ".", kind.Remedy));
  }
  return kind;
}

}
