// Compiled in place of PROJ/ where that library is missing.

#include "Core/Common/Errors.h"
#include "IO/GIS/Projection.h"

namespace bounded::gis
{

namespace
{

[[noreturn]] void Fail()
{
  throw InputError("Coordinate systems need PROJ, which this plugin was built without. Install "
                   "libproj-dev and build it again.");
}

}

std::string ToWkt(const std::string& crs, const Message& /*subject*/)
{
  if (!crs.empty())
  {
    Fail();
  }
  return "";
}

std::string CrsName(const std::string& /*wkt*/)
{
  Fail();
}

std::string ToEsriWkt(const std::string& /*wkt*/)
{
  Fail();
}

bool IsInDegrees(const std::string& /*wkt*/)
{
  Fail();
}

bool IsProjected(const std::string& /*wkt*/)
{
  Fail();
}

bool IsSameCrs(const std::string& /*first*/, const std::string& /*second*/)
{
  Fail();
}

bool HasOwnDatumShift(const std::string& /*wkt*/)
{
  Fail();
}

std::string ToOgcWkt1(const std::string& /*wkt*/)
{
  Fail();
}

std::optional<AreaOfUse> AreaOfUseOf(const std::string& /*wkt*/)
{
  Fail();
}

double FalseEasting(const std::string& /*wkt*/)
{
  Fail();
}

std::string Wgs84()
{
  Fail();
}

std::string LocalCrs(double /*longitude*/, double /*latitude*/)
{
  Fail();
}

Projection::Projection(const std::string& /*from*/, const std::string& /*to*/)
{
  Fail();
}

Projection::Projection(
  const std::string& /*from*/, const std::string& /*to*/, const Outermost& /*positions*/)
{
  Fail();
}

std::optional<Position> Projection::TryToApply(Position /*position*/) const
{
  Fail();
}

std::string Projection::DescribeShift() const
{
  Fail();
}

void Projection::Apply(double& /*x*/, double& /*y*/) const
{
  Fail();
}

}
