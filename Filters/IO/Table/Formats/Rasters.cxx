#include "IO/Table/Formats/Rasters.h"

#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Formats/GridHeaders.h"

namespace bounded::table
{

namespace
{

[[noreturn]] void FailAsRaster(RasterFormat format)
{
  throw InputError(Message("This is ", NameOfRaster(format), ", and not a table of points.")
                     .Remedy(UseFilter("GriddedValuesReader")));
}

}

RasterFormat RecognizeRaster(std::istream& bytes)
{
  using namespace std::string_view_literals;
  std::string start(16, '\0'); // holds the longest signature
  bytes.seekg(0).read(start.data(), static_cast<std::streamsize>(start.size()));
  start.resize(bytes.gcount());
  bytes.clear();
  for (const auto& [signature, format] : { std::pair{ "II*\0"sv, RasterFormat::Tiff },
         { "MM\0*"sv, RasterFormat::Tiff }, { "II+\0"sv, RasterFormat::Tiff },
         { "MM\0+"sv, RasterFormat::Tiff }, { "CDF\1"sv, RasterFormat::NetCdf },
         { "CDF\2"sv, RasterFormat::NetCdf }, { "CDF\5"sv, RasterFormat::NetCdf },
         { "\x89HDF"sv, RasterFormat::NetCdf }, { "DSBB"sv, RasterFormat::SurferBinary },
         { "DSRB"sv, RasterFormat::SurferBinary }, { "EHFA_HEADER_TAG"sv, RasterFormat::Imagine } })
  {
    if (StartsWith(start, signature))
    {
      return format;
    }
  }
  return RasterFormat::None;
}

const char* NameOfRaster(RasterFormat format)
{
  constexpr const char* names[] = { "a raster in text", "a TIFF raster", "a netCDF or HDF5 file",
    "a binary Surfer grid", "an Erdas Imagine raster", "a raster of bare binary numbers" };
  return names[static_cast<int>(format)];
}

void RefuseRasters(const FileHead& head)
{
  if (IsTextGrid(head))
  {
    FailAsRaster(RasterFormat::None);
  }
}

void RefuseRasters(const Source& source)
{
  if (const RasterFormat format = RecognizeRaster(source.Bytes); format != RasterFormat::None)
  {
    FailAsRaster(format);
  }
}

}
