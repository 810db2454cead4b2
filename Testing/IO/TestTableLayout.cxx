// Titles, headers, the choice of coordinates, and the types of columns.

#include "TableFixture.h"

namespace bounded::table
{

using namespace std::string_literals;

TEST(TableLayout, FindsTheHeaderAmongTitlesAndComments)
{
  for (const char* top : { "Rain, north, 2020\n\nx,y,v\n", "\"Big\" survey\nx,y,v\n",
         "Exported,2024,12\nOperator,Ann\nx,y,v\n", "# made by hand\nx,y,v\n% more\n// more\n",
         "# notes\n# x,y,v\n", "Position,,Data\nx,y,v\n", "x,y,v\nm,m,mm/day\n", "x,y,v\n-,-,mm\n",
         "x,y,v\n,,mm\n", "x,y,v,,\n" })
  {
    EXPECT_EQ(Show(top + "1,2,3\n4,5,6\n"s), "x=1|4 y=2|5 v=3|6") << top;
  }
  EXPECT_EQ(Show("Survey,,\na,b,2020\n1,2,3\n"), "a=1 b=2 2020=3");
  EXPECT_EQ(Show("x,y,2019,2020\n1,2,3,4\n"), "x=1 y=2 2019=3 2020=4");
  EXPECT_EQ(Show("Rain by lon and lat\na b c\n1 2 3\n"), "a=1 b=2 c=3");
  EXPECT_EQ(Show("# y x v\n1 2 3\n"), "x=2 y=1 v=3");
  EXPECT_EQ(Show("#,x,y\n1,2,3\n"), "x=2 y=3 #=1");
  EXPECT_EQ(Show("X (m) Y (m) Z [m]\n1 2 3\n"), "X (m)=1 Y (m)=2 Z [m]=3");
}

TEST(TableLayout, NeedsNoHeader)
{
  for (const char* text :
    { "1,2,3\n4,5,6", "My survey\n1,2,3,\n4,5,6,", "2\n1 2 3\n4 5 6",
      "Gauges of the north\n1 2 3\n4 5 6", "# my rain data\n1 2 3\n4 5 6", "#7,8,9\n1,2,3\n4,5,6" })
  {
    EXPECT_EQ(Show(text), "Column1=1|4 Column2=2|5 Column3=3|6") << text;
  }
}

TEST(TableLayout, NoRowPassesForATitle)
{
  ExpectError("1,2\n3,4,5\n6,7,8\n", 1, "has 2 cells");
  ExpectError("oops,2,3\n4,5,6\n7,8,9\n", 1, "\"oops\"");
  ExpectError("x,y,v\nbad,bad,3\n4,5,6\n", 2, "\"bad\"");
  ExpectError("x,y,v\nabc,def,ghi\n4,5,6\n", 2, "\"abc\"");
  ExpectError("a,b,v\nbad,bad,3\n4,5,6\n7,8,9\n", 2, "could both be the header");
  ExpectError("a,b\n1,2,3\n", 1, "header of 2 names");
  ExpectError("x,y,v\n1,5,2,5,3,5\n", 2, "the header in line 1 has 3");
  ExpectError("x,y,v\n1,2,3\n\n4,5\n", 4, "has 2 cells");
  ExpectError("x,y,v\n1,2,3\nx,y,v\n4,5,6\n", 3, "not a number");
  ExpectError("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", 4, "totals");
  ExpectError("x,y,v\n", 1, "two numbers");
  EXPECT_EQ(Show(""), "The file has no rows of data.");
}

TEST(TableLayout, OddRowsAreStillData)
{
  EXPECT_EQ(Show("x,y,a,b\n,,east,north\n1,2,east,north\n3,4,west,south\n"),
    "x=nan|1|3 y=nan|2|4 a='east'|'east'|'west' b='north'|'north'|'south'");
  EXPECT_EQ(Show("Bern NA NA\nSion 1 2\n"), "Column2=nan|1 Column3=nan|2 Column1='Bern'|'Sion'");
  EXPECT_EQ(Show("5,,\n1,2,3\n"), "Column1=5|1 Column2=nan|2 Column3=nan|3");
  ExpectError("lat,lon,2019,2020\n47N,8E,1,2\n", 2, "is not a number");
}

TEST(TableLayout, NamesWithANumberSignAreNotComments)
{
  EXPECT_EQ(Show("#1 draft\nwell,x,y\nA,1,2\n#2,3,4\n#B,0,0\n#2 was dry\n# 3,5,6\n"),
    "x=1|3|5 y=2|4|6 well='A'|'#2'|'# 3'");
  EXPECT_EQ(Show("well x y\n#1 1 2\n#2 3 4\n"), "x=1|3 y=2|4 well='#1'|'#2'");
  EXPECT_EQ(Show("well,x,y\n#A,1,2\n#2,3,4\n"), "x=1|3 y=2|4 well='#A'|'#2'");
  // Among numbers, or before a letter in only some rows, the sign takes a row out.
  for (const auto& [text, warnings] : { std::pair{ "id,x,y\n1,1,2\n#2,3,4\n", 1U },
         { "id,x,y\nA,1,2\n#B,3,4\n", 1U }, { "id,x,y\nA,1,2\n# B,3,4\n", 0U },
         { "id,x,y\n1,1,2\n# 2,3,4\n", 0U }, { "x,y,v\n1,1,2\n#2,3,4\n", 0U } })
  {
    EXPECT_EQ(Read(text).RowCount, 1U) << text;
    EXPECT_EQ(Read(text).Warnings.size(), warnings) << text;
  }
}

TEST(TableLayout, ANameMayStandInTheRowAbove)
{
  EXPECT_EQ(Show("Position,,zinc,lead\nx,y,,\n1,2,3,4\n"), "x=1 y=2 zinc=3 lead=4");
}

TEST(TableLayout, ARowMayLeaveOutAnEmptyLastCell)
{
  for (const char* text : { "x\ty\tv\tNote\n1\t2\t3\n4\t5\t6\n", "x y v Note\n1 2 3\n4 5 6\n" })
  {
    EXPECT_EQ(Show(text), "x=1|4 y=2|5 v=3|6 Note=nan|nan") << text;
    EXPECT_TRUE(Read(text).Warnings.empty()) << text;
  }
  EXPECT_EQ(
    Show("a,b,v,Note\n1,2,3\n4,5,6,wet\n7,8,9\n"), "a=1|4|7 b=2|5|8 v=3|6|9 Note=''|'wet'|''");
  EXPECT_EQ(Show("x,y,v,soil\n1,2,3,clay\n4,5,6,sand\n7,8,9\n"),
    "x=1|4|7 y=2|5|8 v=3|6|9 soil='clay'|'sand'|''");
  EXPECT_NE(
    Worded(Read("x,y,v,w\n1,2,3\n4,5,6\n").Warnings.at(0)).find("end before the column \"w\""),
    std::string::npos);
  ExpectError("x,y,v,Note\n1,2,3\n4,5,6\n7,8\n", 4, "has 2 cells");
  ExpectError("x y soil depth\n1 2 3\n4 5 6\n", 2, "has 3 cells");

  std::istringstream bytes("x,y,v,Note\n1,2,3\n");
  double sum = 0;
  VisitPositions(bytes, {}, ReadTable(bytes, {}), [&](double x, double y) { sum += x + y; });
  EXPECT_EQ(sum, 3);
}

TEST(TableLayout, AFewShortRowsAreReadAsManyAre)
{
  const std::string full = "1,2,9,8,7\n", start = "x,y,a,b,c\n";
  for (const std::string& rows : { Text("3,4,9,8\n", full, full), Text(full, "3,4\n", full),
         Text(full, full, full, "3,4,9\n5,6,9,8\n") })
  {
    const Table table = Read(start + rows);
    EXPECT_EQ(table.RowCount, std::count(rows.begin(), rows.end(), '\n'));
    EXPECT_NE(Worded(table.Warnings.at(0)).find("end before the column"), std::string::npos);
  }
  EXPECT_EQ(Show("x,y,a,b\n1,2,3,4\n5,6,7\n8,9,1,2\n"), "x=1|5|8 y=2|6|9 a=3|7|1 b=4|nan|2");
  ExpectError(start + full + full + "3,4,9,8\n", 4, "has 4 cells");
  ExpectError("a,b,x,y\n1,2,3,4\n1,2,3\n1,2,3,4\n", 3, "has 3 cells");
  ExpectError("x y a b\n1 2 3 4\n1 2 3\n1 2 3 4\n", 3, "has 3 cells");
}

TEST(TableLayout, TheHeaderDecidesTheDelimiter)
{
  EXPECT_EQ(Show("x,y,months\n1,2,3;4;5\n"), "x=1 y=2 months='3;4;5'");
  EXPECT_EQ(Show("y x v\n1\t2\t3\n"), "x=2 y=1 v=3");
}

TEST(TableLayout, TheUserOverridesTheSearch)
{
  Options options;
  options.HeaderLine = 2;
  options.FirstDataLine = 4;
  EXPECT_EQ(Show("1 2 3\n10,20,30\nfoo,bar,baz\n1,2,3\n", options), "10=1 20=2 30=3");
  options.HeaderLine = 4;
  EXPECT_EQ(Show("1,2", options), "FirstDataLine must come after HeaderLine.");

  options.HeaderLine = 0;
  options.FirstDataLine = 3;
  EXPECT_EQ(Show("y,x\nfoo,bar\n1,2\n", options), "x=2 y=1");
  EXPECT_EQ(Show("Rain, north\n9,9\n1,2,3\n", options), "Column1=1 Column2=2 Column3=3");

  options = {};
  options.FieldDelimiter = Delimiter::Comma;
  EXPECT_EQ(Show("1,5;2,5;3,5\n", options), "Column1=1 Column4=5 Column2='5;2' Column3='5;3'");
  options.CommentPrefixes = { "!" };
  EXPECT_EQ(Show("t,x,y\n!a,0,0\n#b,1,2\n", options), "x=1 y=2 t='#b'");
}

TEST(TableLayout, FindsCoordinatesByName)
{
  for (const auto& [x, y] : { std::pair{ "X", "Y" }, { "lon", "LAT" }, { "Longitude", "Latitude" },
         { "EASTING", "northing" }, { "x (m)", "y [m]" }, { "POINT_X", "POINT_Y" },
         { "decimalLongitude", "decimalLatitude" }, { "Points:0", "Points:1" }, { "x", "north" } })
  {
    EXPECT_EQ(Show(Text("z,", y, ",", x, "\n3,2,1\n")), Text(x, "=1 ", y, "=2 z=3"));
  }
  EXPECT_EQ(Show("lon,lat,x,y\n1,2,3,4\n"), "x=3 y=4 lon=1 lat=2");
  EXPECT_EQ(Show("y,lat,lon,x_error\n1,2,3,4\n"), "lon=3 lat=2 y=1 x_error=4");
  EXPECT_EQ(Show("town,empty,a,b,y\nBern,,1,2,3\n"), "a=1 b=2 town='Bern' empty=nan y=3");
  ExpectError("x,y,X\n1,2,3\n", 1, "Set XColumn");
}

TEST(TableLayout, TheUserChoosesCoordinates)
{
  const std::string text = "x,y,a,B\n1,2,3,4\n";
  Options options;
  options.XColumn = "b";
  EXPECT_EQ(Show(text, options), "B=4 y=2 x=1 a=3");
  options.YColumn = "3";
  EXPECT_EQ(Show(text, options), "B=4 a=3 x=1 y=2");
  options.YColumn = "B";
  EXPECT_EQ(Show(text, options), "XColumn and YColumn name the same column. Choose two.");
  options.YColumn = "c";
  EXPECT_EQ(Show(text, options), R"(YColumn names "c", but the columns are "x", "y", "a", "B".)");
}

TEST(TableLayout, EveryColumnHasANameOfItsOwn)
{
  EXPECT_EQ(Show(",x,y,v,v,v_2\n0,1,2,3,4,5\n"), "x=1 y=2 Column1=0 v=3 v_3=4 v_2=5");
}

TEST(TableLayout, LabelsStayText)
{
  EXPECT_EQ(Show("x,y,station,StationID,id,month\n1,2,12,007,5,01\n3,4,A7,8,6,02\n"),
    "x=1|3 y=2|4 station='12'|'A7' StationID='007'|'8' id=5|6 month=1|2");
  EXPECT_EQ(Show("x,y,t\n1,2,a\n3,4,b\n5,6,1.50\n"), "x=1|3|5 y=2|4|6 t='a'|'b'|'1.50'");

  const std::string mixed = "x,y,t\n1,2,10\n3,4,2b\n";
  ExpectError(mixed, 3, "TextColumns");
  Options options;
  options.TextColumns = { "t" };
  EXPECT_EQ(Show(mixed, options), "x=1|3 y=2|4 t='10'|'2b'");
}

TEST(TableLayout, TheSummaryTellsWhatWasUnderstood)
{
  EXPECT_EQ(Read("Title\nlat;lon;v;t\n1,5;2;;\xE9\n# 3;4;5;a\n").Summary,
    "Rows: 1, with x from \"lon\" and y from \"lat\". Read as Windows-1252 with semicolons and "
    "decimal commas; header in line 2, data from line 3. Missing numbers: 1. Comments among the "
    "data: 1. Text columns: \"t\".");
}

}
