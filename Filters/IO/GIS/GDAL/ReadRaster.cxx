#include "IO/GIS/GDAL/Scope.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Raster.h"
#include "IO/Table/Fields.h"
#include "IO/Table/Names.h"

#include <cpl_conv.h>
#include <cpl_string.h>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace bounded::gis
{

namespace
{

using table::RasterFormat;

constexpr const char* Unreadable = "The raster cannot be read.";
/// Surfer blanks a node with 1.70141e38 or more, in single precision.
constexpr double SurferBlank = 1.7014e38;

/// Allows only the driver for the format.
Dataset Open(const std::string& name, RasterFormat format, const GdalScope& scope)
{
  CPLStringList drivers, options;
  switch (format)
  {
    case RasterFormat::Tiff:
      drivers.AddString("GTiff");
      break;
    case RasterFormat::NetCdf:
      drivers.AddString("netCDF");
      options.AddString("IGNORE_XY_AXIS_NAME_CHECKS=YES"); // axes without CF's attributes count too
      break;
    case RasterFormat::EsriAscii:
      drivers.AddString("AAIGrid");
      options.AddString("DATATYPE=Float64");
      break;
    case RasterFormat::SurferAscii:
      drivers.AddString("GSAG");
      break;
    case RasterFormat::SurferBinary:
      drivers.AddString("GSBG").AddString("GS7BG");
      break;
    case RasterFormat::None:
      throw InputError(Unreadable);
  }
  scope.Driver(drivers[0]);
  Dataset dataset(
    GDALOpenEx(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR,
      drivers.List(), options.List(), nullptr));
  scope.Require(dataset != nullptr, Unreadable);
  return dataset;
}

/// GDAL opens a netCDF file of several grids as a list of their names.
Dataset OpenVariable(
  Dataset file, const std::string& path, const std::string& wanted, const GdalScope& scope)
{
  table::Names variables;
  CSLConstList list = GDALGetMetadata(file.get(), "SUBDATASETS");
  for (int i = 1;
       const char* name = CSLFetchNameValue(list, Text("SUBDATASET_", i, "_NAME").c_str()); ++i)
  {
    variables.emplace_back(std::strrchr(name, ':') + 1);
  }
  if (GDALGetRasterCount(file.get()) > 0 && variables.empty())
  {
    const char* only =
      GDALGetMetadataItem(GDALGetRasterBand(file.get(), 1), "NETCDF_VARNAME", nullptr);
    if (wanted.empty() || (only && wanted == only))
    {
      return file;
    }
    variables.emplace_back(only ? only : "");
  }
  if (std::count(variables.begin(), variables.end(), wanted) == 0)
  {
    throw InputError(variables.empty()
        ? "The file holds no grid."
        : Text("The file holds the grids ", table::QuotedList(variables),
            ". Set Variable to one of them."));
  }
  if ((path + wanted).find('"') != std::string::npos)
  {
    throw InputError("GDAL cannot choose a variable if its name or the file's has a double quote.");
  }
  return Open(Text("NETCDF:\"", path, "\":", wanted), RasterFormat::NetCdf, scope);
}

class GdalRaster : public RasterFile
{
public:
  GdalRaster(const std::string& path, RasterFormat format, const RasterOptions& options)
    : Kind(format)
  {
    const GdalScope scope;
    this->File = Open(path, format, scope);
    if (format == RasterFormat::NetCdf)
    {
      this->File = OpenVariable(std::move(this->File), path, options.Variable, scope);
    }
    this->Format = GDALGetDriverLongName(GDALGetDatasetDriver(this->File.get()));
    this->ChooseBand(options.Band);
    this->ReadGeometry(path);
    this->ReadNoData(options.NoDataValues);
    scope.Require(true, Unreadable);
  }

  void Read(std::array<int, 2> first, std::array<int, 2> size, double* values) const override
  {
    const GdalScope scope;
    for (const int axis : { 0, 1 })
    {
      first[axis] =
        this->Reversed[axis] ? this->Geometry.Size[axis] - first[axis] - size[axis] : first[axis];
    }
    const auto read = [&](GDALRasterBandH band, GDALDataType type, void* buffer)
    {
      scope.Require(GDALRasterIO(band, GF_Read, first[0], first[1], size[0], size[1], buffer,
                      size[0], size[1], type, 0, 0) == CE_None,
        Unreadable);
    };
    const std::size_t width = size[0], count = width * size[1];
    read(this->Values, GDT_Float64, values);
    // A TIFF may mark no-data by a mask or an alpha band.
    std::vector<unsigned char> valid;
    if (this->Kind == RasterFormat::Tiff && (GDALGetMaskFlags(this->Values) & GMF_PER_DATASET))
    {
      valid.resize(count);
      read(GDALGetMaskBand(this->Values), GDT_Byte, valid.data());
    }

    const double scale = GDALGetRasterScale(this->Values, nullptr);
    const double offset = GDALGetRasterOffset(this->Values, nullptr);
    for (std::size_t i = 0; i < count; ++i)
    {
      const double value = values[i] * scale + offset;
      const bool missing = (!valid.empty() && valid[i] == 0) || this->IsNoData(values[i]) ||
        std::count(this->UserNoData.begin(), this->UserNoData.end(), value) > 0;
      values[i] = missing ? std::numeric_limits<double>::quiet_NaN() : value;
    }
    for (std::size_t j = 0; this->Reversed[0] && j < count; j += width)
    {
      std::reverse(values + j, values + j + width);
    }
    for (std::size_t j = 0; this->Reversed[1] && 2 * (j + width) <= count; j += width)
    {
      std::swap_ranges(values + j, values + j + width, values + count - width - j);
    }
  }

private:
  void ChooseBand(int wanted)
  {
    const int count = GDALGetRasterCount(this->File.get()), band = std::max(wanted, 1);
    if (band > count)
    {
      throw InputError(Text("Band is ", band, ", but the file has ", count, "."));
    }
    this->Values = GDALGetRasterBand(this->File.get(), band);
    if (GDALDataTypeIsComplex(GDALGetRasterDataType(this->Values)))
    {
      throw InputError("The values are complex numbers. Save their real part or their modulus.");
    }
    this->Format += count > 1 ? Text(", band ", band, " of ", count) : "";
    if (count > 1 && wanted == 0)
    {
      this->Warnings.push_back(
        Text("The first of ", count, " bands is read. Set Band to confirm or change that."));
    }
  }

  void ReadGeometry(const std::string& path)
  {
    RasterGeometry& geometry = this->Geometry;
    geometry.Size = { GDALGetRasterXSize(this->File.get()), GDALGetRasterYSize(this->File.get()) };
    // The first pixel's corner is (t[0], t[3]), and the steps are (t[1], t[4]) and (t[2], t[5]).
    std::array<double, 6> t{};
    const bool placed = GDALGetGeoTransform(this->File.get(), t.data()) == CE_None &&
      (this->Kind != RasterFormat::NetCdf || t != std::array<double, 6>{ 0, 1, 0, 0, 0, 1 });
    // A world file, such as .tfw, is only six numbers.
    if (!placed &&
      !(this->Kind == RasterFormat::Tiff && GDALReadWorldFile(path.c_str(), nullptr, t.data())))
    {
      this->Warnings.emplace_back("The file does not place its pixels on evenly spaced axes, so "
                                  "the nodes are at 0, 1, 2 and so on.");
      return;
    }
    if (t[2] != 0 || t[4] != 0)
    {
      throw InputError("The raster is rotated. Turn it north up first, as gdalwarp does.");
    }
    for (const int axis : { 0, 1 })
    {
      const double corner = t[axis == 0 ? 0 : 3], step = t[axis == 0 ? 1 : 5];
      this->Reversed[axis] = step < 0;
      geometry.Spacing[axis] = std::abs(step);
      geometry.Origin[axis] = corner + step * (step < 0 ? geometry.Size[axis] - 0.5 : 0.5);
      if (step == 0 || !std::isfinite(geometry.Origin[axis]))
      {
        throw InputError("The raster's pixels have no size or no position.");
      }
    }
    char* wkt = nullptr;
    const char* const options[] = { "FORMAT=WKT2_2019", nullptr };
    if (OGRSpatialReferenceH crs = GDALGetSpatialRef(this->File.get());
        crs && OSRExportToWktEx(crs, &wkt, options) == OGRERR_NONE)
    {
      geometry.Crs = wkt;
    }
    CPLFree(wkt);
  }

  void ReadNoData(const std::vector<std::string>& texts)
  {
    const auto asStored = [this](double value) -> double
    {
      const bool single = GDALGetRasterDataType(this->Values) == GDT_Float32;
      return single ? GDALAdjustValueToDataType(GDT_Float32, value, nullptr, nullptr) : value;
    };
    int declared = 0;
    const double own = GDALGetRasterNoDataValue(this->Values, &declared);
    if (declared)
    {
      this->StoredNoData.push_back(asStored(own));
    }
    for (const std::string& text : texts)
    {
      const table::Field field = table::FieldParser(table::Options()).Parse(text);
      if (field.Kind == table::FieldKind::Text)
      {
        throw InputError(
          Text("NoDataValue has ", table::Quoted(text), ", but a raster holds only numbers."));
      }
      this->StoredNoData.push_back(asStored(field.Value));
      this->UserNoData.push_back(field.Value);
    }
  }

  bool IsNoData(double stored) const
  {
    const bool surfer =
      this->Kind == RasterFormat::SurferAscii || this->Kind == RasterFormat::SurferBinary;
    return (surfer && stored >= SurferBlank) ||
      std::count(this->StoredNoData.begin(), this->StoredNoData.end(), stored) > 0;
  }

  RasterFormat Kind;
  Dataset File;
  GDALRasterBandH Values = nullptr;
  /// Whether the file runs from east to west, and from north to south.
  std::array<bool, 2> Reversed{ false, true };
  /// Before and after the band's scale and offset. The user may mean either.
  std::vector<double> StoredNoData;
  std::vector<double> UserNoData;
};

}

std::unique_ptr<RasterFile> OpenWithGdal(
  const std::string& name, RasterFormat format, const RasterOptions& options)
{
  return std::make_unique<GdalRaster>(LocalPath(name), format, options);
}

}
