#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Formats/Formats.h"

#include <algorithm>

namespace bounded::table
{

namespace
{

Names FirstLineAsNames(const FileHead& head)
{
  return head.Lines.empty() ? Names() : Tokens(head.Lines.front(), ",;\t");
}

}

bool HasWktColumn(const FileHead& head)
{
  const Names names = FirstLineAsNames(head);
  return std::any_of(names.begin(), names.end(),
    [](const std::string& name)
    {
      const std::string lower = Lower(Trim(name));
      return lower == "wkt" || lower == "geometry" || lower == "geom" || lower == "the_geom";
    });
}

void RefuseWkt(const FileHead& head)
{
  if (HasWktColumn(head) && head.Lines.size() > 1 && head.Lines[1].find('(') != std::string::npos &&
    head.Settings.XColumn.empty() && !IsPair(LikelyCoordinateColumns(FirstLineAsNames(head))))
  {
    throw InputError(
      Message("This is CSV with its positions as WKT.")
        .Remedy(UseFilter("MapFeaturesReader"))
        .Or("if two columns are coordinates, ", Specify("XColumn"), " and ", Property("YColumn")));
  }
}

}
