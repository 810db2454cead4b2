#ifndef BoundedSurfaces_GIS_FileKinds_h
#define BoundedSurfaces_GIS_FileKinds_h

#include "Core/Common/Message.h"

#include <string>

namespace bounded::gis
{

enum class Reader
{
  Points,
  Grid,
  Features,
  /// Another program, or one of ParaView's own readers.
  Other
};

enum class FileFormat
{
  /// Text without a signature, or a format that is not known here.
  Unknown,
  Gzip,
  Xlsx,
  Ods,
  Raster,
  Shapefile,
  GeoPackage,
  GeoJson,
  Kml,
  Gpx,
  Dxf,
  Bln,
  Foreign
};

struct FileKind
{
  FileFormat Format = FileFormat::Unknown;
  /// With its article, as in "a shapefile".
  std::string Name;
  Reader ReadBy = Reader::Other;
  /// What to do with a file that is opened with another reader.
  Message Remedy;
};

/// Tells a local file's format by its first bytes, or by its name where those do not tell. Throws
/// an InputError that names the format and the remedy if it is known, and is not for `reader`.
FileKind IdentifyFile(const std::string& name, Reader reader);

}

#endif
