#include "IO/Table/Formats/GridHeaders.h"

#include "IO/Table/Cells/Angles.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <map>

namespace bounded::table
{

namespace
{

/// The entries of a header by their names, each with its line for the messages.
class HeaderEntries
{
public:
  void Add(const std::string& key, std::size_t line, std::string_view text)
  {
    this->Entries[key] = { line, std::string(Trim(text)) };
  }

  /// For a format that tells its entries by their order.
  void AddLine(const FileHead& head, std::size_t index, char divider, const Names& keys)
  {
    std::string line = index < head.Lines.size() ? head.Lines[index] : "";
    const Names words = Tokens(line);
    std::istringstream fields(line);
    for (std::size_t i = 0; i < keys.size(); ++i)
    {
      if (divider == ' ' ? i < words.size() : !std::getline(fields, line, divider).fail())
      {
        this->Add(keys[i], index + 1, divider == ' ' ? words[i] : line);
      }
    }
  }

  bool Has(const std::string& key) const { return this->Entries.count(key) > 0; }

  std::string Word(const std::string& key) const
  {
    return this->Has(key) ? this->Entries.at(key).second : "";
  }

  double Number(const std::string& key) const
  {
    if (!this->Has(key))
    {
      throw InputError(
        Text("The grid's header lacks ", key, ". Add it, or export the grid again."));
    }
    const double number = FieldParser(Options()).Parse(this->Word(key)).Value;
    if (!std::isfinite(number))
    {
      this->Refuse(key, "a number");
    }
    return number;
  }

  int Count(const std::string& key) const
  {
    const double count = this->Number(key);
    if (count < 1 || count > INT_MAX || count != std::floor(count))
    {
      this->Refuse(key, "a count");
    }
    return static_cast<int>(count);
  }

  /// The line after the last entry.
  std::size_t NextLine() const
  {
    std::size_t last = 0;
    for (const auto& entry : this->Entries)
    {
      last = std::max(last, entry.second.first);
    }
    return last + 1;
  }

private:
  [[noreturn]] void Refuse(const std::string& key, const char* kind) const
  {
    FailAt(this->Entries.at(key).first, key, " is ", Quoted(this->Word(key)), ", which is not ",
      kind, ". Correct the grid's header.");
  }

  std::map<std::string, std::pair<std::size_t, std::string>> Entries;
};

/// The lines at the top that are one of the keys and one word.
HeaderEntries LeadingEntries(const FileHead& head, std::string_view separators, const Names& keys)
{
  HeaderEntries entries;
  for (std::size_t i = head.NextContent(0); i < head.Lines.size(); i = head.NextContent(i + 1))
  {
    const std::string_view line = Trim(head.Lines[i]);
    const std::size_t end = line.find_first_of(separators);
    const std::string key = Lower(Trim(line.substr(0, end)));
    if (end == std::string_view::npos || std::count(keys.begin(), keys.end(), key) == 0)
    {
      break;
    }
    entries.Add(key, i + 1, line.substr(end + 1));
  }
  return entries;
}

/// Places an axis by its first and last node, or by the outer edges of its cells.
void SpanAxis(GridHeader& grid, int axis, double low, double high, bool areEdges)
{
  grid.Spacing[axis] = (high - low) / std::max(grid.Size[axis] - (areEdges ? 0 : 1), 1);
  grid.Origin[axis] = low + (areEdges ? grid.Spacing[axis] / 2 : 0);
}

HeaderEntries EsriEntries(const FileHead& head)
{
  return LeadingEntries(head, " \t",
    { "ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy",
      "nodata_value" });
}

bool IsEsri(const FileHead& head)
{
  const HeaderEntries entries = EsriEntries(head);
  return FieldParser(Options())
    .Parse(entries.Word(entries.Has("ncols") ? "ncols" : "nrows"))
    .IsNumber();
}

GridHeader ReadEsri(const FileHead& head)
{
  const HeaderEntries entries = EsriEntries(head);
  GridHeader grid;
  grid.Format = "an Esri ASCII grid";
  grid.Size = { entries.Count("ncols"), entries.Count("nrows") };
  for (const int axis : { 0, 1 })
  {
    const std::string name = axis == 0 ? "x" : "y";
    const bool isSquare = entries.Has("cellsize") || !entries.Has("d" + name);
    grid.Spacing[axis] = entries.Number(isSquare ? "cellsize" : "d" + name);
    grid.Origin[axis] = entries.Has(name + "llcenter")
      ? entries.Number(name + "llcenter")
      : entries.Number(name + "llcorner") + grid.Spacing[axis] / 2;
  }
  grid.NoData = entries.Word("nodata_value");
  if (grid.NoData.empty())
  {
    grid.DefaultNoData = -9999;
  }
  grid.FirstDataLine = entries.NextLine();
  return grid;
}

HeaderEntries GrassEntries(const FileHead& head)
{
  return LeadingEntries(
    head, ":", { "north", "south", "east", "west", "rows", "cols", "null", "type", "multiplier" });
}

bool IsGrass(const FileHead& head)
{
  const HeaderEntries entries = GrassEntries(head);
  return entries.Has("rows") && entries.Has("cols");
}

/// In degrees, GRASS writes an edge as 50:30N or 8E.
std::optional<Angle> GrassAngle(std::string word)
{
  if (word.size() > 1 && word.find_first_not_of("0123456789") == word.size() - 1)
  {
    word.insert(word.size() - 1, ":0");
  }
  return ParseAngle(word);
}

GridHeader ReadGrass(const FileHead& head)
{
  const HeaderEntries entries = GrassEntries(head);
  const auto edge = [&](const char* key)
  {
    const auto angle = GrassAngle(entries.Word(key));
    return angle ? angle->Degrees : entries.Number(key);
  };
  GridHeader grid;
  grid.Format = "a GRASS ASCII grid";
  grid.Size = { entries.Count("cols"), entries.Count("rows") };
  const double west = edge("west"), east = edge("east");
  const bool crossesDateLine = east <= west && GrassAngle(entries.Word("west"));
  SpanAxis(grid, 0, west, east + (crossesDateLine ? 360 : 0), true);
  SpanAxis(grid, 1, edge("south"), edge("north"), true);
  grid.NoData = entries.Has("null") ? entries.Word("null") : "*";
  grid.Scale = entries.Has("multiplier") ? entries.Number("multiplier") : 1;
  if (grid.Scale != 1)
  {
    grid.Warnings.push_back(Message("The values are multiplied by ", grid.Scale,
      ", as the header's multiplier says. GDAL and QGIS show them without it."));
  }
  grid.FirstDataLine = entries.NextLine();
  return grid;
}

bool IsSurfer(const FileHead& head)
{
  const std::size_t first = head.NextContent(0);
  return first < head.Lines.size() && Trim(head.Lines[first]) == "DSAA";
}

GridHeader ReadSurfer(const FileHead& head)
{
  HeaderEntries entries;
  std::size_t index = head.NextContent(0);
  for (const Names& keys :
    { Names{ "nx", "ny" }, Names{ "xlo", "xhi" }, Names{ "ylo", "yhi" }, Names{ "zlo", "zhi" } })
  {
    index = head.NextContent(index + 1);
    entries.AddLine(head, index, ' ', keys);
  }
  GridHeader grid;
  grid.Format = "a Surfer ASCII grid";
  grid.Size = { entries.Count("nx"), entries.Count("ny") };
  SpanAxis(grid, 0, entries.Number("xlo"), entries.Number("xhi"), false);
  SpanAxis(grid, 1, entries.Number("ylo"), entries.Number("yhi"), false);
  grid.StartsInNorth = false;
  grid.LargestValid = SurferBlank;
  grid.FirstDataLine = entries.NextLine();
  return grid;
}

/// ZMAP's comments start with "!".
std::size_t NextZmapContent(const FileHead& head, std::size_t from)
{
  from = head.NextContent(from);
  while (from < head.Lines.size() && StartsWith(Trim(head.Lines[from]), "!"))
  {
    from = head.NextContent(from + 1);
  }
  return from;
}

bool IsZmap(const FileHead& head)
{
  HeaderEntries entries;
  entries.AddLine(head, NextZmapContent(head, 0), ',', { "name", "kind" });
  return StartsWith(entries.Word("name"), "@") && Lower(entries.Word("kind")) == "grid";
}

GridHeader ReadZmap(const FileHead& head)
{
  HeaderEntries entries;
  const std::size_t first = NextZmapContent(head, 0);
  std::size_t index = NextZmapContent(head, first + 1);
  entries.AddLine(head, index, ',', { "the field width", "null", "null text", "decimals" });
  index = NextZmapContent(head, index + 1);
  entries.AddLine(head, index, ',', { "rows", "columns", "xmin", "xmax", "ymin", "ymax" });
  while (index < head.Lines.size() && !StartsWith(Trim(head.Lines[index]), "@"))
  {
    ++index;
  }
  index = NextZmapContent(head, index + 1);
  // RMS and Petrel announce the values with a remark after a plus sign.
  index += index < head.Lines.size() && StartsWith(head.Lines[index], "+ ") ? 1 : 0;

  GridHeader grid;
  grid.Format = "a ZMAP grid";
  grid.Size = { entries.Count("columns"), entries.Count("rows") };
  // The limits are the outer nodes. Only GDAL writes and reads them as the edges of cells.
  const bool fromGdal = std::any_of(head.Lines.begin(), head.Lines.begin() + first,
    [](const std::string& line) { return line.find("Created by GDAL") != std::string::npos; });
  SpanAxis(grid, 0, entries.Number("xmin"), entries.Number("xmax"), fromGdal);
  SpanAxis(grid, 1, entries.Number("ymin"), entries.Number("ymax"), fromGdal);
  if (!fromGdal)
  {
    grid.Warnings.emplace_back(
      "The limits in the ZMAP header are taken as the outer nodes. GDAL and QGIS take them as the "
      "edges of cells, and so place the grid up to half a cell differently.");
  }
  grid.RunsAlongColumns = true;
  grid.FieldWidth = entries.Count("the field width");
  grid.ImpliesDecimals = !entries.Word("decimals").empty() && entries.Number("decimals") > 0;
  grid.NoData = entries.Word(entries.Word("null").empty() ? "null text" : "null");
  grid.FirstDataLine = index + 1;
  return grid;
}

struct GridFormat
{
  bool (*Recognize)(const FileHead&);
  GridHeader (*Read)(const FileHead&);
};

const GridFormat* FindGridFormat(const FileHead& head)
{
  static constexpr GridFormat formats[] = { { IsEsri, ReadEsri }, { IsGrass, ReadGrass },
    { IsSurfer, ReadSurfer }, { IsZmap, ReadZmap } };
  const GridFormat* found = std::find_if(std::begin(formats), std::end(formats),
    [&](const GridFormat& format) { return format.Recognize(head); });
  return found != std::end(formats) ? found : nullptr;
}

}

bool IsTextGrid(const FileHead& head)
{
  return FindGridFormat(head) != nullptr;
}

std::optional<GridHeader> ReadGridHeader(const FileHead& head)
{
  const GridFormat* format = FindGridFormat(head);
  return format ? std::optional(format->Read(head)) : std::nullopt;
}

}
