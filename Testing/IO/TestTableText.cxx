// Encodings, delimiters, quotes, numbers, limits and pieces.

#include "TableFixture.h"

#include <cstdio>
#include <random>

namespace bounded::table
{

namespace
{

using namespace std::string_literals;

std::string Utf16(const std::u16string& text, bool bigEndian)
{
  std::string bytes;
  for (const char16_t unit : text)
  {
    bytes += static_cast<char>(bigEndian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(bigEndian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

}

TEST(TableText, DelimitersLineEndsAndDecimalMarks)
{
  for (const char* text :
    { "x,y,v\n1.5,2.5,3.5\n-4,5,6\n", "x;y;v\r\n1.5;2.5;3.5\r\n-4;5;6",
      "x;y;v\r1,5;2,5;3,5\r-4;5;6\r", "x\ty\tv\n1,5\t2,5\t3,5\r\n-4\t5\t6\r",
      "  x   y v\n 1.5 \t2.5  3.5 \n-4 5 6 # remark\n", "x y v\n1,5 2,5 3,5\n-4,0 5,0 6,0\n",
      "x, y, v\n1.5, 2.5, 3.5\n-4,\t5, 6\n", "\"x\",\"y\",\"v\"\n\"1,5\",\"2,5\", \"3,5\" \n-4,5,6",
      "x,y,v,\n1.5,2.5,3.5,\n\n  \n-4,5,6,\n,,,\n", "x,y,v\n1.5,2.5,3.5,\n-4,5,6\n\x1A",
      "x\t\ty\tv\n1.5\t2.5\t3.5\n-4\t\t5\t6\n", "sep=;\nx;y;v\n1.5;2.5;3.5\n-4;5;6\n" })
  {
    EXPECT_EQ(Show(text), "x=1.5|-4 y=2.5|5 v=3.5|6") << text;
  }
  EXPECT_EQ(Show("1,5 200,5\n"), "Column1=1.5 Column2=200.5");
  EXPECT_EQ(Show("1,2,Pit 4 5\n"), "Column1=1 Column2=2 Column3='Pit 4 5'");
  EXPECT_EQ(Show("Pit 12\t3\t4\n"), "Column2=3 Column3=4 Column1='Pit 12'");
}

TEST(TableText, Encodings)
{
  const std::u16string wide = u"x,y,Höhe €\r\n1,2,Zürich\r\n";
  for (const std::string& bytes :
    { "x,y,Höhe €\n1,2,Zürich"s, "\xEF\xBB\xBFx,y,Höhe €\n1,2,Zürich"s,
      "x,y,H\xF6he \x80\n1,2,Z\xFCrich"s, Utf16(u"\uFEFF" + wide, false),
      Utf16(u"\uFEFF" + wide, true), Utf16(wide, false), Utf16(wide, true) })
  {
    EXPECT_EQ(Show(bytes), "x=1 y=2 Höhe €='Zürich'");
  }

  Options options;
  options.Encoding = "ISO-8859-2";
  EXPECT_EQ(Show("x,y,v\n1,2,\xA3\xF3\x64\xBC", options), "x=1 y=2 v='Łódź'");
  options.Encoding = "Runes";
  EXPECT_NE(Show("1,2", options).find("\"Runes\" is unknown"), std::string::npos);

  ExpectError("x,y,v\n1,2,Zürich\n3,4,Gen\xE8ve\n", 3, "not valid UTF-8");
  ExpectError("x,y,v\n1,2,a\x81\n", 2, "not valid Windows-1252");
  ExpectError(Utf16(u"\uFEFF" + wide, false) + "1", 3, "not valid UTF-16LE");
  ExpectError("x,y,v\n1,2,3\n4,5\0,6\n"s, 3, "NUL");
}

TEST(TableText, QuotedFieldsStayAsWritten)
{
  EXPECT_EQ(Show("x,y,\"a, b\"\n1,2,\" say \"\"hi\"\"\r\n# there\"\n3,4,5\" pipe\n5,6,NA\n"),
    "x=1|3|5 y=2|4|6 a, b=' say \"hi\"\n# there'|'5\" pipe'|'NA'");
  EXPECT_EQ(Show("x y t\n1 2 \"a b\"\n3 4 \"\"\n"), "x=1|3 y=2|4 t='a b'|''");
  ExpectError("x,y,t\n1,2,\"a\nb\"\n3,4,\"c\n5,6,d\n", 4, "never closed");
  ExpectError("x,y,t\n1,2,a\n3,4,\"b\"c\n", 3, "closing quote");
}

TEST(TableText, SpellingsOfNumbers)
{
  EXPECT_EQ(Show("x y v\n+1 .5 5.\n1E2 1.5D+01 −2\n1 2 -Inf\n1 2 1,234.5\n1 2 1'000\n"),
    "x=1|100|1|1|1 y=0.5|15|2|2|2 v=5|-2|-inf|1234.5|1000");
  EXPECT_EQ(Show("x;y;v\n1.234,5;1 234,5;1.000.000\n"), "x=1234.5 y=1234.5 v=1000000");
  for (const char* bad : { "1e999", "0x10", "1.2.3", "12 mm", "+-1", "5-", "(5)", "1,23.4", ">1" })
  {
    ExpectError("x;y;v\n1;2;3\n4;5;"s + bad, 3, "in column \"v\" is not a number");
  }
}

TEST(TableText, NumbersAreExact)
{
  std::mt19937_64 random(1);
  std::vector<double> values;
  std::string text;
  for (int row = 0; row < 2000; ++row)
  {
    values.push_back(std::ldexp(static_cast<double>(random() >> 11), row - 1070));
    char line[64];
    std::snprintf(line, sizeof line, "0,1,%.17g\n", values.back());
    text += line;
  }
  const Buffer<double> read = Read(text).Columns[2].Numbers;
  EXPECT_EQ(std::vector<double>(read.begin(), read.end()), values);
}

TEST(TableText, MarksThatMayDivideThousandsAreNotGuessed)
{
  const std::string tabs = "x\ty\tv\n1\t2\t850\n3\t4\t1,234\n";
  ExpectError(tabs, 3, "Set DecimalMark");
  ExpectError("x;y;v\n1;2;850\n3;4;1.234\n", 3, "Set DecimalMark");
  ExpectError("x,y,v\n1.5,2,3\n3,4,\"1,234\"\n", 3, "\"1.5\" in line 2");
  EXPECT_EQ(Show("x;y;v\n1;2;1,234\n"), "x=1 y=2 v=1.234");
  EXPECT_EQ(Show("x\ty\tv\n0,5\t2\t1,234\n"), "x=0.5 y=2 v=1.234");

  Options options;
  options.Mark = DecimalMark::Point;
  EXPECT_EQ(Show(tabs, options), "x=1|3 y=2|4 v=850|1234");
  options.Mark = DecimalMark::Comma;
  EXPECT_EQ(Show(tabs, options), "x=1|3 y=2|4 v=850|1.234");
  ExpectError("x;y;v\n1;2;3\n1;2;1.5\n", 3, "not a number", options);
}

TEST(TableText, MissingValuesAreNaN)
{
  EXPECT_EQ(Show("v,x,y\n,1,2\nNA,3,\nnan,5,6\n#N/A,7,8\n0,9,10\n"),
    "x=1|3|5|7|9 y=2|nan|6|8|10 v=nan|nan|nan|nan|0");
  EXPECT_EQ(Show(",,1\n2,3,4\n"), "Column1=nan|2 Column2=nan|3 Column3=1|4");
  ExpectError("v,x,y\n1,2,3\n#DIV/0!,4,5\n", 3, "not a number");

  Options options;
  options.NoDataValues = { "-9999", "M" };
  EXPECT_EQ(Show("x;y;v\n1;2;-9999,0\n3;4;M\n5;6;7\n", options), "x=1|3|5 y=2|4|6 v=nan|nan|7");
}

TEST(TableText, Limits)
{
  const std::string longest = "1,2," + std::string(MaxRowLength - 4, 'a');
  EXPECT_EQ(Read("x,y,t\n" + longest + "\n").Columns[2].Texts[0].size(), MaxRowLength - 4);
  ExpectError("x,y,t\n" + longest + "a\n", 2, "longer than the limit");
  ExpectError("x,y,t\n1,2,a\n1,2,\"" + std::string(MaxRowLength, '\n') + "\"\n", 3, "quote");

  std::string widest = "1";
  for (std::size_t column = 1; column < MaxColumns; ++column)
  {
    widest += ",1";
  }
  EXPECT_EQ(Read(widest).Columns.size(), MaxColumns);
  ExpectError(widest + ",1", 1, "the limit is 16384");
}

TEST(TableText, BlocksMayEndAnywhere)
{
  // Rows of an odd length put the ends of blocks inside characters, line ends and quotes.
  constexpr int count = 170000;
  std::string narrow = "x,y,t\r\n";
  std::u16string wide = u"x,y,t\r\n";
  for (int row = 0; row < count; ++row)
  {
    narrow += "1,2,\"😀\r\nabcde\"\r\n";
    wide += u"1,2,\"😀\r\nabcde\"\r\n";
  }
  for (const std::string& bytes : { narrow, Utf16(wide, false) })
  {
    EXPECT_TRUE(Read(bytes).Columns[2].Texts == std::vector<std::string>(count, "😀\nabcde"));
  }
  ExpectError(narrow + "1,oops,a", 2 * count + 2, "oops");
}

TEST(TableText, PiecesHoldEachRowOnceAndAgreeOnTypes)
{
  std::string text = "Title\nx,y,id\n";
  for (int row = 0; row < 20; ++row)
  {
    text += Text(row, ",0,", row < 19 ? "7" : "\"a\nb\"", row % 3 == 0 ? "\n# remark\n" : "\n");
  }
  const Table whole = Read(text);
  Options options;
  for (options.PieceCount = 2; options.PieceCount < 40; options.PieceCount += 3)
  {
    Column joined;
    for (options.Piece = 0; options.Piece < options.PieceCount; ++options.Piece)
    {
      const Table piece = Read(text, options);
      EXPECT_LE(piece.RowCount, 20 / options.PieceCount + 2);
      const auto &x = piece.Columns[0], &id = piece.Columns[2];
      EXPECT_TRUE(id.IsText);
      joined.Numbers.insert(joined.Numbers.end(), x.Numbers.begin(), x.Numbers.end());
      joined.Texts.insert(joined.Texts.end(), id.Texts.begin(), id.Texts.end());
    }
    EXPECT_EQ(joined.Numbers, whole.Columns[0].Numbers);
    EXPECT_EQ(joined.Texts, whole.Columns[2].Texts);
  }

  options.Piece = 0;
  ExpectError("x,y\n1,2\n3,4\n5,oops\n", 4, "oops", options);
}

}
