#include "Pipeline/Files/TableCoordinates.h"

#include "IO/GIS/Plausibility.h"
#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"

#include <vtkMath.h>

#include <cmath>

namespace bounded
{

namespace
{

void RequireDegrees(const gis::Outermost& sites)
{
  for (const gis::Position& site : sites.Positions())
  {
    if (!gis::IsLongitudeAndLatitude(site))
    {
      throw InputError(
        Message("The position (", site[0], ", ", site[1], ") is not a longitude and a latitude.")
          .Remedy(Specify("CRS"), " to what the coordinates are in")
          .Or("check ", Property("XColumn"), ", ", Property("YColumn"), " and ",
            Property("NoDataValue")));
    }
  }
}

/// About the mean direction of the sites from the Earth's centre, which knows no date line.
std::string LocalCrsOf(const PositionSource& forEachSite, const gis::Projection& toDegrees)
{
  double sum[3] = { 0, 0, 0 };
  forEachSite(
    [&](double x, double y)
    {
      if (!std::isfinite(x) || !std::isfinite(y))
      {
        return;
      }
      toDegrees.Apply(x, y);
      const double longitude = vtkMath::RadiansFromDegrees(x),
                   latitude = vtkMath::RadiansFromDegrees(y);
      sum[0] += std::cos(latitude) * std::cos(longitude);
      sum[1] += std::cos(latitude) * std::sin(longitude);
      sum[2] += std::sin(latitude);
    });
  return gis::LocalCrs(vtkMath::DegreesFromRadians(std::atan2(sum[1], sum[0])),
    vtkMath::DegreesFromRadians(std::atan2(sum[2], std::hypot(sum[0], sum[1]))));
}

}

std::string ProjectTable(table::Table& rows, const std::string& crs, const std::string& projectTo,
  const PositionSource& allPieces)
{
  const bool local = table::Lower(table::Trim(projectTo)) == "local";
  std::string from = gis::ToWkt(crs, Message(Property("CRS")));
  std::string to = local ? "" : gis::ToWkt(projectTo, Message(Property("ProjectTo")));
  if (from.empty() && !to.empty())
  {
    throw InputError(Message(Property("ProjectTo"), " needs ", Property("CRS"),
      ", which says what the coordinates are in: EPSG:4326 for "
      "longitude and latitude."));
  }
  from = from.empty() && local ? gis::Wgs84() : from;
  if (from.empty())
  {
    return from;
  }

  Buffer<double>&x = rows.Columns[rows.X].Numbers, &y = rows.Columns[rows.Y].Numbers;
  const PositionSource forEachSite = [&](const PositionVisitor& visit)
  {
    if (allPieces)
    {
      return allPieces(visit);
    }
    for (std::size_t row = 0; row < rows.RowCount; ++row)
    {
      visit(x[row], y[row]);
    }
  };
  gis::Outermost sites;
  forEachSite([&](double east, double north) { sites.Add(east, north); });
  if (gis::IsInDegrees(from))
  {
    RequireDegrees(sites);
  }
  if (Message warning = gis::WarningOnPlace(sites, from, to); !warning.Empty())
  {
    rows.Warnings.push_back(std::move(warning));
  }
  rows.Summary += " CRS: " + table::Quoted(gis::CrsName(from));
  to = local ? LocalCrsOf(forEachSite, gis::Projection(from, gis::Wgs84(), sites)) : to;
  if (to.empty())
  {
    rows.Summary += ".";
    return from;
  }
  const gis::Projection projection(from, to, sites);
  for (std::size_t row = 0; row < rows.RowCount; ++row)
  {
    projection.Apply(x[row], y[row]);
  }
  const std::string shift = projection.DescribeShift();
  rows.Summary +=
    Text(", projected to ", local ? "metres about the centre" : table::Quoted(gis::CrsName(to)),
      shift.empty() ? "" : ", ", shift, ".");
  return to;
}

}
