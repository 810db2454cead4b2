// The known formats, and the files that are not tables of points.

#include "TableFixture.h"

#include "IO/Table/Grids/Matrix.h"

#include <cmath>
#include <random>

namespace bounded::table
{

namespace
{

using namespace std::string_literals;

bool Says(const std::string& text, const std::string& phrase, const Options& options = {})
{
  return Show(text, options).find(phrase) != std::string::npos;
}

template <typename Value>
std::string Rows(int rows, int columns, const Value& value)
{
  std::string text;
  for (int i = 0; i < rows * columns; ++i)
  {
    text += Text(value(i / columns, i % columns), (i + 1) % columns == 0 ? '\n' : ' ');
  }
  return text;
}

}

TEST(TableFormats, Gslib)
{
  for (const char* top : { "Wells\n3\n", "\n 3 \n", "x, y and 2 more\n3 10 10 1\n" })
  {
    EXPECT_EQ(Show(top + "Por  pct\nY m north\nX m east\n1 2 3\n4 5 6\n"s),
      "X m east=3|6 Y m north=2|5 Por pct=1|4")
      << top;
  }
  EXPECT_EQ(
    Show("Wells\n3\nX m\nY m\nPorosity in percent\n1,2,3\n"), "X m=1 Y m=2 Porosity in percent=3");
  EXPECT_EQ(Show("id x y\n3 1 2\nA 3 4\nB 5 6\nC 7 8\n4 9 9\n"),
    "x=1|3|5|7|9 y=2|4|6|8|9 id='3'|'A'|'B'|'C'|'4'");
  EXPECT_EQ(Show("Title\n2\n1 2\n3 4\n5 6\n"), "Column1=1|3|5 Column2=2|4|6");
}

TEST(TableFormats, Rdb)
{
  EXPECT_EQ(Show("# USGS\nsite_no\tdec_lat_va\tdec_long_va\talt_cd\talt_va\n15s\t16s\t16s\t1s\t8n\n"
                 "0101\t36.5\t-81\t1\t 50\n0102\t37\t-82\tU\t\n"),
    "dec_long_va=-81|-82 dec_lat_va=36.5|37 site_no='0101'|'0102' alt_cd='1'|'U' alt_va=50|nan");
  EXPECT_EQ(Show("x,y\n5s,5s\n1,2\n"), "x=1 y=2");
  EXPECT_EQ(Show("x\ty\n5s\t5s\n"), "The file has no rows of data.");
}

TEST(TableFormats, Tecplot)
{
  const std::string rows = "1 2 3\n4 5 6\n", variables = "VARIABLES = y, x, \"p q\"\n";
  for (const std::string& top : { variables, "TITLE=\"t\"\n" + variables + "ZONE I=2 F=POINT\n",
         "variables=\"y\"\n\"x\"\n\"p q\"\nZONE T=\"f=block\"\n I=2, J=1\n DATAPACKING=POINT\n"s })
  {
    EXPECT_EQ(Show(top + rows), "x=2|5 y=1|4 p q=3|6") << top;
  }
  ExpectError(variables + "ZONE I=2 F=BLOCK\n" + rows, 2, "Tecplot Reader");
  ExpectError(variables + "ZONE N=2 E=1 F=FEPOINT\n" + rows + "1 2 2\n", 2, "Tecplot Reader");

  const std::string zones = variables + "ZONE I=1\n1 2 3\nZONE I=1\n4 5 6\n";
  ExpectError(zones, 4, "second Tecplot zone");
  Options options;
  options.CommentPrefixes = { "ZONE" };
  EXPECT_EQ(Show(zones, options), "x=2|5 y=1|4 p q=3|6");
}

TEST(TableFormats, GmtSegments)
{
  EXPECT_EQ(Show("> A\n1 2 3\n> -Z5\n4 5 6\n>\n"), "Column1=1|4 Column2=2|5 Column3=3|6");
  EXPECT_EQ(Show("# y x v\n> 1\n1 2 3\n"), "x=2 y=1 v=3");
  ExpectError("v,x,y\n1,2,3\n>100,5,6\n", 3, "\">100\"");
  ExpectError("v,x,y\n1,2,3\n>LOD,5,6\n", 3, "\">LOD\"");
}

TEST(TableFormats, RowNamesOfR)
{
  EXPECT_EQ(Show("\"a b\" \"x\" \"y\"\n\"7\" 1 2 3\n"), "x=2 y=3 Column1=7 a b=1");
  EXPECT_EQ(Show("x y\n1 5 6\n2 7 8\n3 9 0\n"), "x=5|7|9 y=6|8|0 Column1=1|2|3");
  ExpectError("x,y,v\n1,5,2,3\n1,6,2,3\n1,7,2,3\n", 2, "has 4 cells");
}

TEST(TableFormats, ACommentedHeaderMayHaveAnotherDelimiter)
{
  for (const char* text :
    { "# lat, lon, t\n1 2 3\n", "# lat lon t\n1,2,3\n", "#lat;lon;t\n1\t2\t3\n" })
  {
    EXPECT_EQ(Show(text), "lon=2 lat=1 t=3") << text;
  }
  EXPECT_EQ(Show("# Bern, Sion, Chur\n1 2 3\n"), "Column1=1 Column2=2 Column3=3");
}

TEST(TableFormats, DegreesMinutesAndSeconds)
{
  for (const char* latitude :
    { "-0:30:36", "0°30'36\"S", "S 0° 30.6′", "0d30m36sS", "0 30 36 S", "0.51S", "−0.51°" })
  {
    EXPECT_EQ(Show("lat,lon,h\n"s + latitude + ",+014:45:00,7\n"), "lon=14.75 lat=-0.51 h=7")
      << latitude;
  }
  EXPECT_EQ(Show("x,y,t\n1,2,12:30:00\n"), "x=1 y=2 t='12:30:00'");
  for (const char* bad : { "1:61:00", "1.5:30", "-1:30S", "1:2:3:4", "2020-01-02" })
  {
    ExpectError("lat,lon,h\n1,2,3\n"s + bad + ",2,3\n", 3, "is not a number");
  }
  ExpectError("x,y,h\n1°N,2°E,3\n", 2, "is a latitude");
}

TEST(TableFormats, PositionsAsGpsReceiversWriteThem)
{
  EXPECT_EQ(
    Show("Latitude\tLongitude\tv\tNote\n4807.500N\t01131.200E\t7\n0012.000S\t00245.000W\t8\n"),
    "Longitude=11.52|-2.75 Latitude=48.125|-0.2 v=7|8 Note=nan|nan");
  for (const char* bad : { "4861.000N,01131.2E", "4807.5N,0245.00W" })
  {
    ExpectError("lat,lon,h\n1,2,3\n"s + bad + ",3\n", 3, "is not a number");
  }
}

TEST(TableFormats, RastersAndMeshesNameTheirReader)
{
  for (const std::string& raster : { "ncols 2\nnrows 2\n1 2\n3 4\n"s, "\xEF\xBB\xBFNCOLS 2\n1 2\n"s,
         "DSAA\r\n2 2\r\n0 1\r\n"s, "II*\0\1\2"s, "CDF\1\0\0"s, "\x89HDF\r\n"s,
         "EHFA_HEADER_TAG\0"s, "north: 2\nrows: 2\ncols: 2\n"s, "! top\n@top, GRID, 5\n"s })
  {
    EXPECT_TRUE(Says(raster, "GriddedValuesReader")) << raster;
  }
  const std::string vertices = "# cube\nv 0 0 1\nv 1 0 2\nv 0 1 3\n";
  EXPECT_TRUE(Says(vertices + "f 1 2 3\n", "OBJ Reader"));
  EXPECT_EQ(Read(vertices).RowCount, 3U);
}

TEST(TableFormats, AMatrixIsToldFromATable)
{
  std::mt19937 random(1);
  const auto noise = [&](int = 0, int = 0) { return random() / 4294967296.0; };
  const auto hill = [](int i, int j) { return std::sin(0.2 * i) + std::cos(0.3 * j + 1); };
  for (const std::string& matrix : { Rows(9, 7, hill), Rows(60, 40, hill), Rows(30, 30, noise) })
  {
    EXPECT_TRUE(Says(matrix, "GriddedValuesReader"));
    Options options;
    options.XColumn = "1";
    EXPECT_FALSE(Says(matrix, "GriddedValuesReader", options));
  }
  const auto months = [&](int, int j) { return noise() + (j == 0 ? 8 : j == 1 ? 47 : 60 + j); };
  const auto metals = [&](int, int j)
  {
    constexpr double typical[] = { 3, 3, 1, 9, 36, 24, 20, 54, 75 };
    return typical[j % 9] * (0.7 + 0.6 * noise());
  };
  const auto lattice = [&](int i, int j) {
    return j == 0 ? i % 5 : j == 1 ? std::floor(i / 5.0) : hill(i, j);
  };
  for (const std::string& table : { Rows(30, 4, noise), Rows(30, 26, months), Rows(25, 4, lattice),
         Rows(40, 9, metals), Rows(40, 27, metals), Rows(500, 5, hill) })
  {
    EXPECT_FALSE(Says(table, "GriddedValuesReader")) << table;
  }
}

TEST(TableFormats, AMatrixHasOnlyNumbers)
{
  const auto read = [](const std::string& text)
  {
    std::istringstream bytes(text);
    return ReadMatrix(bytes, { "-9" });
  };
  EXPECT_TRUE(std::isnan(read("1,2\n-9,4\n").Columns[0].Numbers[1]));
  EXPECT_EQ(read("1 2 3\n4 5 6\n7 8 9\n1 2 3\n").Warnings.size(), 1U);
  EXPECT_THROW(read("x,y,v\n1,2,3\n"), InputError);
  EXPECT_THROW(read("1,2,a\n3,4,b\n"), InputError);
  EXPECT_THROW(read("1,2,3\n3,4\n5,6,7\n"), InputError);
}

}
