// Compiled in place of GDAL/ where that library is missing.

#include "Core/Common/Errors.h"
#include "IO/GIS/Features.h"
#include "IO/GIS/Lines.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/Raster.h"

namespace bounded::gis
{

namespace
{

[[noreturn]] void Fail()
{
  throw InputError("This format needs GDAL, which this plugin was built without. Install "
                   "libgdal-dev and libproj-dev, and build it again.");
}

}

std::unique_ptr<RasterFile> OpenWithGdal(
  const std::string& /*name*/, table::RasterFormat /*format*/, const RasterOptions& /*options*/)
{
  Fail();
}

void ReadSidecars(
  const std::string& path, table::RasterFormat /*format*/, int /*band*/, RasterFile& raster)
{
  for (const std::string& sidecar :
    { FindFile(Stem(path), ".prj"), FindFile(path, ".aux.xml"), FindFile(path, ".msk") })
  {
    if (!sidecar.empty())
    {
      raster.Warnings.push_back(
        Message(BaseName(sidecar), " is not read, since this plugin was built without GDAL."));
    }
  }
}

std::vector<Message> WriteGeoTiff(const std::string& /*path*/, const RasterGeometry& /*geometry*/,
  const std::vector<Band>& /*bands*/)
{
  Fail();
}

FeatureLayer ReadFeaturesWithGdal(const std::string& /*name*/, FileFormat /*format*/,
  const FeatureOptions& /*options*/, const std::function<void()>& /*poll*/)
{
  Fail();
}

std::vector<Message> WriteFilledContours(const std::string& /*name*/,
  const RasterGeometry& /*geometry*/, const Band& /*band*/, const std::vector<double>& /*levels*/)
{
  Fail();
}

std::vector<Message> WriteLines(const std::string& /*name*/, const LineLayer& /*layer*/)
{
  Fail();
}

}
