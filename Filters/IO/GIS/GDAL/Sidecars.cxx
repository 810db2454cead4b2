// GDAL is kept from the files beside a raster, since it would follow them to any data set on any
// host. The numbers and the CRS in them are read here instead.

#include "IO/GIS/GDAL/GdalRaster.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Formats/Formats.h"

#include <cpl_minixml.h>
#include <cpl_string.h>

#include <algorithm>

namespace bounded::gis
{

namespace
{

double SidecarNumber(const std::string& text)
{
  const table::Field field = table::FieldParser(table::Options()).Parse(text);
  if (field.Kind == table::FieldKind::Text)
  {
    throw InputError(Text(table::Quoted(text), " is not a number."));
  }
  return field.Value;
}

/// What GDAL's driver for a format takes from the .aux.xml, even if the raster or its .prj says
/// otherwise. For all else the .aux.xml only fills gaps.
struct AuxiliaryPriority
{
  bool Place = false;
  bool Crs = false;
  bool NoData = false;
};

AuxiliaryPriority PriorityFor(table::RasterFormat format, const RasterFile& raster)
{
  const auto is = [&](const char* name) { return raster.Format.find(name) != std::string::npos; };
  const bool isTiff = format == table::RasterFormat::Tiff;
  const bool place = isTiff || format == table::RasterFormat::SurferBinary;
  return { place, place || is("Surfer") || is("ZMAP"), isTiff || is("ENVI") };
}

bool HasOwnMark(const CellCoding& coding)
{
  return !coding.DefaultNoData && !coding.NoData.empty();
}

void ReadAuxiliaryBand(const CPLXMLNode* band, bool overridesMark, CellCoding& coding)
{
  const char* mark = CPLGetXMLValue(band, "NoDataValue", nullptr);
  if (mark && (overridesMark || !HasOwnMark(coding)))
  {
    coding.NoData = { SidecarNumber(mark) };
  }
  if (const char* scale = CPLGetXMLValue(band, "Scale", nullptr))
  {
    coding.Scale = SidecarNumber(scale);
  }
  if (const char* offset = CPLGetXMLValue(band, "Offset", nullptr))
  {
    coding.Offset = SidecarNumber(offset);
  }
}

/// To a hundredth of a cell, which is well above the rounding of any header.
bool HasSameCentre(const RasterGeometry& grid, const GeoTransform& transform)
{
  const auto agrees = [&](int axis, double corner, double step)
  {
    const double centre = grid.Origin[axis] + grid.Spacing[axis] * (grid.Size[axis] - 1) / 2;
    return std::abs(corner + step * grid.Size[axis] / 2 - centre) < grid.Spacing[axis] / 100;
  };
  return agrees(0, transform[0], transform[1]) && agrees(1, transform[3], transform[5]);
}

void ReadAuxiliaryXml(
  const std::string& path, AuxiliaryPriority overrides, int band, RasterFile& raster)
{
  const GdalScope scope;
  const CPLXMLTreeCloser tree(CPLParseXMLString(ReadText(path).c_str()));
  CPLXMLNode* root = tree ? CPLGetXMLNode(tree.get(), "=PAMDataset") : nullptr;
  scope.Require(root != nullptr, "It is not the XML that GDAL writes.");

  CellCoding coding = raster.Coding;
  for (CPLXMLNode* node = root->psChild; node; node = node->psNext)
  {
    const std::string name = table::Lower(node->pszValue);
    if (name == "pamrasterband" && CPLGetXMLValue(node, "band", "") == std::to_string(band))
    {
      ReadAuxiliaryBand(node, overrides.NoData, coding);
      if (coding.DefaultNoData && CPLGetXMLNode(node, "NoDataValue"))
      {
        raster.Warnings.push_back(Message("The grid names no mark for no-data, so that in ",
          BaseName(path), " is taken, which GDAL does not do. Write it as NODATA_value."));
      }
    }
    const auto holds = [node](const char* element)
    { return CPLSearchXMLNode(node->psChild, element) != nullptr; };
    if (name == "gcplist" || holds("SourceGCPs"))
    {
      throw InputError("It places the raster by control points. Apply them with gdalwarp.");
    }
    if (name == "subdataset" &&
      (holds("GeoTransform") || holds("SRS") || holds("NoDataValue") || holds("Scale") ||
        holds("Offset")))
    {
      throw InputError("It has settings for single variables. Apply them with gdal_translate.");
    }
  }
  // ArcGIS keeps the CRS in an element of its own.
  const CPLXMLNode* esri = CPLSearchXMLNode(root->psChild, "GeodataXform");
  const char* wkt =
    CPLGetXMLValue(root, "SRS", esri ? CPLGetXMLValue(esri, "SpatialReference.WKT", "") : "");
  const std::string crs = ExportWkt(ImportWkt(wkt, scope).get());

  const table::Names numbers = table::Tokens(CPLGetXMLValue(root, "GeoTransform", ""), ", \n");
  if (!numbers.empty())
  {
    GeoTransform transform{};
    scope.Require(numbers.size() == transform.size(), "Its GeoTransform is not six numbers.");
    std::transform(numbers.begin(), numbers.end(), transform.begin(), SidecarNumber);
    if (overrides.Place || !raster.IsPlaced)
    {
      raster.Place(transform);
    }
    else if (!HasSameCentre(raster.Geometry, transform))
    {
      raster.Warnings.push_back(
        BaseName(path) + " gives another position than the raster itself, whose own is taken.");
    }
  }
  raster.Coding = coding;
  if (!crs.empty() && (overrides.Crs || raster.Geometry.Crs.empty()))
  {
    raster.Geometry.Crs = crs;
  }
}

/// A mask is a TIFF, with one band for all or one for each.
void ReadMask(const std::string& path, int band, RasterFile& raster)
{
  const GdalScope scope;
  Dataset file = OpenDataset(path, table::RasterFormat::Tiff, scope);
  const int own = GDALGetRasterCount(file.get()) > 1 ? band : 1;
  auto mask = std::make_unique<GdalRaster>(std::move(file));
  mask->TakeBand(own);
  scope.Require(
    mask->Geometry.Size == raster.Geometry.Size, "It has another size than the raster.");
  raster.Mask = std::move(mask);
}

void ReadPrj(const std::string& path, RasterFile& raster)
{
  const GdalScope scope;
  CPLStringList lines(CSLTokenizeString2(ReadText(path).c_str(), "\n", 0));
  const SpatialReference crs(OSRNewSpatialReference(nullptr), OSRRelease);
  const bool imported = !lines.empty() && OSRImportFromESRI(crs.get(), lines.List()) == OGRERR_NONE;
  const std::string wkt = imported ? ExportWkt(crs.get()) : "";
  scope.Require(!wkt.empty(), Message("It holds no CRS that GDAL knows.").Remedy(Specify("CRS")));
  raster.Geometry.Crs = wkt;

  // Arc/Info's older form of .prj can say that the coordinates are seconds of arc.
  for (int i = 0; i < lines.size() && OSRIsGeographic(crs.get()); ++i)
  {
    if (table::Tokens(table::Lower(lines[i])) == table::Names{ "units", "ds" } &&
      raster.Geometry.IsEven())
    {
      for (const int axis : { 0, 1 })
      {
        raster.Geometry.Origin[axis] /= 3600;
        raster.Geometry.Spacing[axis] /= 3600;
      }
      break;
    }
  }
}

/// A world file, such as .tfw, is only six numbers.
void ReadWorldFile(const std::string& rasterPath, RasterFile& raster)
{
  const GdalScope scope;
  for (const char* extension : { static_cast<const char*>(nullptr), "wld" })
  {
    if (GeoTransform transform{};
        !raster.IsPlaced && GDALReadWorldFile(rasterPath.c_str(), extension, transform.data()))
    {
      raster.Place(transform);
    }
  }
}

}

void ReadSidecars(const std::string& path, table::RasterFormat format, int band, RasterFile& raster)
{
  const auto attempt = [&](const std::string& sidecar, const auto& read)
  {
    try
    {
      if (!sidecar.empty())
      {
        read(sidecar);
      }
    }
    catch (const InputError& error)
    {
      raster.Warnings.push_back(Message(BaseName(sidecar), " is not read. ", error.Content()));
    }
  };
  const auto attemptPrj = [&]
  {
    if (raster.IsPlaced && raster.Geometry.Crs.empty())
    {
      attempt(FindFile(Stem(path), ".prj"),
        [&](const std::string& sidecar) { ReadPrj(sidecar, raster); });
    }
  };
  const bool isTiff = format == table::RasterFormat::Tiff;
  const AuxiliaryPriority overrides = PriorityFor(format, raster);
  // The .prj is a part of Esri's and GRASS's formats.
  const bool prjFirst = raster.IsPlaced && !overrides.Crs &&
    (format == table::RasterFormat::None || format == table::RasterFormat::Raw);
  if (prjFirst)
  {
    attemptPrj();
  }
  attempt(FindFile(path, ".aux.xml"),
    [&](const std::string& sidecar) { ReadAuxiliaryXml(sidecar, overrides, band, raster); });
  attempt(FindFile(path, ".msk"),
    [&](const std::string& sidecar)
    {
      if (!isTiff)
      {
        throw InputError("A mask is taken only beside a TIFF. Apply it with gdal_translate.");
      }
      ReadMask(sidecar, band, raster);
    });
  for (const std::string& stem : { Stem(path), path })
  {
    attempt(FindFile(stem, ".aux"),
      [](const std::string& sidecar)
      {
        if (std::ifstream file = OpenFile(sidecar);
            table::RecognizeRaster(file) == table::RasterFormat::Imagine)
        {
          throw InputError(
            "It may hold a position, a CRS or no-data. Apply them with gdal_translate.");
        }
      });
  }
  ReadWorldFile(path, raster);
  if (!prjFirst)
  {
    attemptPrj();
  }
}

}
