// The sanitizer presets build without GDAL and PROJ, and so run these.

#include "Core/Common/Errors.h"
#include "IO/GIS/Lines.h"
#include "IO/GIS/Projection.h"

#include <gtest/gtest.h>

namespace bounded::gis
{

#ifndef BOUNDED_SURFACES_HAS_PROJ
TEST(WithoutLibraries, WhatIsMissingIsNamed)
{
  const auto error = [](const auto& action) -> std::string
  {
    try
    {
      action();
    }
    catch (const InputError& caught)
    {
      return caught.what();
    }
    return "";
  };
  EXPECT_EQ(ToWkt("", "CRS"), "");
  EXPECT_NE(error([] { ToWkt("EPSG:4326", "CRS"); }).find("need PROJ"), std::string::npos);
  EXPECT_NE(error([] { WriteLines("lines.gpkg", {}); }).find("needs GDAL"), std::string::npos);
}
#endif

}
