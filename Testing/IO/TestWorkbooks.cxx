// Workbooks as spreadsheet programs and libraries write them.

#include "TableFixture.h"

#include "IO/GIS/TableFile.h"
#include "IO/Table/Cells/Times.h"

#include <minizip/zip.h>
#include <unistd.h>

#include <cstdio>
#include <map>

namespace bounded::table
{

namespace
{

using ArchiveParts = std::map<std::string, std::string>;

/// A zip file for as long as this lives.
struct Book
{
  explicit Book(const ArchiveParts& parts)
    : Path(Text(testing::TempDir(), "workbook", getpid(), ".xlsx"))
  {
    zipFile file = zipOpen(this->Path.c_str(), APPEND_STATUS_CREATE);
    for (const auto& [name, content] : parts)
    {
      zipOpenNewFileInZip(
        file, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, 1);
      zipWriteInFileInZip(file, content.data(), content.size());
      zipCloseFileInZip(file);
    }
    zipClose(file, nullptr);
  }
  Book(const Book&) = delete;
  Book& operator=(const Book&) = delete;
  ~Book() { std::remove(this->Path.c_str()); }

  std::string Path;
};

/// What Show gives, and then any warnings.
std::string ShowBook(const Book& book, const Options& options = {}, const std::string& sheet = "")
{
  try
  {
    const gis::TableFile file = gis::OpenTable(book.Path, sheet, options);
    const std::string text = Text(file.Bytes->rdbuf());
    Advice warnings = Read(text, file.Settings).Warnings;
    Append(warnings, file.Warnings);
    return Show(text, file.Settings) + (warnings.empty() ? "" : " ? " + Worded(warnings));
  }
  catch (const InputError& error)
  {
    return error.what();
  }
}

std::string ShowParts(const ArchiveParts& parts, const Options& options = {})
{
  return ShowBook(Book(parts), options);
}

std::string Escaped(const std::string& text)
{
  std::string escaped;
  for (const char letter : text)
  {
    escaped += letter == '<' ? "&lt;" : (letter == '"' ? "&quot;" : std::string(1, letter));
  }
  return escaped;
}

/// Lines are rows, and "|" divides their cells. A cell is XML, a text after "'", or a number.
std::string SheetXml(const std::string& rows, bool ods = false)
{
  std::string xml;
  std::istringstream lines(rows);
  for (std::string line; std::getline(lines, line, '\n');)
  {
    xml += ods ? "<t:table-row>" : "<row>";
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, '|');)
    {
      if (cell.empty() || cell[0] == '<')
      {
        xml += !cell.empty() ? cell : (ods ? "<t:table-cell/>" : "<c/>");
      }
      else if (cell[0] == '\'')
      {
        const std::string text = Escaped(cell.substr(1));
        xml += ods
          ? Text("<t:table-cell o:value-type='string'><x:p>", text, "</x:p></t:table-cell>")
          : Text("<c t='inlineStr'><is><t>", text, "</t></is></c>");
      }
      else
      {
        xml += ods ? Text("<t:table-cell o:value-type='float' o:value='", cell, "'/>")
                   : Text("<c><v>", cell, "</v></c>");
      }
    }
    xml += ods ? "</t:table-row>" : "</row>";
  }
  return xml;
}

/// Style 1 has the format, which is a code or a built-in number.
ArchiveParts Xlsx(const std::string& rows, const std::string& more = "",
  const std::string& format = "0.0", const std::string& properties = "")
{
  const bool builtIn = format[0] != '0' && format.find_first_not_of("0123456789") == format.npos;
  return {
    { "xl/workbook.xml",
      Text("<workbook>", properties, "<sheets><sheet name='A' r:id='a'/></sheets></workbook>") },
    { "xl/_rels/workbook.xml.rels",
      "<Relationships><Relationship Id='a' Type='x/worksheet' Target='a.xml'/>"
      "<Relationship Id='b' Type='x/worksheet' Target='/XL/b.xml'/>"
      "<Relationship Id='c' Type='x/chartsheet' Target='c.xml'/></Relationships>" },
    { "xl/styles.xml",
      Text("<styleSheet><numFmts><numFmt numFmtId='170' formatCode=\"", Escaped(format),
        "\"/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf "
        "numFmtId='",
        builtIn ? format : "170", "'/></cellXfs></styleSheet>") },
    { "xl/a.xml", Text("<worksheet><sheetData>", SheetXml(rows), more, "</sheetData></worksheet>") }
  };
}

ArchiveParts OdsOfTables(const std::string& tables)
{
  return { { "content.xml",
    Text("<o:document-content><s:style s:name='off'><s:table-properties t:display='false'/>"
         "</s:style><o:body><o:spreadsheet>",
      tables, "</o:spreadsheet></o:body></o:document-content>") } };
}

ArchiveParts Ods(const std::string& rows, const std::string& more = "")
{
  return OdsOfTables(Text("<t:table t:name='A'>", SheetXml(rows, true), more, "</t:table>"));
}

std::string Merged(const Names& ranges)
{
  std::string xml;
  for (const std::string& range : ranges)
  {
    xml += Text("<mergeCell ref='", range, "'/>");
  }
  return xml;
}

const std::string OneSite = "'x|'y|'v\n1|2|";

#define EXPECT_HOLDS(text, part) EXPECT_PRED_FORMAT2(testing::IsSubstring, part, text)

}

TEST(Workbooks, StoredNumbersHaveNoMarkToGuess)
{
  const std::string rows = "'x|'y|'v\n0.5|1.125|1.234\n1|2|'<0,05\n3|4|'2,5";
  for (const ArchiveParts& parts : { Xlsx(rows), Ods(rows) })
  {
    Options options;
    for (const DecimalMark mark : { DecimalMark::Automatic, DecimalMark::Comma })
    {
      options.Mark = mark;
      EXPECT_EQ(ShowParts(parts, options), "x=0.5|1|3 y=1.125|2|4 v=1.234|0.025|2.5");
    }
  }
  Options comma;
  comma.Mark = DecimalMark::Comma;
  EXPECT_EQ(ShowParts(Xlsx(OneSite + "1.234\n3|4|'1.234"), comma), "x=1|3 y=2|4 v=1.234|1234");
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + "2.5\n3|4|'1,234")), "divide thousands");

  comma.TimeColumn = "v";
  const Book book(Xlsx("'x|'y|'v\n1.125|2|1.234"));
  const gis::TableFile file = gis::OpenTable(book.Path, "", comma);
  const Table table = ReadTable(*file.Bytes, file.Settings);
  EXPECT_EQ(ParseTimes(table.Columns[2], comma), std::vector{ 1.234 });
  VisitPositions(*file.Bytes, file.Settings, table, [](double x, double) { EXPECT_EQ(x, 1.125); });
}

TEST(Workbooks, ANumberMeansWhatItsFormatShows)
{
  const char* const cases[][3] = { { "0.0", "1.23456", "1.23456" }, { "9", "0.125", "0.125" },
    { "#,##0.00\" mg/dm3\"", "1234.5", "1234.5" }, { "0.00E+00", "1.5E-7", "1.5e-07" },
    { "0.0 m", "3", "3" }, { "[Red][$€-407]0.0_m", "3", "3" }, { "General", "-3", "-3" },
    { "0.0;[Red](0.0);\"-\"??", "-3", "-3" }, { "0.0;-0.0;\"-\"??", "0", "0" }, { ";;;", "3", "3" },
    { "# ?/?", "0.5", "0.5" }, { "\"<\"0.00", "0.05", "0.025" }, { "\\<\\ General", "4", "2" },
    { "<0.0\" ug/l\"", "0.004", "0.002" }, { "0.0\" U\"", "4", "2" }, { "0.0;\"<\"0.0", "-4", "2" },
    { "0.0;\"<\"0.0", "4", "4" }, { "[<0.1]\"<0.1\";0.00", "0.03", "0.05" },
    { "[<0.1]\"<0.1\";0.00", "0.3", "0.3" }, { "[>=1]0;[>0]\"<\"0.0;0", "0.4", "0.2" },
    { "0.00\"°W\"", "105.5", "-105.5" }, { "0.0\" W\"", "60", "60" },
    { "\"MW-\"00", "7", "'MW-07'" }, { "00\"°\"00\"'\"00.0", "565007.5", "'56°50'07.5'" },
    { "[h]\"°\"mm\"'\"ss", "2.5", "'60:00:00'" }, { "14", "44270.6", "'2021-03-15'" },
    { "22", "44270.75", "'2021-03-15 18:00:00'" }, { "31", "44270", "'2021-03-15'" },
    { "20", "0.75", "'18:00:00'" }, { "d\\-mmm", "44270", "'2021-03-15'" },
    { "mmmm", "59", "'1900-02-28'" },
    { "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy", "61", "'1900-03-01'" },
    { "DD.MM.YYYY;@", "-2", "'1899-12-28'" },
    { "m/d/yy h:mm AM/PM", "44270.999999999", "'2021-03-16'" },
    { "mm:ss.0", "0.5", "'12:00:00'" } };
  for (const auto& [format, stored, meant] : cases)
  {
    EXPECT_EQ(ShowParts(Xlsx(Text(OneSite, "<c s='1'><v>", stored, "</v></c>"), "", format)),
      Text("x=1 y=2 v=", meant))
      << format;
  }
  const std::string styled = "3\n1|3|<c s='1'><v>0</v></c>";
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + styled, "", "0;-0;\"ND\"")), "detection limit");
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + styled, "", "\">\"0")), "is not a number");
  EXPECT_EQ(ShowParts(Xlsx("'x|'y|'id\n1|2|<c s='1'><v>7</v></c>", "", "000")), "x=1 y=2 id='007'");
  EXPECT_EQ(ShowParts(Xlsx(OneSite + "<c s='1'><v>42808</v></c>", "", "14",
              "<workbookPr date1904='true'/><x15:workbookPr/>")),
    "x=1 y=2 v='2021-03-15'");
}

TEST(Workbooks, EachTypeOfCellInXlsx)
{
  const char* const cases[][2] = { { "<c t='b'><v>1</v></c>", "'TRUE'" },
    { "<c t='e'><f>NA()</f><v>#N/A</v></c>", "nan" }, { "<c t='str'><f>A9</f><v></v></c>", "nan" },
    { "<c><f>1+2</f><v>3.0</v></c>", "3" }, { "<c t='s'><v>1</v></c>", "'a b _x000D_ c'" },
    { "<c t='d'><v>2021-03-15T14:30:00</v></c>", "'2021-03-15 14:30:00'" },
    { "<p:c xmlns:r='r' xmlns:t='t'><p:v> 5 </p:v></p:c>", "5" },
    { "<c t='inlineStr'><is> <r><t>4</t></r> <r><t>2</t></r></is></c>", "42" } };
  for (const auto& [cell, meant] : cases)
  {
    ArchiveParts parts = Xlsx(OneSite + cell);
    parts["xl\\sharedStrings.xml"] = "<sst><si/><si><r><t>a_x000D_\n</t></r><r><t>b _x005F_x000D_ "
                                     "c</t></r><rPh><t>sound</t></rPh></si></sst>";
    EXPECT_EQ(ShowParts(parts), Text("x=1 y=2 v=", meant)) << cell;
  }
  EXPECT_EQ(ShowParts(Xlsx("'x|'y|'v|'w",
              "<row r='7'><c><v>1</v></c><c r='C7'><v>3</v></c><c><v>4</v></c>"
              "</row><row r='900000'><c r='XFD900000' s='1'/></row>")),
    "x=1 y=nan v=3 w=4");
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + "<c t='e'><v>#REF!</v></c>")), "failed formulas");
}

TEST(Workbooks, EachTypeOfCellInOds)
{
  const char* const cases[][3] = { { "'float' o:value='1.234'", "<x:p>1,2 m</x:p>", "1.234" },
    { "'float' o:value='0.05'", "<x:p>&lt;0,05</x:p>", "0.025" },
    { "'float' o:value='0.01'", "<x:p>&lt;0,05</x:p>", "0.025" },
    { "'float' o:value='1234'", "<x:p>1.234</x:p>", "1234" },
    { "'float' o:value='3' t:formula='f'", "<x:p>###</x:p>", "3" },
    { "'float' o:value='0' t:formula='f'", "<x:p>#N/A</x:p>", "nan" },
    { "'' t:formula='f'", "<x:p/>", "nan" },
    { "'percentage' o:value='0.5'", "<x:p>50%</x:p>", "0.5" },
    { "'boolean' o:boolean-value='false'", "<x:p>FALSCH</x:p>", "'FALSE'" },
    { "'date' o:date-value='2021-03-15T09:00:00'", "<x:p>15.03.21</x:p>", "'2021-03-15'" },
    { "'date' o:date-value='2021-03-15T09:00:00'", "<x:p>3/15 9:00</x:p>",
      "'2021-03-15 09:00:00'" },
    { "'string'",
      "<o:annotation><x:p>no</x:p></o:annotation><d:frame><x:p>no</x:p></d:frame>"
      "<x:p>a<x:s x:c='2'/><x:span>b</x:span></x:p><x:p>c</x:p>",
      "'a  b c'" } };
  for (const auto& [type, content, meant] : cases)
  {
    EXPECT_EQ(ShowParts(Ods(Text(
                OneSite, "<t:table-cell o:value-type=", type, ">", content, "</t:table-cell>"))),
      Text("x=1 y=2 v=", meant))
      << type << content;
  }
  EXPECT_EQ(
    ShowParts(Ods("'x|'y|'v",
      "<t:table-row t:number-rows-repeated='2'><t:table-cell o:value-type='float' o:value='7' "
      "t:number-columns-repeated='3'/></t:table-row><t:table-row t:number-rows-repeated='1048000'>"
      "<t:table-cell t:number-columns-repeated='16384'/></t:table-row>")),
    "x=7|7 y=7|7 v=7|7");
}

TEST(Workbooks, FormulasThatWereNeverComputedAreNamed)
{
  const std::string named =
    "v=nan ? Formulas that were never computed count as empty cells: 1, the first in C2";
  for (const char* cell :
    { "<c><f>A2</f><v/></c>", "<c t='str'><f>A2</f></c>", "<c><f>A2</f><v>0</v></c>" })
  {
    EXPECT_HOLDS(ShowParts(Xlsx(OneSite + cell, "", "0", "<calcPr fullCalcOnLoad='1'/>")), named);
  }
  EXPECT_HOLDS(ShowParts(Ods(OneSite + "<t:table-cell t:formula='f'/>")), named);
  EXPECT_EQ(ShowParts(Xlsx(OneSite + "<c><f>A2</f><v>0</v></c>")), "x=1 y=2 v=0");
  EXPECT_HOLDS(ShowParts(Xlsx("'x|'y\n<c><f>1</f></c>|2")), "never computed");
}

TEST(Workbooks, MergedCells)
{
  const std::string site = "\n1|2|3|4";
  EXPECT_EQ(ShowParts(Xlsx("'Place||'a|'b\n'x|'y" + site, Merged({ "A1:B1", "C1:C2", "D1:D2" }))),
    "x=1 y=2 a=3 b=4");
  EXPECT_EQ(ShowParts(Xlsx("'x|'y|'Zn\n||2020|2021" + site, Merged({ "A1:A2", "B1:B2", "C1:D1" }))),
    "x=1 y=2 Zn 2020=3 Zn 2021=4");
  EXPECT_EQ(ShowParts(Xlsx("'x|'y|'Zn|'pH\n||'mg/kg" + site, Merged({ "A1:A2", "B1:B2" }))),
    "x=1 y=2 Zn=3 pH=4");
  EXPECT_EQ(ShowParts(Xlsx("'Title\n\n'x|'y|'v\n1|2|3\n9||4\n5|6|7\n\n8|8|8",
              Merged({ "A1:C2", "A4:A5", "B4:B5", "A6:A7", "B6:B7", "C6:C7" }))),
    "x=1|1|5|8 y=2|2|6|8 v=3|4|7|8");
  EXPECT_EQ(ShowParts(Ods("'x|'y|'v\n<t:table-cell o:value-type='float' o:value='1' "
                          "t:number-rows-spanned='2'/>|2|3\n<t:covered-table-cell/>|4|5")),
    "x=1|1 y=2|4 v=3|5");
}

TEST(Workbooks, WhatIsHidden)
{
  ArchiveParts xlsx = Xlsx(OneSite + "3");
  xlsx["xl/b.xml"] = Text("<worksheet>", SheetXml(OneSite + "4"), "</worksheet>");
  xlsx["xl/workbook.xml"] = "<workbook><sheet name='C' r:id='c'/><sheet name='A' state='hidden' "
                            "r:id='a'/><sheet name='B' r:id='b'/></workbook>";
  const ArchiveParts ods = OdsOfTables(Text("<t:table t:name='A' t:style-name='off'>",
    SheetXml(OneSite + "3", true), "</t:table><t:table t:name='Empty'/><t:table t:name='B'>",
    SheetXml(OneSite + "4", true), "</t:table>"));
  for (const ArchiveParts& parts : { xlsx, ods })
  {
    const Book book(parts);
    EXPECT_EQ(ShowBook(book), "x=1 y=2 v=4");
    EXPECT_EQ(ShowBook(book, {}, "A"), "x=1 y=2 v=3");
    EXPECT_EQ(ShowBook(book, {}, "1"), "x=1 y=2 v=3");
    EXPECT_HOLDS(ShowBook(book, {}, "D"), "but the file has \"A\"");
  }
  EXPECT_HOLDS(
    ShowParts(Xlsx(OneSite + "3", "<row hidden='1'><c><v>4</v></c><c><v>5</v></c></row>")),
    "x=1|4 y=2|5 v=3|nan ? Rows that are hidden");
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + "3", "<col min='3' max='3' hidden='1'/>")), "hides it");
}

TEST(Workbooks, ASheetOfNotesIsPassedOver)
{
  const Book book(OdsOfTables(Text("<t:table t:name='Notes'>", SheetXml("'Surveyed|2021", true),
    "</t:table><t:table t:name='B'>", SheetXml(OneSite + "4", true), "</t:table>")));
  EXPECT_HOLDS(ShowBook(book), "x=1 y=2 v=4 ? The sheet \"B\" is read");
  EXPECT_HOLDS(ShowBook(book, {}, "Notes"), "No row of the sheet \"Notes\" (of");
  const Book covered(OdsOfTables(
    Text("<t:table t:name='Cover'>", SheetXml("'Report\n'Job|4711|2021\n'By|'Ann", true),
      "</t:table><t:table t:name='B'>", SheetXml(OneSite + "4", true), "</t:table>")));
  EXPECT_HOLDS(ShowBook(covered), "x=1 y=2 v=4 ? The sheet \"B\" is read");
}

TEST(Workbooks, FaultsAndExcessAreRefused)
{
  std::string rows = "'x|'y|'note";
  for (int row = 0; row < 2500; ++row)
  {
    rows += "\n1|2|<c t='s'><v>0</v></c>";
  }
  ArchiveParts parts = Xlsx(rows);
  EXPECT_HOLDS(ShowParts(parts), "a text of row 2 is missing");
  parts["xl/sharedStrings.xml"] = Text("<sst><si><t>", std::string(30000, 'a'), "</t></si></sst>");
  EXPECT_HOLDS(ShowParts(parts), "unpacks to far more");
  EXPECT_HOLDS(ShowParts(Ods("",
                 "<t:table-row t:number-rows-repeated='1000000'><t:table-cell "
                 "t:number-columns-repeated='9999'><x:p>a</x:p></t:table-cell></t:table-row>")),
    "unpacks to far more");
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + "<c>")), "not valid XML");
  EXPECT_HOLDS(ShowParts(Xlsx(OneSite + "<c r='7'/>")), "not the address");
  EXPECT_HOLDS(
    ShowParts({ { "content.xml", "<!DOCTYPE a [<!ENTITY b 'c'>]><a/>" } }), "declarations");
  const Book cut(Xlsx(OneSite + "3"));
  ASSERT_EQ(truncate(cut.Path.c_str(), 300), 0);
  EXPECT_HOLDS(ShowBook(cut), "cut short");
}

#undef EXPECT_HOLDS

}
