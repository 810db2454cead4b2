#include "IO/GIS/GDAL/GdalRaster.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Formats/GridHeaders.h"

#include <cpl_string.h>

#include <algorithm>

namespace bounded::gis
{

namespace
{

std::string HeaderOfRaw(const std::string& path)
{
  for (const std::string& stem : { Stem(path), path })
  {
    if (std::string header = FindFile(stem, ".hdr"); !header.empty())
    {
      return header;
    }
  }
  throw InputError(
    Text("This raster needs its header, ", BaseName(Stem(path)), ".hdr, in the same folder."));
}

/// A very large Erdas Imagine file keeps its pixels in a second file, and may give any path for it.
void RefuseExternalPixels(const std::string& path)
{
  constexpr std::string_view nodeName = "externalrasterdms";
  std::ifstream file = OpenFile(path);
  std::string block(std::size_t{ 1 } << 20, '\0'), text;
  while (file.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0)
  {
    text.erase(0, text.size() - std::min(text.size(), nodeName.size()));
    text += table::Lower({ block.data(), static_cast<std::size_t>(file.gcount()) });
    if (text.find(nodeName) != std::string::npos)
    {
      throw InputError("The pixels are in another file (.ige), which is not opened. Convert the "
                       "raster to GeoTIFF, as gdal_translate does.");
    }
  }
}

/// GDAL fills up a short ENVI file with zeros.
void RequireAllPixels(const std::string& path, GDALDatasetH file)
{
  const int bands = GDALGetRasterCount(file);
  const double needed = 1.0 * GDALGetRasterXSize(file) * GDALGetRasterYSize(file) * bands *
    (bands > 0 ? GDALGetDataTypeSizeBytes(GDALGetRasterDataType(GDALGetRasterBand(file, 1))) : 0);
  const char* offset = GDALGetMetadataItem(file, "header_offset", "ENVI");
  const std::streamoff size = OpenFile(path).seekg(0, std::ios::end).tellg();
  if (const double found = static_cast<double>(size) - (offset ? CPLAtof(offset) : 0);
      found < needed)
  {
    throw InputError(Text("The header announces ", needed, " bytes, but the file holds ", found,
      ". Copy or export the raster again."));
  }
}

CellCoding::Type StoredType(GDALRasterBandH band)
{
  const GDALDataType type = GDALGetRasterDataType(band);
  if (type == GDT_Byte)
  {
#if GDAL_VERSION_NUM < GDAL_COMPUTE_VERSION(3, 7, 0) // Later ones have the type Int8.
    const char* kind = GDALGetMetadataItem(band, "PIXELTYPE", "IMAGE_STRUCTURE");
    if (kind && table::Lower(kind) == "signedbyte")
    {
      return CellCoding::Type::SignedByte;
    }
#endif
    return CellCoding::Type::UnsignedByte;
  }
  if (GDALDataTypeIsInteger(type))
  {
    return CellCoding::Type::Integer;
  }
  return type == GDT_Float64 ? CellCoding::Type::Double : CellCoding::Type::Single;
}

bool HasDriver(GDALDatasetH file, std::string_view name)
{
  return GDALGetDriverShortName(GDALGetDatasetDriver(file)) == name;
}

}

Dataset OpenDataset(const std::string& name, table::RasterFormat format, const GdalScope& scope)
{
  CPLStringList drivers, options, siblings;
  switch (format)
  {
    case table::RasterFormat::Tiff:
      drivers.AddString("GTiff");
      break;
    case table::RasterFormat::NetCdf:
      drivers.AddString("netCDF");
      options.AddString("IGNORE_XY_AXIS_NAME_CHECKS=YES"); // axes without CF's attributes count too
      break;
    case table::RasterFormat::SurferBinary:
      drivers.AddString("GSBG").AddString("GS7BG");
      break;
    case table::RasterFormat::Imagine:
      RefuseExternalPixels(name);
      drivers.AddString("HFA");
      break;
    case table::RasterFormat::Raw:
      drivers.AddString("EHdr").AddString("ENVI");
      siblings.AddString(BaseName(name).c_str()).AddString(BaseName(HeaderOfRaw(name)).c_str());
      break;
    case table::RasterFormat::None:
      throw InputError(Unreadable);
  }
  scope.Driver(drivers[0]);
  Dataset dataset(
    GDALOpenEx(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR,
      drivers.List(), options.List(), siblings.List()));
  scope.Require(dataset != nullptr, Unreadable);
  if (format == table::RasterFormat::Raw)
  {
    RequireAllPixels(name, dataset.get());
  }
  return dataset;
}

GdalRaster::GdalRaster(Dataset file)
  : File(std::move(file))
{
  this->Format = GDALGetDriverLongName(GDALGetDatasetDriver(this->File.get()));
  this->Geometry.Crs = ExportWkt(GDALGetSpatialRef(this->File.get()));
}

void GdalRaster::TakeBand(int wanted)
{
  GDALDatasetH file = this->File.get();
  this->Values = GDALGetRasterBand(file, this->ChooseBand(wanted, GDALGetRasterCount(file)));
  this->ReadCoding(this->Values);
  if (HasDriver(file, "GTiff") && (GDALGetMaskFlags(this->Values) & GMF_PER_DATASET))
  {
    this->Valid = GDALGetMaskBand(this->Values);
  }
  this->Geometry.Size = { GDALGetRasterXSize(file), GDALGetRasterYSize(file) };
  // Some drivers report success with GDAL's default for a file that has no place.
  if (GeoTransform transform{}; GDALGetGeoTransform(file, transform.data()) == CE_None &&
      (HasDriver(file, "GTiff") || transform != GeoTransform{ 0, 1, 0, 0, 0, 1 }))
  {
    this->Place(transform);
  }
}

int GdalRaster::ChooseBand(int wanted, std::size_t count)
{
  const int band = std::max(wanted, 1);
  if (static_cast<std::size_t>(band) > count)
  {
    throw InputError(Message(Property("Band"), " is ", band, ", but the file has ", count, "."));
  }
  this->Format += count > 1 ? Text(", band ", band, " of ", count) : "";
  if (count > 1 && wanted == 0)
  {
    this->Warnings.push_back(Message("The first of ", count, " bands is read.")
                               .Remedy(Specify("Band"), " to confirm or change that"));
  }
  return band;
}

void GdalRaster::ReadCoding(GDALRasterBandH band)
{
  if (GDALDataTypeIsComplex(GDALGetRasterDataType(band)))
  {
    throw InputError("The values are complex numbers. Save their real part or their modulus.");
  }
  CellCoding& coding = this->Coding;
  coding.Stored = StoredType(band);
  coding.Scale = GDALGetRasterScale(band, nullptr);
  coding.Offset = GDALGetRasterOffset(band, nullptr);
  int declared = 0;
  if (const double mark = GDALGetRasterNoDataValue(band, &declared); declared)
  {
    // A negative mark matches no unsigned byte, but GDAL before 3.7 may give 156 for -100.
    coding.NoData.push_back(mark < 0 ? mark : coding.AsStored(mark));
  }
  if (HasDriver(this->File.get(), "GSBG") || HasDriver(this->File.get(), "GS7BG"))
  {
    coding.ValidStored[1] = table::SurferBlank;
  }
}

std::vector<Message> GdalRaster::ReadStored(
  std::array<int, 2> first, std::array<int, 2> size, double* numbers) const
{
  GdalScope scope;
  const auto read = [&](GDALRasterBandH band, int row, int rows, GDALDataType type, void* buffer)
  {
    scope.Require(GDALRasterIO(band, GF_Read, first[0], first[1] + row, size[0], rows, buffer,
                    size[0], rows, type, 0, 0) == CE_None,
      Unreadable);
  };
  read(this->Values, 0, size[1], GDT_Float64, numbers);
  std::vector<unsigned char> valid(size[0]);
  for (int row = 0; this->Valid && row < size[1]; ++row)
  {
    read(this->Valid, row, 1, GDT_Byte, valid.data());
    numbers = std::transform(valid.begin(), valid.end(), numbers, numbers,
      [](unsigned char isValid, double number) { return isValid ? number : NAN; });
  }
  return scope.Warnings;
}

std::unique_ptr<RasterFile> OpenWithGdal(
  const std::string& name, table::RasterFormat format, const RasterOptions& options)
{
  if (format == table::RasterFormat::NetCdf)
  {
    return OpenNetCdf(LocalPath(name), options);
  }
  GdalScope scope;
  auto raster = std::make_unique<GdalRaster>(OpenDataset(LocalPath(name), format, scope));
  raster->TakeBand(options.Band);
  scope.Require(true, Unreadable);
  raster->Warnings.insert(raster->Warnings.end(), scope.Warnings.begin(), scope.Warnings.end());
  return raster;
}

}
