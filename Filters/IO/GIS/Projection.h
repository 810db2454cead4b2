#ifndef BoundedSurfaces_GIS_Projection_h
#define BoundedSurfaces_GIS_Projection_h

#include "Core/Common/Message.h"
#include "IO/GIS/Outermost.h"

#include <memory>
#include <optional>
#include <string>

namespace bounded::gis
{

/// A CRS as PROJ takes it (EPSG:28992, WKT, a PROJ string, or its exact name), as WKT. Empty stays
/// empty. The InputError begins with `subject`.
std::string ToWkt(const std::string& crs, const Message& subject);

/// These take WKT.
std::string CrsName(const std::string& wkt);
std::string ToEsriWkt(const std::string& wkt);
bool IsInDegrees(const std::string& wkt);
bool IsProjected(const std::string& wkt);
bool IsSameCrs(const std::string& first, const std::string& second);

/// Whether the CRS comes with a shift to WGS 84, as +towgs84 and +nadgrids give it. Esri's WKT
/// cannot hold that, and the OGC's WKT 1 can.
bool HasOwnDatumShift(const std::string& wkt);
std::string ToOgcWkt1(const std::string& wkt);

/// Where a CRS is meant to be used, in degrees. Across the date line, West is above East.
struct AreaOfUse
{
  double West = 0;
  double South = 0;
  double East = 0;
  double North = 0;
};

/// Nothing where PROJ does not know, as for a PROJ string.
std::optional<AreaOfUse> AreaOfUseOf(const std::string& wkt);

/// The easting that a projected CRS gives to its centre.
double FalseEasting(const std::string& wkt);

/// Longitude and latitude in WGS 84.
std::string Wgs84();

/// Metres east and north of a point of WGS 84: the azimuthal equidistant projection.
std::string LocalCrs(double longitude, double latitude);

/// From one CRS to another, both as WKT. In each, x is the easting or the longitude, whatever order
/// the CRS declares. PROJ never uses the network.
class Projection
{
public:
  /// PROJ chooses the datum shift for each position, so neighbours can be torn apart.
  Projection(const std::string& from, const std::string& to);

  /// One datum shift serves all positions: the best for the area of `positions`, which are in
  /// `from`.
  Projection(const std::string& from, const std::string& to, const Outermost& positions);

  /// If x or y is not finite, both become NaN. Throws InputError for a position that has no image.
  void Apply(double& x, double& y) const;

  /// As Apply, but gives nothing where there is no image.
  std::optional<Position> TryToApply(Position position) const;

  /// How good the one datum shift is, in words for a summary. Empty if none is needed.
  std::string DescribeShift() const;

private:
  struct Transformation;
  std::shared_ptr<Transformation> State;
};

}

#endif
