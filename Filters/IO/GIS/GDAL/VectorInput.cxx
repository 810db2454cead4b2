#include "IO/GIS/GDAL/VectorInput.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Text/Fields.h"
#include "IO/Table/Text/Rows.h"

#include <cpl_vsi.h>

#include <algorithm>
#include <iterator>

namespace bounded::gis
{

namespace
{

constexpr std::string_view CsvPrefix = "CSV:";

/// GDAL takes no CSV of one column. Gives such a file with an empty second one, and else nothing.
/// Its geometries need no quotes, since no delimiter is to be expected.
std::string WithSecondColumn(const std::string& path)
{
  std::ifstream file = OpenFile(path);
  const table::Source source(file, "");
  table::RowReader reader(source, table::Delimiter::Comma, {});
  std::string text;
  for (std::string_view line; reader.NextLine(line);)
  {
    if (text.empty() && line.find_first_of(",;\t") != std::string_view::npos)
    {
      return "";
    }
    line = table::Trim(line);
    const char* quote = table::StartsWith(line, "\"") ? "" : "\"";
    text += line.empty() ? "" : Text(quote, line, quote, ",\n");
  }
  return text;
}

/// Gives `take` the characters of the file's JSON objects, with a line for each object, and counts
/// those.
template <typename Taker>
std::size_t ScanObjects(const std::string& path, const Taker& take)
{
  std::ifstream file = OpenFile(path);
  std::size_t objects = 0, depth = 0;
  bool quoted = false, escaped = false;
  for (std::istreambuf_iterator<char> at(file), end; at != end; ++at)
  {
    const char letter = *at;
    if (letter == '{' && !quoted && depth++ == 0 && objects++ > 0)
    {
      take('\n');
    }
    if (depth > 0 && letter != '\n' && letter != '\r')
    {
      take(letter);
      depth -= letter == '}' && !quoted;
      quoted = quoted != (letter == '"' && !escaped);
      escaped = letter == '\\' && !escaped;
    }
  }
  return objects;
}

/// Of a sequence of features that it does not know for one, GDAL reads only the first. Gives a
/// sequence in the form that it knows, and for one object nothing.
std::string AsSequence(const std::string& path)
{
  std::string text;
  if (ScanObjects(path, [](char) {}) > 1)
  {
    ScanObjects(path, [&](char letter) { text += letter; });
  }
  return text;
}

/// A file in GDAL's memory. One that is open outlives this.
struct MemoryFile
{
  explicit MemoryFile(const std::string& content)
  {
    this->Path = Text("/vsimem/", static_cast<const void*>(this), "/features");
    if (VSILFILE* file = VSIFOpenL(this->Path.c_str(), "wb"))
    {
      VSIFWriteL(content.data(), 1, content.size(), file);
      VSIFCloseL(file);
    }
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { VSIUnlink(this->Path.c_str()); }

  std::string Path;
};

}

Dataset OpenVectorFile(const std::string& path, std::vector<const char*> drivers,
  std::vector<const char*> openOptions, const GdalScope& scope)
{
  // The last driver is the one that every build of GDAL should have.
  scope.Driver(drivers.back());
  const bool isCsv = table::StartsWith(path, CsvPrefix);
  const bool isJson = std::string_view(drivers.back()) == "GeoJSON";
  const std::string rewritten =
    isCsv ? WithSecondColumn(path.substr(CsvPrefix.size())) : (isJson ? AsSequence(path) : "");
  std::string name = path;
  std::optional<MemoryFile> copy;
  if (!rewritten.empty())
  {
    drivers = { isCsv ? "CSV" : "GeoJSONSeq" };
    name = Text(drivers[0], ':', copy.emplace(rewritten).Path);
  }
  if (isJson)
  {
    // From GDAL 3.10 on, a lone driver takes any file for its own, and then finds it damaged.
    drivers.push_back(drivers.back());
  }
  drivers.push_back(nullptr);
  openOptions.push_back(nullptr);
  Dataset file(GDALOpenEx(
    name.c_str(), GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers.data(), openOptions.data(), nullptr));
  // A driver that finds nothing of its own in a file declines it without an error.
  scope.Require(true, "The file is damaged or incomplete. Copy or export it again.");
  scope.Require(file != nullptr,
    "The file has no points, lines or polygons in a form that is read. If it has some, export them "
    "as GeoPackage or GeoJSON.");
  return file;
}

table::Names LayerNames(GDALDatasetH file)
{
  table::Names names(GDALDatasetGetLayerCount(file));
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    names[i] = OGR_L_GetName(GDALDatasetGetLayer(file, static_cast<int>(i)));
  }
  return names;
}

}
