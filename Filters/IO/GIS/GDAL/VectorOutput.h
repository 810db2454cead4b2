#ifndef BoundedSurfaces_GDAL_VectorOutput_h
#define BoundedSurfaces_GDAL_VectorOutput_h

#include "IO/GIS/GDAL/Scope.h"

namespace bounded::gis
{

struct NumericField
{
  std::string Name;
  /// One for each geometry.
  std::vector<double> Values;
};

struct OutputLayer
{
  const char* Name = nullptr;
  OGRwkbGeometryType Type = wkbUnknown;
  std::vector<GeometryHandle> Geometries;
  std::vector<NumericField> Fields;
  /// WKT, or empty.
  std::string Crs;
};

/// Writes .geojson, .gpkg or .shp, and adds its warnings to the scope's. Throws InputError, and
/// then leaves an existing file as it was.
void WriteVectorFile(const std::string& name, OutputLayer layer, GdalScope& scope);

}

#endif
