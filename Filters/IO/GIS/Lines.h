#ifndef BoundedSurfaces_GIS_Lines_h
#define BoundedSurfaces_GIS_Lines_h

#include "Core/Common/Message.h"
#include "IO/GIS/Outermost.h"

#include <string>
#include <vector>

namespace bounded::gis
{

struct Line
{
  double Level = 0;
  /// A closed line ends with its first point.
  std::vector<Position> Points;
};

struct LineLayer
{
  std::vector<Line> Lines;
  /// The name of the field that takes the levels; empty for lines without.
  std::string LevelName;
  /// WKT, or empty.
  std::string Crs;
};

/// Writes .geojson, .gpkg or .shp, and returns the warnings. Throws InputError, and then leaves an
/// existing file as it was.
std::vector<Message> WriteLines(const std::string& name, const LineLayer& layer);

}

#endif
