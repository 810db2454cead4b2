#include "IO/GIS/GDAL/VectorInput.h"

#include "IO/Table/Text/Fields.h"

#include <algorithm>

namespace bounded::gis
{

Dataset OpenVectorFile(const std::string& path, std::vector<const char*> drivers,
  std::vector<const char*> openOptions, const GdalScope& scope)
{
  // The last driver is the one that every build of GDAL should have.
  scope.Driver(drivers.back());
  drivers.push_back(nullptr);
  openOptions.push_back(nullptr);
  Dataset file(GDALOpenEx(
    path.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), openOptions.data(), nullptr));
  scope.Require(file != nullptr, "The file is damaged or incomplete. Copy or export it again.");
  return file;
}

table::Names LayerNames(GDALDatasetH file)
{
  table::Names names(GDALDatasetGetLayerCount(file));
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    names[i] = OGR_L_GetName(GDALDatasetGetLayer(file, static_cast<int>(i)));
  }
  return names;
}

std::size_t FindLayer(const table::Names& names, const std::string& wanted, const char* property)
{
  if (const auto found = std::find(names.begin(), names.end(), wanted); found != names.end())
  {
    return found - names.begin();
  }
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    if (wanted == std::to_string(i + 1))
    {
      return i;
    }
  }
  throw InputError(Message(Property(property), " names ", table::Quoted(wanted),
    ", but the file has ", table::QuotedList(names), "."));
}

}
