#include "IO/GIS/Plausibility.h"

#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <cmath>

namespace bounded::gis
{

namespace
{

/// In degrees of arc. Countries use one UTM zone well beyond its edges: Norway's east lies 5
/// degrees of arc from zone 33.
constexpr double FarOutside = 10;
/// Positions that would fit with x and y swapped get a warning from this distance on.
constexpr double ClearlyOutside = 1;

/// About how many degrees of arc lie between the area and a longitude and latitude.
double DistanceFrom(const AreaOfUse& area, const Position& degrees)
{
  const double width = area.East - area.West + (area.East < area.West ? 360 : 0);
  const double eastward =
    std::abs(std::remainder(degrees[0] - area.West - width / 2, 360)) - width / 2;
  const double northward = std::max(area.South - degrees[1], degrees[1] - area.North);
  constexpr double radiansInDegree = M_PI / 180;
  return std::hypot(
    std::max(eastward, 0.0) * std::cos(degrees[1] * radiansInDegree), std::max(northward, 0.0));
}

/// A national grid or a UTM zone has (0, 0) far from any of its sites. A projection that the user
/// has centred on the sites has neither an area of use nor a false easting.
bool AreDegreesInProjectedCrs(const Outermost& positions, const std::string& crs)
{
  return positions.CouldBeDegrees() && IsProjected(crs) &&
    (AreaOfUseOf(crs) || !IsLongitudeAndLatitude({ FalseEasting(crs), 0 }));
}

/// The positions are in `crs`, and are held against the area of use of `judge`.
Message WarningOnArea(
  const std::vector<Position>& positions, const std::string& crs, const std::string& judge)
{
  const std::optional<AreaOfUse> area = judge.empty() ? std::nullopt : AreaOfUseOf(judge);
  if (!area)
  {
    return {};
  }
  const Projection toDegrees(crs, Wgs84());
  const auto distance = [&](const Position& position)
  {
    const auto degrees = toDegrees.TryToApply(position);
    return degrees && IsLongitudeAndLatitude(*degrees) ? DistanceFrom(*area, *degrees) : HUGE_VAL;
  };
  const Position& worst = *std::max_element(positions.begin(), positions.end(),
    [&](const Position& a, const Position& b) { return distance(a) < distance(b); });
  const bool fitSwapped = std::all_of(positions.begin(), positions.end(),
    [&](const Position& position) {
      return distance({ position[1], position[0] }) == 0;
    });
  if (distance(worst) <= (fitSwapped ? ClearlyOutside : FarOutside))
  {
    return {};
  }
  const Message cause("The position (", worst[0], ", ", worst[1], ") lies far outside the area of ",
    table::Quoted(CrsName(judge)), ", which is longitude ", area->West, " to ", area->East,
    " and latitude ", area->South, " to ", area->North, ".");
  return fitSwapped
    ? Message(cause, " It would fit with x and y swapped: x must be the longitude or the easting.")
    : cause.Remedy("check ", Property("CRS"), ", and that x is the longitude or the easting");
}

}

Message WarningOnPlace(
  const Outermost& positions, const std::string& crs, const std::string& target)
{
  const std::vector<Position> outermost = positions.Positions();
  if (outermost.empty())
  {
    return {};
  }
  if (AreDegreesInProjectedCrs(positions, crs))
  {
    return Message("The coordinates look like longitude and latitude, but ",
      table::Quoted(CrsName(crs)), " is a projected CRS.")
      .Remedy("if they are degrees, ", SetTo("CRS", "EPSG:4326"));
  }
  try
  {
    const Message warning = WarningOnArea(outermost, crs, crs);
    return warning.Empty() ? WarningOnArea(outermost, crs, target) : warning;
  }
  catch (const InputError&)
  {
    return {}; // The CRS of a building site or of another planet has no way to WGS 84.
  }
}

}
