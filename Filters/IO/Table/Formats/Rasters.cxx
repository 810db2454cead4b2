#include "IO/Table/Formats/Rasters.h"

#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Rows.h"

namespace bounded::table
{

namespace
{

using namespace std::string_view_literals;

/// A keyword and one number.
bool IsEsriHeader(const Names& tokens)
{
  const std::string key = tokens.size() == 2 ? Lower(tokens[0]) : "";
  return key == "ncols" || key == "nrows" || StartsWith(key, "xll") || StartsWith(key, "yll") ||
    key == "cellsize" || key == "dx" || key == "dy" || key == "nodata_value";
}

bool StartsEsriHeader(const Names& tokens)
{
  return IsEsriHeader(tokens) && StartsWith(Lower(tokens[0]), "n") && CountNumbers(tokens) == 1;
}

}

RasterFormat RecognizeRaster(std::istream& bytes)
{
  std::string start(128, '\0'); // holds the first line of a text grid
  bytes.seekg(0).read(start.data(), static_cast<std::streamsize>(start.size()));
  start.resize(bytes.gcount());
  bytes.clear();
  for (const auto& [signature, format] :
    { std::pair{ "II*\0"sv, RasterFormat::Tiff }, { "MM\0*"sv, RasterFormat::Tiff },
      { "II+\0"sv, RasterFormat::Tiff }, { "MM\0+"sv, RasterFormat::Tiff },
      { "CDF\1"sv, RasterFormat::NetCdf }, { "CDF\2"sv, RasterFormat::NetCdf },
      { "CDF\5"sv, RasterFormat::NetCdf }, { "\x89HDF"sv, RasterFormat::NetCdf },
      { "DSBB"sv, RasterFormat::SurferBinary }, { "DSRB"sv, RasterFormat::SurferBinary } })
  {
    if (StartsWith(start, signature))
    {
      return format;
    }
  }
  const std::string line = start.substr(0, start.find_first_of("\r\n"));
  if (line == "DSAA")
  {
    return RasterFormat::SurferAscii;
  }
  return StartsEsriHeader(Tokens(line)) ? RasterFormat::EsriAscii : RasterFormat::None;
}

void RefuseRasters(const FileHead& head)
{
  // Behind a byte-order mark or a comment, only the decoded text shows the header.
  const std::size_t first = head.NextContent(0);
  const Names tokens = first < head.Lines.size() ? Tokens(head.Lines[first]) : Names();
  if (tokens == Names{ "DSAA" } || StartsEsriHeader(tokens))
  {
    FailAt(first + 1, "this is the header of a raster, and not of a table. GriddedValuesReader ",
      "takes it as plain ASCII, without a byte-order mark, lines above or spaces around it.");
  }
}

void RefuseRasters(const Source& source)
{
  if (RecognizeRaster(source.Bytes) != RasterFormat::None)
  {
    throw InputError(
      "This is a raster, and not a table of points. Open it with GriddedValuesReader.");
  }
}

void CheckTextRaster(std::istream& bytes, RasterFormat format, std::size_t count)
{
  const Source source(bytes, "");
  const FieldParser parser{ Options() };
  RowReader reader(source, Delimiter::Spaces, {});
  // Surfer's header: DSAA, the counts, and the ranges of x, y and z.
  reader.SkipTo(format == RasterFormat::SurferAscii ? 6 : 1);
  std::size_t found = 0;
  for (Row row; reader.Next(row);)
  {
    if (found == 0 && IsEsriHeader(Names(row.Fields.begin(), row.Fields.end())))
    {
      continue;
    }
    for (const std::string_view text : row.Fields)
    {
      const bool plain = text.find_first_not_of("0123456789+-.,eE") == std::string_view::npos &&
        (text.find(',') == std::string_view::npos || text.find('.') == std::string_view::npos);
      if (!(plain && parser.Parse(text).IsNumber()) && Lower(text) != "nan" && !text.empty())
      {
        FailAt(row.Line, Quoted(text),
          " is not a plain number. Write the grid's no-data value for a missing one.");
      }
      found += text.empty() ? 0 : 1;
    }
  }
  if (found != count)
  {
    throw InputError(
      Text("The header announces ", count, " values, but the file holds ", found, "."));
  }
}

}
