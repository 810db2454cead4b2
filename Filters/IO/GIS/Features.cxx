#include "IO/GIS/Features.h"

#include "IO/GIS/LocalFiles.h"
#include "IO/Table/Cells/NonDetects.h"
#include "IO/Table/Columns/Vocabulary.h"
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

/// KML and CSV keep numbers as text, and so does any format for a column with non-detects.
void ConvertToNumbers(table::Column& column, std::vector<Message>& warnings)
{
  table::Options options;
  options.Mark = table::DecimalMark::Point;
  const table::FieldParser parser(options);
  Buffer<double> numbers;
  std::size_t nonDetects = 0;
  const std::string* unreadable = nullptr;
  bool measured = false;
  for (const std::string& text : column.Texts)
  {
    const auto limit = table::DetectionLimit(text, parser);
    const table::Field field = limit.value_or(parser.Parse(text));
    if (!limit && (table::IsNonDetectWord(text) || table::IsQualifiedNumber(text, parser)) &&
      field.Kind == table::FieldKind::Text)
    {
      unreadable = &text;
      continue;
    }
    // 1,234 could have a decimal comma, and 007 is a code.
    if (field.Kind == table::FieldKind::Text || table::IsDigitCode(text) ||
      text.find(',') != std::string::npos)
    {
      return;
    }
    measured = measured || field.IsNumber();
    nonDetects += limit.has_value();
    numbers.push_back(limit ? table::Substitute(field.Value, options.NonDetects) : field.Value);
  }
  if (unreadable)
  {
    if (measured)
    {
      warnings.push_back(Message("The attribute ", table::Quoted(column.Name),
        " has numbers, but cannot be mapped because of ", table::Quoted(*unreadable),
        table::IsNonDetectWord(*unreadable)
          ? ". What was the detection limit? Write it, as in <0.05."
          : ". Write it as 0.5 or <0.5, without a unit."));
    }
    return;
  }
  if (nonDetects > 0)
  {
    warnings.push_back(Message("Non-detects in ", table::Quoted(column.Name), ": ", nonDetects,
      ", taken as half their limit. For another rule, export the points as a table."));
  }
  column = { column.Name, false, std::move(numbers), {} };
}

}

void FeatureLayer::EndPart(PartKind kind)
{
  const std::size_t begin = this->Parts.empty() ? 0 : this->Parts.back().End;
  for (std::size_t i = begin; i < this->Vertices.size(); ++i)
  {
    if (!std::isfinite(this->Vertices[i][0]) || !std::isfinite(this->Vertices[i][1]))
    {
      throw InputError(
        Text("Feature ", this->FeatureCount, " has a vertex without a position. Correct it."));
    }
  }
  const std::size_t count = this->Vertices.size() - begin;
  const bool repeatsFirst = count > 2 && this->Vertices[begin] == this->Vertices.back();
  if (repeatsFirst)
  {
    this->Vertices.pop_back();
  }
  if (count > 0)
  {
    this->Parts.push_back({ count == 1 ? PartKind::Point : kind, this->FeatureCount - 1, begin,
      this->Vertices.size(), repeatsFirst || (kind == PartKind::Ring && count > 2) });
  }
}

FeatureLayer ReadFeatures(
  const std::string& name, const std::string& layer, const std::function<void()>& poll)
{
  const std::string path = LocalPath(name);
  const FileKind kind = IdentifyFile(path, Reader::Features);
  if (kind.Format == FileFormat::Unknown)
  {
    RequireWktColumn(path);
  }
  if (kind.Format == FileFormat::Bln && !layer.empty())
  {
    throw InputError(Message(Property("Layer"), " is set, but a blanking file has no layers.")
                       .Remedy("leave it empty"));
  }
  FeatureLayer features = kind.Format == FileFormat::Bln
    ? ReadBln(path)
    : ReadFeaturesWithGdal(path, kind.Format, layer, poll);
  if (features.Parts.empty())
  {
    throw InputError(
      Message("There are no points, lines or polygons. Links to other files are not followed.")
        .Remedy("check the file")
        .Or(Change("Layer")));
  }
  features.Description.insert(0, kind.Name.empty() ? "CSV with WKT" : kind.Name);

  std::vector<table::Column>& columns = features.Attributes;
  const auto isEmpty = [](const table::Column& column)
  {
    return std::all_of(column.Texts.begin(), column.Texts.end(),
             [](const std::string& text) { return text.empty(); }) &&
      std::all_of(column.Numbers.begin(), column.Numbers.end(),
        [](double number) { return std::isnan(number); });
  };
  columns.erase(std::remove_if(columns.begin(), columns.end(), isEmpty), columns.end());
  for (table::Column& column : columns)
  {
    if (column.IsText && !table::IsLabelName(column.Name))
    {
      ConvertToNumbers(column, features.Warnings);
    }
  }
  return features;
}

}
