#include "Pipeline/Files/TableCoordinates.h"

#include "IO/GIS/Projection.h"
#include "IO/Table/Fields.h"

#include <vtkMath.h>

#include <cmath>

namespace bounded
{

namespace
{

/// Longitudes may run from -180 or from 0.
void RequireDegrees(double x, double y)
{
  if (std::isfinite(x) && std::isfinite(y) && (std::abs(x) > 360 || std::abs(y) > 90))
  {
    throw InputError(Text("The position (", x, ", ", y, ") is not a longitude and a latitude. Set ",
      "CRS to what the coordinates are in, or check XColumn, YColumn and NoDataValue."));
  }
}

/// About the mean direction of the sites from the Earth's centre, which knows no date line. Every
/// piece goes through all rows, and so finds the same.
std::string LocalCrsOf(const table::Table& rows, std::istream& bytes, const table::Options& options,
  const std::string& crs)
{
  const bool inDegrees = gis::IsInDegrees(crs);
  const gis::Projection toDegrees(crs, gis::Wgs84());
  double sum[3] = { 0, 0, 0 };
  table::VisitPositions(bytes, options, rows,
    [&](double x, double y)
    {
      if (!std::isfinite(x) || !std::isfinite(y))
      {
        return;
      }
      if (inDegrees)
      {
        RequireDegrees(x, y);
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

std::string ProjectTable(table::Table& rows, std::istream& bytes, const table::Options& options,
  const std::string& crs, const std::string& projectTo)
{
  const bool local = table::Lower(table::Trim(projectTo)) == "local";
  std::string from = gis::ToWkt(crs, "CRS");
  std::string to = local ? "" : gis::ToWkt(projectTo, "ProjectTo");
  if (from.empty() && !to.empty())
  {
    throw InputError("ProjectTo needs CRS, which says what the coordinates are in: EPSG:4326 for "
                     "longitude and latitude.");
  }
  from = from.empty() && local ? gis::Wgs84() : from;
  if (from.empty())
  {
    return from;
  }

  Buffer<double>&x = rows.Columns[rows.X].Numbers, &y = rows.Columns[rows.Y].Numbers;
  for (std::size_t row = 0, count = gis::IsInDegrees(from) ? rows.RowCount : 0; row < count; ++row)
  {
    RequireDegrees(x[row], y[row]);
  }
  rows.Summary += " CRS: " + table::Quoted(gis::CrsName(from));
  to = local ? LocalCrsOf(rows, bytes, options, from) : to;
  if (to.empty())
  {
    rows.Summary += ".";
    return from;
  }
  const gis::Projection projection(from, to);
  for (std::size_t row = 0; row < rows.RowCount; ++row)
  {
    projection.Apply(x[row], y[row]);
  }
  rows.Summary += Text(
    ", projected to ", local ? "metres about the centre" : table::Quoted(gis::CrsName(to)), ".");
  return to;
}

}
