#include "Pipeline/Files/FeatureOutput.h"

#include "IO/GIS/Projection.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Text/Fields.h"
#include "Pipeline/Files/FileRequest.h"
#include "Pipeline/Files/TableCoordinates.h"
#include "Pipeline/Files/TableOutput.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>

#include <algorithm>
#include <cmath>

namespace bounded
{

namespace
{

std::size_t CountParts(const gis::FeatureLayer& layer, gis::PartKind kind)
{
  return std::count_if(layer.Parts.begin(), layer.Parts.end(),
    [kind](const gis::FeaturePart& part) { return part.Kind == kind; });
}

/// A polygon's holes and islands are cells of their own, which only a common name holds together.
void NameUnnamedFeatures(gis::FeatureLayer& layer)
{
  std::vector<table::Column>& columns = layer.Attributes;
  const bool hasNames = std::any_of(
    columns.begin(), columns.end(), [](const table::Column& column) { return column.IsText; });
  if (!hasNames && CountParts(layer, gis::PartKind::Ring) > 0)
  {
    table::Column numbers{ "Feature", true, {}, {} };
    for (std::size_t feature = 1; feature <= layer.FeatureCount; ++feature)
    {
      numbers.Texts.push_back(std::to_string(feature));
    }
    columns.push_back(std::move(numbers));
  }
}

/// `value`; else the first attribute that varies and is no identifier, date or position; else the
/// elevation; else a constant attribute.
std::optional<std::size_t> LikelyValue(const table::Table& vertices)
{
  const auto likelihood = [&](std::size_t i)
  {
    const table::Column& column = vertices.Columns[i];
    const std::string name = table::Lower(column.Name);
    // ArcGIS adds Shape_Leng and Shape_Area to every layer.
    if (column.IsText || i == vertices.X || i == vertices.Y || table::IsLabelName(column.Name) ||
      table::IsIndexName(column.Name) || table::IsDateName(column.Name) ||
      table::IsCoordinateName(column.Name) || table::StartsWith(name, "shape_"))
    {
      return 0;
    }
    const auto first = std::find_if(
      column.Numbers.begin(), column.Numbers.end(), [](double x) { return !std::isnan(x); });
    const bool varies =
      std::any_of(first, column.Numbers.end(), [&](double x) { return x < *first || x > *first; });
    return name == "value" ? 3 : (varies ? 2 : 1);
  };
  std::optional<std::size_t> value;
  int best = 0;
  for (std::size_t i = 0; i < vertices.Columns.size(); ++i)
  {
    if (const int own = likelihood(i); own > best)
    {
      best = own;
      value = i;
    }
  }
  return value;
}

/// A row for each vertex, with the attributes of its feature. Without points among the features,
/// texts are left to the cells.
table::Table VerticesAsTable(const gis::FeatureLayer& layer)
{
  std::vector<std::size_t> featureOfVertex;
  for (const gis::FeaturePart& part : layer.Parts)
  {
    featureOfVertex.resize(part.End, part.Feature);
  }
  table::Table rows;
  rows.RowCount = layer.Vertices.size();
  const bool hasPoints = CountParts(layer, gis::PartKind::Point) > 0;
  for (const table::Column& column : layer.Attributes)
  {
    if (hasPoints || !column.IsText)
    {
      rows.Columns.push_back(PickRows(column, featureOfVertex));
    }
  }
  const auto addAxis = [&](int axis, const char* name)
  {
    table::Column column{ name, false, Buffer<double>(rows.RowCount), {} };
    std::transform(layer.Vertices.begin(), layer.Vertices.end(), column.Numbers.begin(),
      [axis](const std::array<double, 3>& vertex) { return vertex[axis]; });
    rows.Columns.push_back(std::move(column));
    return rows.Columns.size() - 1;
  };
  if (std::any_of(layer.Vertices.begin(), layer.Vertices.end(),
        [](const std::array<double, 3>& vertex) { return vertex[2] != 0; }))
  {
    rows.Z = addAxis(2, "Elevation");
  }
  rows.X = addAxis(0, "x");
  rows.Y = addAxis(1, "y");

  table::Names names(rows.Columns.size());
  std::transform(rows.Columns.begin(), rows.Columns.end(), names.begin(),
    [](const table::Column& column) { return column.Name; });
  names = table::UniqueNames(names);
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    rows.Columns[i].Name = names[i];
  }
  rows.Value = LikelyValue(rows);
  return rows;
}

void WritePartsAsCells(const gis::FeatureLayer& layer, vtkPolyData* output)
{
  vtkNew<vtkCellArray> vertices;
  vtkNew<vtkCellArray> lines;
  std::vector<std::size_t> featureOfCell, featureOfLine;
  for (const gis::FeaturePart& part : layer.Parts)
  {
    const bool isPoint = part.Kind == gis::PartKind::Point;
    vtkCellArray* cells = isPoint ? vertices : lines;
    cells->InsertNextCell(static_cast<int>(part.End - part.Begin) + (part.IsClosed ? 1 : 0));
    for (std::size_t vertex = part.Begin; vertex < part.End; ++vertex)
    {
      cells->InsertCellPoint(static_cast<vtkIdType>(vertex));
    }
    if (part.IsClosed)
    {
      cells->InsertCellPoint(static_cast<vtkIdType>(part.Begin));
    }
    (isPoint ? featureOfCell : featureOfLine).push_back(part.Feature);
  }
  output->SetVerts(vertices);
  output->SetLines(lines);

  // VTK numbers the vertex cells before the lines.
  featureOfCell.insert(featureOfCell.end(), featureOfLine.begin(), featureOfLine.end());
  for (std::size_t i = 0; i < layer.Attributes.size() && !featureOfLine.empty(); ++i)
  {
    output->GetCellData()->AddArray(ToArray(PickRows(layer.Attributes[i], featureOfCell)));
  }
}

/// GeoJSON without a CRS means degrees, but programs write other coordinates in it all the same.
std::string CredibleCrs(const gis::FeatureLayer& layer, std::vector<Message>& warnings)
{
  if (layer.Crs.empty() || !gis::IsInDegrees(layer.Crs) ||
    std::all_of(layer.Vertices.begin(), layer.Vertices.end(),
      [](const std::array<double, 3>& vertex) {
        return gis::IsLongitudeAndLatitude({ vertex[0], vertex[1] });
      }))
  {
    return layer.Crs;
  }
  warnings.push_back(
    Message("The file stands for longitude and latitude, but holds other coordinates, "
            "which are taken as they are.")
      .Remedy(Specify("CRS"), " to what they are in"));
  return "";
}

}

std::vector<Message> WriteFeatures(gis::FeatureLayer layer, const std::string& crs,
  const std::string& projectTo, vtkPolyData* output)
{
  NameUnnamedFeatures(layer);
  table::Table rows = VerticesAsTable(layer);
  rows.Warnings = layer.Warnings;
  rows.Summary = Text("Features: ", layer.FeatureCount, ". Read as ", layer.Description,
    ". Points: ", CountParts(layer, gis::PartKind::Point),
    "; lines: ", CountParts(layer, gis::PartKind::Line),
    "; rings of polygons: ", CountParts(layer, gis::PartKind::Ring), ".");
  const std::string from = crs.empty() ? CredibleCrs(layer, rows.Warnings) : crs;
  const std::string resultCrs = ProjectTable(rows, from, projectTo);
  std::vector<Message> warnings = rows.Warnings;
  WriteTable(std::move(rows), output);
  WritePartsAsCells(layer, output);
  SetTextField(output, "CRS", resultCrs);
  return warnings;
}

}
