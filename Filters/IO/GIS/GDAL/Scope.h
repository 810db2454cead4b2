#ifndef BoundedSurfaces_GDAL_Scope_h
#define BoundedSurfaces_GDAL_Scope_h

#include "Core/Common/Message.h"

#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace bounded::gis
{

/// Every call to GDAL is made within one. On this thread, it collects GDAL's messages instead of
/// printing them, and hides the files beside a raster: an overview, a mask or an .aux.xml can be or
/// name a data set of any kind, on any host. ReadSidecars takes from them what is safe. It also
/// fails every HTTP request, such as the one for a CRS that a GeoJSON file gives as a link.
class GdalScope
{
public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  GdalScope& operator=(const GdalScope&) = delete;
  ~GdalScope();

  /// Throws InputError, with GDAL's first error, unless `succeeded` and there has been none.
  void Require(bool succeeded, const Message& failure) const;

  GDALDriverH Driver(const char* name) const;

  std::vector<Message> Warnings;

private:
  static void CPL_STDCALL Collect(CPLErr severity, CPLErrorNum number, const char* message);

  std::string FirstError;
  std::vector<std::optional<std::string>> FormerSettings;
};

struct GdalDeleter
{
  void operator()(void* dataset) const { GDALClose(dataset); }
};
using Dataset = std::unique_ptr<void, GdalDeleter>;

using FeatureHandle = std::shared_ptr<std::remove_pointer_t<OGRFeatureH>>;
using GeometryHandle = std::shared_ptr<std::remove_pointer_t<OGRGeometryH>>;

/// Both take null too.
inline FeatureHandle OwnFeature(OGRFeatureH feature)
{
  return { feature, OGR_F_Destroy };
}
inline GeometryHandle OwnGeometry(OGRGeometryH geometry)
{
  return { geometry, OGR_G_DestroyGeometry };
}

inline std::shared_ptr<std::remove_pointer_t<OGRFieldDefnH>> RealField(const std::string& name)
{
  return { OGR_Fld_Create(name.c_str(), OFTReal), OGR_Fld_Destroy };
}

using SpatialReference = std::shared_ptr<std::remove_pointer_t<OGRSpatialReferenceH>>;

/// Null for empty WKT. x is the easting or the longitude.
SpatialReference ImportWkt(std::string wkt, const GdalScope& scope);

/// Empty for null.
std::string ExportWkt(OGRSpatialReferenceH crs);

}

#endif
