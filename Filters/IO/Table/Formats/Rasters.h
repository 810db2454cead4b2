#ifndef BoundedSurfaces_Formats_Rasters_h
#define BoundedSurfaces_Formats_Rasters_h

#include "IO/Table/Text/Decoder.h"

namespace bounded::table
{

/// The binary formats. Those in text are in TextGrid.h.
enum class RasterFormat
{
  None,
  Tiff,
  NetCdf,
  SurferBinary,
  Imagine,
  /// Bare numbers that a .hdr file describes, as in .bil. Only the file's name shows this format.
  Raw
};

/// By the first bytes.
RasterFormat RecognizeRaster(std::istream& bytes);

/// With its article, as in "a TIFF raster". None stands for a grid in text.
const char* NameOfRaster(RasterFormat format);

}

#endif
