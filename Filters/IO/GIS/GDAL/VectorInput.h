#ifndef BoundedSurfaces_GDAL_VectorInput_h
#define BoundedSurfaces_GDAL_VectorInput_h

#include "IO/GIS/GDAL/Scope.h"
#include "IO/Table/Columns/Names.h"

namespace bounded::gis
{

/// Opens a local file with one of `drivers`, and with no other. Throws InputError.
Dataset OpenVectorFile(const std::string& path, std::vector<const char*> drivers,
  std::vector<const char*> openOptions, const GdalScope& scope);

table::Names LayerNames(GDALDatasetH file);

}

#endif
