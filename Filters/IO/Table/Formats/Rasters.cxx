#include "IO/Table/Formats/Rasters.h"

#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Formats/GridHeaders.h"

namespace bounded::table
{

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

void FailAsRaster()
{
  throw InputError(
    "This is a raster, and not a table of points. Open it with GriddedValuesReader.");
}

void RefuseRasters(const FileHead& head)
{
  if (IsTextGrid(head))
  {
    FailAsRaster();
  }
}

void RefuseRasters(const Source& source)
{
  if (RecognizeRaster(source.Bytes) != RasterFormat::None)
  {
    FailAsRaster();
  }
}

}
