#include "IO/GIS/Features.h"

#include "IO/GIS/Attributes.h"
#include "IO/GIS/Heights.h"
#include "IO/GIS/LocalFiles.h"
#include "IO/GIS/ZoneNames.h"
#include "IO/Table/Formats/Formats.h"

#include <algorithm>
#include <cmath>

namespace bounded::gis
{

namespace
{

void RequireWktColumn(const std::string& name)
{
  std::ifstream file = OpenFile(name);
  const table::Source source(file, "");
  const table::Options defaults;
  const table::FileHead head(source, defaults);
  table::RefuseRasters(head);
  if (!table::HasWktColumn(head))
  {
    throw InputError("This text has no column named WKT or geometry. If it is a table of points, "
                     "open it with ScatteredPointsReader.");
  }
}

template <typename List>
void KeepRows(List& rows, const std::vector<bool>& kept)
{
  List result;
  for (std::size_t i = 0; i < rows.size(); ++i)
  {
    if (kept[i])
    {
      result.push_back(std::move(rows[i]));
    }
  }
  rows = std::move(result);
}

void DropEmptyAttributes(std::vector<table::Column>& columns)
{
  const auto isEmpty = [](const table::Column& column)
  {
    return std::all_of(column.Texts.begin(), column.Texts.end(),
             [](const std::string& text) { return text.empty(); }) &&
      std::all_of(column.Numbers.begin(), column.Numbers.end(),
        [](double number) { return std::isnan(number); });
  };
  columns.erase(std::remove_if(columns.begin(), columns.end(), isEmpty), columns.end());
}

}

void FeatureLayer::BeginFeature(FeatureRole role)
{
  this->Features.push_back({ this->Features.size() + 1, role });
}

void FeatureLayer::EndPart(PartKind kind)
{
  const std::size_t begin = this->Parts.empty() ? 0 : this->Parts.back().End;
  for (std::size_t i = begin; i < this->Vertices.size(); ++i)
  {
    if (!std::isfinite(this->Vertices[i][0]) || !std::isfinite(this->Vertices[i][1]))
    {
      throw InputError(
        Text("Feature ", this->Features.size(), " has a vertex without a position. Correct it."));
    }
  }
  const std::size_t count = this->Vertices.size() - begin;
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  const bool repeatsFirst = count > 2 &&
    std::equal(this->Vertices[begin].begin(), this->Vertices[begin].end(),
      this->Vertices.back().begin(), same);
  if (repeatsFirst)
  {
    this->Vertices.pop_back();
  }
  if (count > 0)
  {
    this->Parts.push_back({ count == 1 ? PartKind::Point : kind, this->Features.size() - 1, begin,
      this->Vertices.size(), repeatsFirst || (kind == PartKind::Ring && count > 2) });
  }
}

void FeatureLayer::Keep(const std::vector<bool>& features)
{
  std::vector<std::size_t> newRow(features.size());
  for (std::size_t i = 1; i < features.size(); ++i)
  {
    newRow[i] = newRow[i - 1] + (features[i - 1] ? 1 : 0);
  }
  std::vector<bool> vertices;
  std::vector<FeaturePart> parts;
  for (const FeaturePart& part : this->Parts)
  {
    vertices.resize(part.End, features[part.Feature]);
    if (features[part.Feature])
    {
      const std::size_t begin = parts.empty() ? 0 : parts.back().End;
      parts.push_back(
        { part.Kind, newRow[part.Feature], begin, begin + part.End - part.Begin, part.IsClosed });
    }
  }
  this->Parts = std::move(parts);
  KeepRows(this->Vertices, vertices);
  KeepRows(this->Features, features);
  for (table::Column& column : this->Attributes)
  {
    KeepRows(column.Numbers, features);
    KeepRows(column.Texts, features);
  }
}

std::size_t FeatureLayer::Count(PartKind kind) const
{
  return std::count_if(this->Parts.begin(), this->Parts.end(),
    [kind](const FeaturePart& part) { return part.Kind == kind; });
}

bool FeatureLayer::HasOnlyPoints() const
{
  return this->Count(PartKind::Point) == this->Parts.size();
}

table::Names FeatureLayer::AttributeNames() const
{
  table::Names names(this->Attributes.size());
  std::transform(this->Attributes.begin(), this->Attributes.end(), names.begin(),
    [](const table::Column& column) { return column.Name; });
  return names;
}

Buffer<double> FeatureLayer::Heights() const
{
  Buffer<double> heights(this->Vertices.size());
  std::transform(this->Vertices.begin(), this->Vertices.end(), heights.begin(),
    [](const std::array<double, 3>& vertex) { return vertex[2]; });
  const bool any =
    std::any_of(heights.begin(), heights.end(), [](double height) { return std::abs(height) > 0; });
  return any ? heights : Buffer<double>();
}

FeatureLayer ReadFeatures(
  const std::string& name, const FeatureOptions& options, const std::function<void()>& poll)
{
  const std::string path = LocalPath(name);
  const FileKind kind = IdentifyFile(path, Reader::Features);
  if (kind.Format == FileFormat::Unknown)
  {
    RequireWktColumn(path);
  }
  if (kind.Format == FileFormat::Bln && !options.Layer.empty())
  {
    throw InputError(Message(Property("Layer"), " is set, but a blanking file has no layers.")
                       .Remedy("leave it empty"));
  }
  FeatureLayer features = kind.Format == FileFormat::Bln
    ? ReadBln(path, options.Attributes.Encoding)
    : ReadFeaturesWithGdal(path, kind.Format, options, poll);
  if (features.Parts.empty())
  {
    throw InputError(
      Message("There are no points, lines or polygons. Links to other files are not followed.")
        .Remedy("check the file")
        .Or(Change("Layer")));
  }
  features.Description.insert(0, kind.Name.empty() ? "CSV with WKT" : kind.Name);

  // The readers of the other formats have decoded the text.
  table::Options rules = options.Attributes;
  if (kind.Format != FileFormat::Shapefile && kind.Format != FileFormat::GeoPackage &&
    kind.Format != FileFormat::GeoJson && kind.Format != FileFormat::Unknown)
  {
    rules.Encoding.clear();
  }
  PrepareAttributes(features, rules);
  if (kind.Format == FileFormat::Dxf)
  {
    DropAnnotations(features);
  }
  const Message ofHeights = BlankMissingHeights(features, kind.Format, rules);
  DropEmptyAttributes(features.Attributes);
  NameZones(features, options.NameAttribute, kind.Format);
  ReadAttributeValues(features, rules);
  // Break lines are used by their heights, whatever attributes they have.
  if (!ofHeights.Empty() &&
    (features.Value == features.Attributes.size() || features.Count(PartKind::Line) > 0))
  {
    features.Warnings.push_back(ofHeights);
  }
  return features;
}

}
