// Which columns are taken for x, y and the value, and which rows are kept.

#include "TableFixture.h"

namespace bounded::table
{

namespace
{

using namespace std::string_literals;

/// The names of x, y and the value, with "?" after them if there is a warning.
std::string Roles(const std::string& text, const Options& options = {})
{
  const Table table = Read(text, options);
  return Text(table.Columns[table.X].Name, "|", table.Columns[table.Y].Name, "|",
    table.Value ? table.Columns[*table.Value].Name : "", table.Warnings.empty() ? "" : "?");
}

const std::string Counted = "1,7.5,3.5,9\n2,2.5,8.5,4\n3,4.5,1.5,6\n";
const std::string Plain = "5,7.5,3.5,9\n2,2.5,8.5,4\n8,4.5,1.5,6\n";

}

TEST(TableRoles, IdentifiersAreNeitherCoordinatesNorTheValue)
{
  for (const char* name :
    { "", "Well_ID", "Unnamed: 0", "index", "site_no", "No", "OBJECTID", "#" })
  {
    EXPECT_EQ(Roles(name + ",x,y,v\n"s + Plain), "x|y|v") << name;
    EXPECT_EQ(Roles(name + ",a,b,v\n"s + Plain), "a|b|v?") << name;
  }
  EXPECT_EQ(Roles("NO,x,y,v\n" + Plain), "x|y|NO");
  EXPECT_EQ(Roles("x,y,index,v\n" + Plain), "x|y|index");
  EXPECT_EQ(Roles("id,x,y\n1,2,3\n"), "x|y|");
  ExpectError("id,a\n1,2\n", 2, "not identifiers");
}

TEST(TableRoles, CountersAreToldByTheirValues)
{
  EXPECT_EQ(Roles(Counted), "Column2|Column3|Column4?");
  EXPECT_EQ(Roles(Plain), "Column1|Column2|Column3?");
  EXPECT_EQ(Roles("k,x,y,v\n" + Counted), "x|y|v");
  EXPECT_EQ(Roles("k,x,y,v\n" + Counted + "7,1,1,1\n9,2,2,2\n"), "x|y|v");
  EXPECT_EQ(Roles(Counted + "7,1,1,1\n9,2,2,2\n"), "Column1|Column2|Column3?");
  EXPECT_EQ(Roles("1,7,3\n2,2,8\n3,4,1\n"), "Column1|Column2|Column3?");
  EXPECT_EQ(Roles("k,x,y\n1,7,3\n2,2,8\n3,4,1\n"), "x|y|k?");
  EXPECT_EQ(Roles("x,y,v,w\n7,3,1,5\n2,8,2,3\n4,1,3,4\n"), "x|y|v");
}

TEST(TableRoles, TheValueIsTheLikelyColumn)
{
  EXPECT_EQ(Roles("year,x,y,v\n" + Plain), "x|y|v");
  EXPECT_EQ(Roles("x,y,height,value\n" + Plain), "x|y|value");
  EXPECT_EQ(Roles("x,y,N,P\n" + Plain), "x|y|N");
  EXPECT_EQ(Roles("x,y,z,v\n1,2,0,5\n3,4,0,6\n"), "x|y|v");
  EXPECT_EQ(Roles("lon,lat,x,y,v\n1,2,3,4,5\n6,7,8,9,0\n"), "x|y|v");
}

TEST(TableRoles, AConstantColumnComesAfterOneThatVaries)
{
  EXPECT_EQ(Roles("x,y,EPSG,Soil_Sample\n0,0,25832,0.4\n5,1,25832,0.7\n"), "x|y|Soil_Sample");
  EXPECT_EQ(Roles("x,y,EPSG,Soil_Sample\n0,0,25832,4\n5,1,25832,7\n"), "x|y|EPSG?");
  EXPECT_EQ(Roles("x,y,station,v\n0,0,1.1,4\n5,1,1.2,7\n"), "x|y|v");
  EXPECT_EQ(Roles("id,x,y,v\n1,0,0,3\n2,5,1,3\n"), "x|y|v");
  std::string rising = "x,y,zone,v\n";
  for (int row = 0; row < 12; ++row)
  {
    rising += Text(row % 5, ",", row % 3, ",32,", row, "\n");
  }
  EXPECT_EQ(Roles(rising), "x|y|v");
}

TEST(TableRoles, MoreThanThreeUnnamedColumnsAreAGuess)
{
  EXPECT_EQ(Roles("7.5,3.5,9,\n2.5,8.5,4,\n"), "Column1|Column2|Column3");
  EXPECT_EQ(Roles("A1,7.5,3.5,9\nB7,2.5,8.5,4\n"), "Column2|Column3|Column4?");
  const std::string horizon = "40 7 500.5 900.5 12\n42 7 525.5 901.5 14\n40 9 499.5 925.5 11\n";
  EXPECT_NE(
    Worded(Read(horizon).Warnings.at(0)).find("5 columns have no names"), std::string::npos);
  Options options;
  options.XColumn = "3";
  options.YColumn = "4";
  EXPECT_EQ(Roles(horizon, options), "Column3|Column4|Column5");
}

TEST(TableRoles, CoordinatesUnderTheNamesThatPeopleUse)
{
  for (const auto& [x, y] : { std::pair{ "UTM_E", "UTM_N" }, { "dec_long_va", "dec_lat_va" },
         { "Xloc", "Yloc" }, { "X m east", "Y m north" }, { "E", "N" }, { "utmx", "utmy" },
         { "site_lon", "site_lat" }, { "LON_DD83", "LAT_DD83" }, { "X_UTM32", "Y_UTM32" },
         { "coords.x1", "coords.x2" }, { "Rechtswert", "Hochwert" }, { "Long_E", "Lat_N" },
         { "SurfaceLongitude", "SurfaceLatitude" } })
  {
    EXPECT_EQ(Roles(Text("v,", y, ",", x, ",w\n", Plain)), Text(x, "|", y, "|v"));
  }
  EXPECT_EQ(Roles("v,Lat_N,Long_W,w\n" + Plain), "Long_W|Lat_N|v");
  EXPECT_EQ(Roles("v,Lat_N,Long_W,w\n7.5,3.5,-9.5,1\n2.5,8.5,-4.5,6\n"), "Long_W|Lat_N|v");
  EXPECT_EQ(Roles("Site,Place,Place,Data\nv,UTM_N,UTM_E,w\n-,m,m,mm\n" + Plain), "UTM_E|UTM_N|v");
  for (const char* others :
    { "vel_x,vel_y", "wind_east,wind_north", "lon_err,lat_err", "long_va,lat_va" })
  {
    EXPECT_EQ(Roles(Text("a,b,", others, "\n", Plain)).substr(0, 4), "a|b|") << others;
  }
}

TEST(TableRoles, DoubtfulCoordinatesGiveAWarning)
{
  const std::string text = "a,b,c,d\n" + Plain;
  EXPECT_NE(Worded(Read(text).Warnings.at(0)).find("x is taken from \"a\" and y from \"b\""),
    std::string::npos);
  Options options;
  options.XColumn = "Column1";
  options.YColumn = "b";
  EXPECT_EQ(Roles(text, options), "a|b|c");
  EXPECT_EQ(Roles("start_lon,start_lat,end_lon,end_lat,v\n1,2,3,4,5\n6,7,8,9,0\n"),
    "start_lon|start_lat|v?");
  EXPECT_EQ(Roles("# lat, lon, depth\n" + Plain), "Column1|Column2|Column3?");
  EXPECT_EQ(Roles("lat_deg,lat_min,lon_deg,lon_min\n" + Plain).back(), '?');
}

TEST(TableRoles, SelectRows)
{
  const std::string text =
    "x,y,layer,year\n1,1,top,2020\n2,2,base,2020\n3,3,top,2021.0\n4,4,a=b,2021\n";
  const auto select = [&](const Names& conditions)
  {
    Options options;
    options.SelectRows = conditions;
    return Show(text, options);
  };
  EXPECT_EQ(select({ "layer = top" }), "x=1|3 y=1|3 layer='top'|'top' year=2020|2021");
  EXPECT_EQ(select({ "layer=top", "YEAR=2021" }), "x=3 y=3 layer='top' year=2021");
  EXPECT_EQ(select({ "layer=base", "layer=a=b" }), "x=2|4 y=2|4 layer='base'|'a=b' year=2020|2021");
  EXPECT_EQ(select({ "layer=Top" }),
    R"(No row matches SelectRows. The first values in "layer" are "top", "base", "a=b".)");
  EXPECT_EQ(select({ "top" }), R"(SelectRows has "top", which is not column=value.)");
  EXPECT_EQ(select({ "bed=top" }).rfind(R"(SelectRows names "bed")", 0), 0U);
}

TEST(TableRoles, EachPieceVisitsTheSelectedPositionsOfAll)
{
  Options options;
  options.SelectRows = { "t=a" };
  options.PieceCount = 3;
  std::istringstream bytes("t,y,x\na,1,2\nb,3,4\na,5:30,6\n");
  std::string visited;
  VisitPositions(bytes, options, ReadTable(bytes, options),
    [&](double x, double y) { visited += Text(x, ",", y, " "); });
  EXPECT_EQ(visited, "2,1 6,5.5 ");
}

TEST(TableRoles, AHemisphereOutsideTheCellsGivesTheSign)
{
  // The positions, which the reader and the visitor must agree on, and "?" for a warning.
  const auto positions = [](const std::string& text)
  {
    std::istringstream bytes(text);
    const Table table = ReadTable(bytes, {});
    std::string visited;
    std::size_t row = 0;
    VisitPositions(bytes, {}, table,
      [&](double x, double y)
      {
        EXPECT_EQ(x, table.Columns[table.X].Numbers.at(row));
        EXPECT_EQ(y, table.Columns[table.Y].Numbers.at(row++));
        visited += Text(x, ",", y, " ");
      });
    return visited + (Worded(table.Warnings).find("mirrors") != std::string::npos ? "?" : "");
  };
  for (const char* header :
    { "Lat (N),Lon (W)", "LatN,LonW", "lat,lon [°W]", "lat,west_longitude", "lat,Longitude (deg W)",
      "Lat - N,Lon - W", "Latitude °N,Longitude °W", "North Latitude,West Longitude",
      "Latitud Norte,Longitud Oeste", "lat,lon,v\ndeg N,deg W", "lat,lon,v\n°N,°W" })
  {
    EXPECT_EQ(positions(Text(header, ",v\n53,2,1\n")), "-2,53 ") << header;
    EXPECT_EQ(positions(Text(header, ",v\n53,-2,1\n")), "-2,53 ") << header;
    EXPECT_EQ(positions(Text(header, ",v\n53,-2,1\n53,1,1\n")), "-2,53 1,53 ?") << header;
    EXPECT_EQ(positions(Text(header, ",v\n53,2.5E,1\n")), "2.5,53 ?") << header;
  }
  EXPECT_EQ(positions("latitude_S,longitude_W,v\n53,2,1\n"), "-2,-53 ");
  EXPECT_EQ(positions("Latitude Sud,Longitude Est,v\n53,2,1\n"), "2,-53 ");
  EXPECT_EQ(positions("Lat,NS,Lon,EW,v\n3,N,2,E,1\n3,S,2,W,2\n-3,S,2,w,2\n"), "2,3 -2,-3 -2,-3 ");
  EXPECT_EQ(positions("lat,lon,v,hemisphere\n3,2,1,South\n"), "2,-3 ");
  for (const char* text : { "lat,Lon (E/W)\n3,2\n", "lat (d m s),lon\n3,2\n", "lat,lon (-W)\n3,2\n",
         "lat,lon (west negative)\n3,2\n", "lat,lon,wind\n3,2,W\n" })
  {
    EXPECT_EQ(positions(text), "2,3 ?") << text;
  }
  for (const char* text : { "Lat,NS,Lon,EW,v\n3,N,2,E,1\n", "x (W),y (s),v\n2,3,3\n",
         "lat,lon,v,wind\n3,2,1,W\n", "lat,lon,wind\n3,2,NW\n" })
  {
    EXPECT_EQ(positions(text), "2,3 ") << text;
  }
  EXPECT_EQ(positions("x,y,hemisphere,v\n500000,6000000,S,1\n"), "500000,6000000 ");
}

TEST(TableRoles, TablesSideBySideAreJoinedByTheirKey)
{
  for (const char* text : { "well,v,,well,x,y\nA,1,,B,5,6\na,2,,A,3,4\nB,9,,,,\n",
         "well,v,Well,x,y\nA,1,B,5,6\nA,2,A,3,4\nB,9,,,\n",
         "v,well,well,x,y\n1,A,B,5,6\n2,A,A,3,4\n9,B,,,\n",
         "Probe,v,,,Ort,x,y\nA,1,,,B,5,6\nA,2,,,A,3,4\nB,9,,,,,\n",
         "well,x,y,,site,v\n8,5,6,,7,1\n7,3,4,,7,2\n,,,,8,9\n",
         "v,bore,,bore,x,y\n1,7,,8,5,6\n2,7,,7,3,4\n9,8,,,,\n",
         "Sample ID,v,Location,x,y\nA,1,B,5,6\nA,2,A,3,4\nB,9,,,\n",
         "Well,x,y,Site,v\nB,5,6,A,1\nA,3,4,A,2\n,,,B,9\n",
         "Well,x,y,,Probe,v\nMW-00,5,6,,MW1,1\nMW-01,3,4,,mw 1,2\n,,,,MW0,9\n",
         "Bore,x,y,,Hole,v\n8,5,6,,7,1\n7,3,4,,7,2\n,,,,8,9\n",
         "id,x,y,,id,v\n8,5,6,,7,1\n7,3,4,,7,2\n,,,,8,9\n" })
  {
    EXPECT_EQ(Show(text).rfind("x=3|3|5 y=4|4|6 ", 0), 0U) << Show(text);
    EXPECT_NE(Show(text).find(" v=1|2|9"), std::string::npos) << Show(text);
    EXPECT_EQ(Roles(text), "x|y|v") << text;
  }
  const std::string header = "well,v,,well,x,y\n",
                    uneven = header + "A,1,,C,5,6\nB,2,,A,3,4\n,,,D,7,8\n";
  EXPECT_EQ(Show(uneven).rfind("x=3|nan y=4|nan well='A'|'B' v=1|2 ", 0), 0U);
  EXPECT_EQ(Read(uneven).Warnings.size(), 2U);

  for (const auto& [text, reason] :
    { std::pair{ header + "A,1,,B,5,6\nB,2,,B,3,4\n", "line 3 lists \"B\" again" },
      { header + "A,1,,B,5,6\n,2,,A,3,4\n", "line 3 has nothing under \"well\"" },
      { header + "A,1,,C,5,6\nB,2,,D,3,4\n", "no name in common" },
      { "well,v,,well,w,,well,x,y\nA,1,,A,1,,B,5,6\n", "Only two" },
      { "well,v,,,,\nA,1,,well,x,y\nB,2,,A,3,4\nA,3,,B,5,6\n", "header of only one" } })
  {
    EXPECT_NE(Show(text).find(reason), std::string::npos) << Show(text);
  }
}

TEST(TableRoles, ASecondListOfTheSitesThatMayBeMeantGivesAWarning)
{
  for (const char* text : { "well,x,y,nearest well,v\nA,1,2,B,3\nB,4,5,A,6\n",
         "well,x,y,sample,v\n1,1,2,2,3\n2,4,5,1,6\n" })
  {
    EXPECT_EQ(Show(text).rfind("x=1|4 y=2|5 ", 0), 0U) << text;
    EXPECT_EQ(Roles(text), "x|y|v?") << text;
  }
  for (const char* text : { "well,x,y,sample,v\nA,1,2,A,3\nB,4,5,B,6\n",
         "well,x,y,sample,v\nA,1,2,S2,3\nB,4,5,S1,6\n", "from,to,x,y,v\nA,B,1,2,3\nB,A,4,5,6\n" })
  {
    EXPECT_EQ(Roles(text), "x|y|v") << text;
  }
}

TEST(TableRoles, ARowOfMeansAndAColumnOfUnitsGiveAWarning)
{
  EXPECT_EQ(Roles("well,x,y,v\nA,1,2,3\nB,3,4,5\nAverage,2,3,4\n"), "x|y|v?");
  EXPECT_EQ(Roles("well,x,y,v\nA,1,2,3\nB,3,4,5\nAverage,,,4\n"), "x|y|v");
  EXPECT_EQ(Roles("x,y,lead,v\n1,2,1.5 mg/l,3\n3,4,2 mg/l,5\n"), "x|y|v?");
  EXPECT_EQ(Roles("x,y,street,v\n1,2,15 High Road,3\n3,4,2 Mill Lane,5\n"), "x|y|v");
}

TEST(TableRoles, AnEmptyColumnAloneDividesNoTable)
{
  for (const char* text :
    { "x,y,,v\n1,2,,3\n4,5,,6\n", "well,x,y,,well,v\nA,1,2,,A,3\nB,4,5,,B,6\n",
      "id,x,y,,sample,v\n1,1,2,,2,3\n2,4,5,,3,6\n", "x,y,unit,,v,unit\n1,2,m,,3,g\n4,5,m,,6,g\n" })
  {
    EXPECT_EQ(Roles(text), "x|y|v") << text;
    EXPECT_EQ(Read(text).Summary.find("joined"), std::string::npos) << text;
  }
  EXPECT_EQ(Roles("x,y,,v,w\n1,2,,3,4\n,,,6,7\n"), "x|y|v?");
}

}
