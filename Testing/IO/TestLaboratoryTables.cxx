#include "TableFixture.h"

#include "IO/Table/Cells/Times.h"
#include "IO/Table/Grids/Matrix.h"

namespace bounded::table
{

TEST(NonDetects, AreReadAsLaboratoriesWriteThem)
{
  EXPECT_EQ(Show("x;y;v\n0;0;<0,5\n1;0;ND<2\n0;1;\xE2\x89\xA4 4\n1;1;1,5\n"),
    "x=0|1|0|1 y=0|0|1|1 v=0.25|1|2|1.5");
  EXPECT_EQ(Show("0,0,<1\n1,0,2\n0,1,3\n"), "Column1=0|1|0 Column2=0|0|1 Column3=0.5|2|3");
  EXPECT_EQ(Show("x,y,v\n0,0,<1\n1,0,<2\n"), "x=0|1 y=0|0 v=0.5|1");
}

TEST(NonDetects, FlagsAndBracketsGiveTheLimitToo)
{
  EXPECT_EQ(Show("x,y,v\n0,0,2 U\n1,0,<4 U\n0,1,ND (6)\n1,1,ND(<8)\n2,2,5\n"),
    "x=0|1|0|1|2 y=0|0|1|1|2 v=1|2|3|4|5");
}

TEST(NonDetects, OtherMarksAreNeitherPassedOverNorTakenForMissing)
{
  ExpectError("x,y,v\n0,0,1\n1,0,>1000\n0,1,2\n", 3, "Write the number alone");
  const std::vector<Message> warnings =
    Read("x,y,w,v\n0,0,1,7\n1,0,5,<1 mg/l\n0,1,2,<1 mg/l\n").Warnings;
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_NE(Worded(warnings.front()).find("\"v\" has numbers"), std::string::npos);
}

TEST(NonDetects, WithoutALimitTheyNeedARuleThatHasNone)
{
  const std::string text = "x,y,v\n0,0,3\n1,0,ND\n0,1,n.d.\n";
  ExpectError(text, 3, "What was the detection limit?");
  Options options;
  options.NonDetects = NonDetectRule::Zero;
  EXPECT_EQ(Show(text, options), "x=0|1|0 y=0|0|1 v=3|0|0");
  options.NonDetects = NonDetectRule::Missing;
  EXPECT_EQ(Show(text, options), "x=0|1|0 y=0|0|1 v=3|nan|nan");
}

TEST(NonDetects, NamesClassesAndStatesStayText)
{
  EXPECT_EQ(Show("x,y,<2,age,state\n0,0,1,<5,ND\n1,0,2,5-10,SD\n0,1,3,<5,ND\n"),
    "x=0|1|0 y=0|0|1 <2=1|2|3 age='<5'|'5-10'|'<5' state='ND'|'SD'|'ND'");
  ExpectError("x,y,v\n0,0,1\n<1,0,2\n2,1,3\n", 3, "is not a number");
  std::istringstream matrix("1 2 3\n4 5 <6\n7 8 9\n");
  EXPECT_THROW(ReadMatrix(matrix, {}), InputError);
}

TEST(Times, DatesBecomeDecimalYears)
{
  const auto times = [](const Names& texts) { return ParseTimes({ "t", true, {}, texts }, {}); };
  for (const char* text : { "2021-07-02 12:00", "2021/7/2T12:00:00Z", "2.7.2021 12:00",
         "2021-07-02T14:00+02:00", "02-Jul-2021 12:00", "2-JUL-21 12 PM",
         "Friday, July 2nd, 2021 at 12:00 p.m.", "02JUL2021:12:00:00",
         "Fri Jul  2 12:00:00 UTC 2021", "2. Juli 2021 12:00", "2 de julio de 2021 12:00",
         "2.7.21 12:00", "2021-Jul-02 7:00 AM -0500", "2 juil. 2021 12:00\u202FPM" })
  {
    EXPECT_EQ(times({ text }), std::vector{ 2021.5 }) << text;
  }
  EXPECT_EQ(times({ "2020-07-02", "2021-01" }), (std::vector{ 2020.5, 2021.0 }));
  EXPECT_EQ(times({ "02/07/2020", "13/07/2020" }).front(), 2020.5);
  EXPECT_EQ(times({ "07/02/2020", "07/13/2020" }).front(), 2020.5);
  for (const char* text :
    { "3/15/21", "15/03/21", "3-15-21", "3/15/2021 12:00 AM", "15 März 2021" })
  {
    EXPECT_EQ(times({ text }), std::vector{ 2021 + 73.0 / 365 }) << text;
  }
  EXPECT_EQ(times({ "1/1/49", "1/1/50", "Jan-21", "January 2022", "01/2023" }),
    (std::vector<double>{ 2049, 1950, 2021, 2022, 2023 }));
  for (const char* text :
    { "21-03-15", "15-Mar", "Mar 15", "3/4/21", "2 jui 2021", "31 Apr 2021", "2021-07-02 13:00 PM",
      "2021-07-02 25:00", "2021-07-02 12:61", "12:30", "1 May June 2021" })
  {
    EXPECT_THROW(times({ text }), InputError) << text;
  }
  for (const Names& texts : { Names{ "02/07/2020" }, Names{ "2021-02-29" }, Names{ "spring" },
         Names{ "2020", "2020-07-02" }, Names{ "13/07/2020", "07/13/2020" } })
  {
    EXPECT_THROW(times(texts), InputError) << texts.front();
  }
}

}
