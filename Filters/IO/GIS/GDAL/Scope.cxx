#include "IO/GIS/GDAL/Scope.h"

#include "Core/Common/Errors.h"

#include <cpl_conv.h>
#include <cpl_http.h>

#include <algorithm>
#include <mutex>

namespace bounded::gis
{

namespace
{

constexpr const char* Settings[][2] = { { "GDAL_PAM_ENABLED", "NO" },
  { "GDAL_DISABLE_READDIR_ON_OPEN", "EMPTY_DIR" },
  // A KML file may name styles in other files, and a GeoPackage may ask for them in SQL.
  { "LIBKML_EXTERNAL_STYLE", "NO" }, { "OGR_SQLITE_ALLOW_EXTERNAL_ACCESS", "NO" } };
/// A damaged file can give a warning for each of its blocks.
constexpr std::size_t MaxWarnings = 5;

CPLHTTPResult* RefuseRequest(const char* /*url*/, CSLConstList options,
  GDALProgressFunc /*progress*/, void* /*progressData*/, CPLHTTPFetchWriteFunc /*write*/,
  void* /*writeData*/, void* /*userData*/)
{
  // A null result would hand the request on to the network. Closing a session is no request.
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  if (!CSLFetchNameValue(options, "CLOSE_PERSISTENT"))
  {
    result->nStatus = 1;
    CPLError(CE_Failure, CPLE_AppDefined, "%s",
      "The file links to an address on the network, which is never opened. Remove the link.");
  }
  return result;
}

}

GdalScope::GdalScope()
{
  // Which drivers are plugins differs between builds, so none can be registered by name. Each call
  // that opens or creates a file names the one driver that it allows.
  static std::once_flag registered;
  std::call_once(registered, GDALAllRegister);

  for (const auto& [name, value] : Settings)
  {
    const char* former = CPLGetThreadLocalConfigOption(name, nullptr);
    this->FormerSettings.push_back(former ? std::optional<std::string>(former) : std::nullopt);
    CPLSetThreadLocalConfigOption(name, value);
  }
  CPLPushErrorHandlerEx(Collect, this);
  CPLHTTPPushFetchCallback(RefuseRequest, nullptr);
}

GdalScope::~GdalScope()
{
  CPLHTTPPopFetchCallback();
  CPLPopErrorHandler();
  for (std::size_t i = 0; i < std::size(Settings); ++i)
  {
    const std::optional<std::string>& former = this->FormerSettings[i];
    CPLSetThreadLocalConfigOption(Settings[i][0], former ? former->c_str() : nullptr);
  }
}

void GdalScope::Collect(CPLErr severity, CPLErrorNum /*number*/, const char* message)
{
  auto& scope = *static_cast<GdalScope*>(CPLGetErrorHandlerUserData());
  if (severity >= CE_Failure && scope.FirstError.empty())
  {
    scope.FirstError = message;
  }
  else if (const Message warning("GDAL warns: ", message); severity == CE_Warning &&
           scope.Warnings.size() < MaxWarnings &&
           std::count(scope.Warnings.begin(), scope.Warnings.end(), warning) == 0)
  {
    scope.Warnings.push_back(warning);
  }
}

void GdalScope::Require(bool succeeded, const Message& failure) const
{
  if (!succeeded || !this->FirstError.empty())
  {
    throw InputError(
      this->FirstError.empty() ? failure : Message(failure, " GDAL says: ", this->FirstError));
  }
}

GDALDriverH GdalScope::Driver(const char* name) const
{
  GDALDriverH driver = GDALGetDriverByName(name);
  if (!driver)
  {
    throw InputError(Text("This format needs GDAL's driver ", name, ", which is not installed."));
  }
  return driver;
}

SpatialReference ImportWkt(std::string wkt, const GdalScope& scope)
{
  if (wkt.empty())
  {
    return nullptr;
  }
  // Not OSRSetFromUserInput, which would take the text for a file's name or a URL.
  SpatialReference crs(OSRNewSpatialReference(nullptr), OSRRelease);
  char* text = wkt.data();
  scope.Require(OSRImportFromWkt(crs.get(), &text) == OGRERR_NONE, "The CRS is not valid WKT.");
  OSRSetAxisMappingStrategy(crs.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return crs;
}

std::string ExportWkt(OGRSpatialReferenceH crs)
{
  char* text = nullptr;
  const char* const options[] = { "FORMAT=WKT2_2019", nullptr };
  std::string wkt = crs && OSRExportToWktEx(crs, &text, options) == OGRERR_NONE ? text : "";
  CPLFree(text);
  return wkt;
}

}
