// Surfer's blanking files, for which GDAL has no driver. Each line or polygon is a header
// "count, flag, name" and then that many rows "x, y" or "x, y, z".

#include "IO/GIS/Features.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Text/Rows.h"

#include <cmath>

namespace bounded::gis
{

FeatureLayer ReadBln(const std::string& name, const std::string& encoding)
{
  std::ifstream file = OpenFile(name);
  const table::Source source(file, encoding);
  table::RowReader reader(source, table::Delimiter::Spaces, {});
  const table::Options defaults;
  const table::FieldParser parser(defaults);

  std::size_t line = 0;
  table::Names cells;
  const auto nextRow = [&]
  {
    cells.clear();
    for (std::string_view text; cells.empty() && reader.NextLine(text); ++line)
    {
      cells = table::IsComment(text, defaults) ? table::Names() : table::Tokens(text, ", \t");
    }
    return !cells.empty();
  };
  const auto number = [&](std::size_t cell)
  { return cell < cells.size() ? parser.Parse(cells[cell]).Value : NAN; };

  FeatureLayer layer;
  table::Column names{ "Name", true, {}, {} };
  while (nextRow())
  {
    const std::size_t header = line;
    const double count = number(0);
    if (!(count >= 1) || count != std::floor(count) || count > static_cast<double>(source.Size))
    {
      table::FailAt(line, "a number of vertices must stand here, but there is ",
        table::Quoted(cells[0]), ". Check the count in the header above.");
    }
    const std::size_t nameCell = std::isnan(number(1)) ? 1 : 2;
    names.Texts.push_back(nameCell < cells.size() ? cells[nameCell] : "");
    layer.BeginFeature();
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i)
    {
      if (!nextRow() || !std::isfinite(number(0)) || !std::isfinite(number(1)))
      {
        table::FailAt(line, "x and y of vertex ", i + 1, " are missing, of the ", count,
          " that line ", header, " announces. Correct the row or the count.");
      }
      layer.Vertices.push_back({ number(0), number(1), number(2) });
    }
    layer.EndPart(PartKind::Line);
  }
  layer.Attributes.push_back(std::move(names));
  return layer;
}

}
