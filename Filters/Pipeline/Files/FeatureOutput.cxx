#include "Pipeline/Files/FeatureOutput.h"

#include "IO/GIS/Projection.h"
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
  const bool hasPoints = layer.Count(gis::PartKind::Point) > 0;
  for (std::size_t i = 0; i < layer.Attributes.size(); ++i)
  {
    if (hasPoints || !layer.Attributes[i].IsText)
    {
      rows.Value = layer.Value == i ? rows.Columns.size() : rows.Value;
      rows.Columns.push_back(PickRows(layer.Attributes[i], featureOfVertex));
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
  if (!layer.Heights().empty())
  {
    rows.Z = addAxis(2, "Elevation");
    rows.Value = layer.Value == layer.Attributes.size() ? rows.Z : rows.Value;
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
  return rows;
}

/// A vertex without a height is still drawn, and is still a site of the other arrays.
void PutOnGroundWithoutHeight(vtkPoints* points)
{
  vtkDataArray* positions = points->GetData();
  for (vtkIdType i = 0; i < positions->GetNumberOfTuples(); ++i)
  {
    if (std::isnan(positions->GetComponent(i, 2)))
    {
      positions->SetComponent(i, 2, 0);
    }
  }
  points->Modified();
}

/// The filters name zones by the first text array of the cells.
std::vector<table::Column> CellColumns(const gis::FeatureLayer& layer)
{
  std::vector<table::Column> columns = layer.Attributes;
  if (layer.ZoneNames.empty())
  {
    return columns;
  }
  const auto names = std::find_if(columns.begin(), columns.end(),
    [&](const table::Column& column) { return column.Texts == layer.ZoneNames; });
  if (names != columns.end())
  {
    std::rotate(columns.begin(), names, names + 1);
    return columns;
  }
  table::Names taken = layer.AttributeNames();
  taken.emplace_back("Feature");
  columns.insert(columns.begin(), { table::UniqueNames(taken).back(), true, {}, layer.ZoneNames });
  return columns;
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
  if (!featureOfLine.empty())
  {
    for (const table::Column& column : CellColumns(layer))
    {
      output->GetCellData()->AddArray(ToArray(PickRows(column, featureOfCell)));
    }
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
      .Remedy(Specify("CRS"), " to say what they are in"));
  return "";
}

}

std::vector<Message> WriteFeatures(const gis::FeatureLayer& layer, const std::string& crs,
  const std::string& projectTo, vtkPolyData* output)
{
  table::Table rows = VerticesAsTable(layer);
  rows.Warnings = layer.Warnings;
  rows.Summary = Text("Features: ", layer.Features.size(), ". Read as ", layer.Description,
    ". Points: ", layer.Count(gis::PartKind::Point), "; lines: ", layer.Count(gis::PartKind::Line),
    "; rings of polygons: ", layer.Count(gis::PartKind::Ring), ".", layer.Remarks);
  const std::string from = crs.empty() ? CredibleCrs(layer, rows.Warnings) : crs;
  const std::string resultCrs = ProjectTable(rows, from, projectTo);
  std::vector<Message> warnings = rows.Warnings;
  const bool areSpotHeights = layer.HasOnlyPoints() && rows.Z && rows.Value == rows.Z;
  WriteTable(std::move(rows), output);
  // A spot height without a height is nothing, like the row of a table without a position.
  if (!areSpotHeights)
  {
    PutOnGroundWithoutHeight(output->GetPoints());
    WritePartsAsCells(layer, output);
  }
  SetTextField(output, "CRS", resultCrs);
  return warnings;
}

}
