#ifndef BoundedSurfaces_GIS_Projection_h
#define BoundedSurfaces_GIS_Projection_h

#include <memory>
#include <string>

namespace bounded::gis
{

/// A CRS as PROJ takes it (EPSG:28992, WKT, a PROJ string, or its exact name), as WKT. Empty stays
/// empty. The InputError names `property`.
std::string ToWkt(const std::string& crs, const char* property);

/// These take WKT.
std::string CrsName(const std::string& wkt);
std::string ToEsriWkt(const std::string& wkt);
bool IsInDegrees(const std::string& wkt);
bool IsSameCrs(const std::string& first, const std::string& second);

/// Longitude and latitude in WGS 84.
std::string Wgs84();

/// Metres east and north of a point of WGS 84: the azimuthal equidistant projection.
std::string LocalCrs(double longitude, double latitude);

/// From one CRS to another, both as WKT. In each, x is the easting or the longitude, whatever order
/// the CRS declares. PROJ never uses the network.
class Projection
{
public:
  Projection(const std::string& from, const std::string& to);

  /// Leaves a position that is not finite as it is. Throws InputError for one that has no image.
  void Apply(double& x, double& y) const;

private:
  struct Transformation;
  std::shared_ptr<Transformation> State;
};

}

#endif
