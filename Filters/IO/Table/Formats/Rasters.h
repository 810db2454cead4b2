#ifndef BoundedSurfaces_Formats_Rasters_h
#define BoundedSurfaces_Formats_Rasters_h

#include "IO/Table/Decoder.h"

namespace bounded::table
{

enum class RasterFormat
{
  None,
  Tiff,
  NetCdf,
  EsriAscii,
  SurferAscii,
  SurferBinary
};

/// By the first bytes.
RasterFormat RecognizeRaster(std::istream& bytes);

/// Throws InputError unless an Esri or Surfer text grid holds `count` numbers after its header.
/// GDAL reads a word as 0, and does not notice a number too many.
void CheckTextRaster(std::istream& bytes, RasterFormat format, std::size_t count);

}

#endif
