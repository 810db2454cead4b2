#include "IO/GIS/GDAL/VectorOutput.h"
#include "IO/GIS/Lines.h"

namespace bounded::gis
{

std::vector<Message> WriteLines(const std::string& name, const LineLayer& layer)
{
  GdalScope scope;
  OutputLayer output{ "contours", wkbLineString, {}, {}, layer.Crs };
  NumericField levels{ layer.LevelName, {} };
  for (const Line& line : layer.Lines)
  {
    output.Geometries.push_back(OwnGeometry(OGR_G_CreateGeometry(wkbLineString)));
    for (const Position& point : line.Points)
    {
      OGR_G_AddPoint_2D(output.Geometries.back().get(), point[0], point[1]);
    }
    levels.Values.push_back(line.Level);
  }
  if (!levels.Name.empty())
  {
    output.Fields.push_back(std::move(levels));
  }
  WriteVectorFile(name, std::move(output), scope);
  return scope.Warnings;
}

}
