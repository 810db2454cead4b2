#include "IO/GIS/Attributes.h"

#include "IO/Table/Cells/NonDetects.h"
#include "IO/Table/Columns/Roles.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Selection.h"

#include <utf8.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <iterator>

namespace bounded::gis
{

namespace
{

/// The table's rules say where a cell is by its line, for which we give them the feature's number.
Message ByFeature(const InputError& error)
{
  Message message;
  for (Term term : error.Content().Terms())
  {
    if (message.Empty() && table::StartsWith(term.Subject, "Line "))
    {
      term.Subject.replace(0, std::string_view("Line").size(), "Feature");
      constexpr std::string_view otherLine = "\" in line ";
      if (const std::size_t at = term.Subject.rfind(otherLine); at != std::string::npos)
      {
        term.Subject.replace(at, otherLine.size(), "\" in feature ");
      }
    }
    message = Message(message, term);
  }
  return message;
}

std::string Decoded(const std::string& bytes, const std::string& encoding)
{
  std::istringstream stream(bytes);
  const table::Source source(stream, encoding);
  std::string text;
  for (table::Decoder decoder(source); decoder.AppendTo(text);)
  {
  }
  return text;
}

void SelectFeatures(FeatureLayer& layer, const table::Options& options)
{
  table::RowSelection selection(layer.AttributeNames(), options);
  if (selection.KeepsAll())
  {
    return;
  }
  std::vector<table::Names> cells(layer.Attributes.size());
  std::transform(layer.Attributes.begin(), layer.Attributes.end(), cells.begin(), CellsOf);
  std::vector<bool> kept(layer.Features.size());
  table::Row row;
  for (std::size_t feature = 0; feature < kept.size(); ++feature)
  {
    row.Fields.clear();
    for (const table::Names& column : cells)
    {
      row.Fields.push_back(table::Trim(column[feature]));
    }
    kept[feature] = selection.Keeps(row);
  }
  layer.Keep(kept);
  if (layer.Features.empty())
  {
    selection.FailAsEmpty();
  }
  layer.Remarks += Text(" Features not selected: ", kept.size() - layer.Features.size(), ".");
}

/// What an attribute holds.
struct AttributeReading
{
  table::ColumnStatistics Statistics;
  table::NonDetectTally NonDetects;
  /// Of an attribute that the file has as text.
  Buffer<double> Numbers;
  bool IsText = false;
  /// Why its numbers cannot be used.
  Message Fault;
  /// Whether the fault is a word, as a parcel 12a is among the parcels 11 and 13.
  bool MayBeLabels = false;
};

AttributeReading ReadNumberAttribute(Buffer<double>& numbers, const table::Options& options)
{
  AttributeReading reading;
  BlankNoData(numbers, options);
  for (const double number : numbers)
  {
    reading.Statistics.Add(
      { std::isnan(number) ? table::FieldKind::Missing : table::FieldKind::Unmarked, number }, "",
      0);
  }
  return reading;
}

/// KML and CSV keep numbers as text, and so does any format for a column with non-detects.
AttributeReading ReadTextAttribute(
  const table::Column& column, const std::vector<Feature>& features, const table::Options& options)
{
  AttributeReading reading;
  const table::ColumnStatistics& cells = reading.Statistics;
  const table::FieldParser parser(options);
  for (std::size_t i = 0; i < features.size(); ++i)
  {
    const std::string_view text = table::Trim(column.Texts[i]);
    table::Field field = parser.Parse(text);
    if (field.Kind == table::FieldKind::Text)
    {
      field = reading.NonDetects.Read(text, features[i].Number, parser, options.NonDetects);
    }
    reading.Statistics.Add(field, text, features[i].Number);
    reading.Numbers.push_back(field.Value);
  }

  const table::Occurrence& word = cells.First(table::FieldKind::Text);
  const bool isQualified = table::IsQualifiedNumber(word.Text, parser);
  try
  {
    // 007 is a code.
    reading.IsText = cells.Numbers() == 0 || (cells.HasDigitCodes && cells.IsWhole) ||
      reading.NonDetects.AreLabels(cells) || table::IsTextColumn(cells, column.Name, false);
    if (!reading.IsText)
    {
      reading.NonDetects.RequireLimits(column.Name, options.NonDetects);
    }
    else if (isQualified &&
      (cells.Numbers() > reading.NonDetects.Count() || table::EndsInUnit(word.Text)))
    {
      // Mostly cells with a mark or a unit: the error for a coordinate names the first of them.
      table::IsTextColumn(cells, column.Name, true);
    }
  }
  catch (const InputError& error)
  {
    reading.IsText = false;
    reading.Fault = ByFeature(error);
    reading.MayBeLabels = word.Line > 0 && !isQualified && reading.NonDetects.Count() == 0;
  }
  return reading;
}

/// Marks that disagree, or that may divide thousands, are the fault of the columns with commas.
void CheckDecimalMarks(std::vector<AttributeReading>& readings)
{
  std::vector<const table::ColumnStatistics*> numeric;
  for (const AttributeReading& reading : readings)
  {
    if (!reading.IsText && reading.Fault.Empty())
    {
      numeric.push_back(&reading.Statistics);
    }
  }
  try
  {
    table::CommonDecimalMark(numeric, table::Delimiter::Comma);
  }
  catch (const InputError& error)
  {
    for (AttributeReading& reading : readings)
    {
      if (!reading.IsText && reading.Fault.Empty() &&
        reading.Statistics.Count(table::FieldKind::Comma) > 0)
      {
        reading.Fault = ByFeature(error);
      }
    }
  }
}

/// The table's choice among `leading` and `following`, as columns before and after the coordinates.
std::optional<std::size_t> ValueAmong(const std::vector<std::size_t>& leading,
  const std::vector<std::size_t>& following, const table::Names& names,
  const std::vector<AttributeReading>& readings)
{
  table::Layout layout;
  std::vector<table::ColumnStatistics> statistics;
  std::vector<std::size_t> order = leading;
  order.insert(order.end(), 2, names.size());
  order.insert(order.end(), following.begin(), following.end());
  for (const std::size_t i : order)
  {
    layout.Header.push_back(i < names.size() ? names[i] : "");
    statistics.push_back(i < names.size() ? readings[i].Statistics : table::ColumnStatistics());
  }
  const table::Names unique = table::UniqueNames(layout.Header);
  table::Options options;
  options.XColumn = unique[leading.size()];
  options.YColumn = unique[leading.size() + 1];
  table::Table rows;
  rows.Columns.resize(order.size());
  table::ColumnRoles(layout, unique, options).Complete(statistics, rows);
  return rows.Value ? std::optional(order[*rows.Value]) : std::nullopt;
}

/// A layer has no coordinates among its columns to tell a counter by, as a table has. So whatever
/// may count the features gives way to any other attribute that varies, as a flag does.
std::optional<std::size_t> ChooseAttribute(const FeatureLayer& layer, const table::Names& names,
  const std::vector<AttributeReading>& readings)
{
  std::vector<std::size_t> leading, following, all;
  for (std::size_t i = 0; i < readings.size(); ++i)
  {
    const std::string name = table::Lower(names[i]);
    // GRASS adds cat to every layer, and ArcGIS Shape_Leng and Shape_Area.
    if (readings[i].IsText || name == "cat" || table::StartsWith(name, "shape_"))
    {
      continue;
    }
    all.push_back(i);
    const table::ColumnStatistics& numbers = readings[i].Statistics;
    const bool isFlag = std::count(layer.Flags.begin(), layer.Flags.end(), names[i]) > 0 &&
      numbers.Least >= 0 && numbers.Greatest <= 1;
    // The levels of contour lines rise too, and heights are never counters.
    const bool mayCount = i < layer.Attributes.size() &&
      (layer.HasOnlyPoints() ? numbers.RisesByOne || (numbers.Rises && all.size() == 1)
                             : numbers.RisesByOne && (numbers.Least == 0 || numbers.Least == 1));
    if (!isFlag)
    {
      (mayCount ? leading : following).push_back(i);
    }
  }
  const auto value = ValueAmong(leading, following, names, readings);
  const bool isMeasured = value && readings[*value].Statistics.Varies &&
    !table::IsCoordinateName(names[*value]) && !table::IsDateName(names[*value]);
  return isMeasured ? value : ValueAmong({}, all, names, readings);
}

void ReportFault(FeatureLayer& layer, std::size_t i, const AttributeReading& reading)
{
  const bool isValue = layer.Value == i;
  const bool numbersParcels = layer.Count(PartKind::Ring) > 0 && reading.Statistics.IsWhole;
  if (!reading.MayBeLabels || (isValue && !numbersParcels))
  {
    layer.Warnings.emplace_back("The attribute ", table::Quoted(layer.Attributes[i].Name),
      " has numbers, but cannot be mapped. ", reading.Fault);
  }
  if (isValue)
  {
    layer.Value.reset();
  }
}

/// Without active scalars, a filter takes any array. With these it stops, until its user has mended
/// the attribute or chosen another.
void AddEmptyValue(FeatureLayer& layer, const std::string& name)
{
  Buffer<double> missing(layer.Features.size());
  std::fill(missing.begin(), missing.end(), NAN);
  layer.Value = layer.Attributes.size();
  layer.Attributes.push_back({ name + " (unreadable)", false, std::move(missing), {} });
}

}

void DecodeInPlace(std::string& text, const std::string& encoding)
{
  const auto isAscii = [](unsigned char byte) { return byte < 0x80; };
  if (encoding.empty() ? utf8::is_valid(text.begin(), text.end())
                       : std::all_of(text.begin(), text.end(), isAscii))
  {
    return;
  }
  try
  {
    text = Decoded(text, encoding);
  }
  catch (const InputError&)
  {
    if (!encoding.empty())
    {
      throw InputError(Message("The attributes cannot be read as ", table::Quoted(encoding), ".")
                         .Remedy(Change("Encoding")));
    }
    // Latin-1 has a letter for every byte, and an odd name is no reason to refuse a shape.
    std::string fromLatin1;
    for (const unsigned char byte : text)
    {
      utf8::append(byte, std::back_inserter(fromLatin1));
    }
    text = std::move(fromLatin1);
  }
}

table::Names CellsOf(const table::Column& column)
{
  table::Names cells = column.Texts;
  std::ostringstream text = TextStream();
  text.precision(DBL_DIG);
  for (const double number : column.Numbers)
  {
    text.str("");
    text << number;
    cells.push_back(std::isnan(number) ? "" : text.str());
  }
  return cells;
}

void BlankNoData(Buffer<double>& numbers, const table::Options& options)
{
  const table::FieldParser parser{ table::Options() };
  for (const std::string& text : options.NoDataValues)
  {
    const double mark = parser.Parse(text).Value;
    // A field of single precision holds the mark rounded.
    const double rounded = std::abs(mark) <= FLT_MAX ? static_cast<float>(mark) : mark;
    std::replace_if(
      numbers.begin(), numbers.end(),
      [&](double number) { return number == mark || number == rounded; }, NAN);
  }
}

void PrepareAttributes(FeatureLayer& layer, const table::Options& options)
{
  for (table::Column& column : layer.Attributes)
  {
    DecodeInPlace(column.Name, options.Encoding);
    for (std::string& text : column.Texts)
    {
      DecodeInPlace(text, options.Encoding);
    }
  }
  for (std::string& name : layer.Flags)
  {
    DecodeInPlace(name, options.Encoding);
  }
  const table::Names names = table::UniqueNames(layer.AttributeNames());
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    layer.Attributes[i].Name = names[i];
  }
  SelectFeatures(layer, options);
}

void ReadAttributeValues(FeatureLayer& layer, const table::Options& options)
{
  table::Names names = layer.AttributeNames();
  std::vector<bool> isLabel(names.size());
  for (const std::string& name : options.TextColumns)
  {
    isLabel[table::FindColumn(names, name, "TextColumns")] = true;
  }
  std::vector<AttributeReading> readings(names.size());
  for (std::size_t i = 0; i < names.size(); ++i)
  {
    table::Column& column = layer.Attributes[i];
    if (isLabel[i] || (column.IsText && table::IsLabelName(column.Name)))
    {
      column = { column.Name, true, {}, CellsOf(column) };
      readings[i].IsText = true;
    }
    else
    {
      readings[i] = column.IsText ? ReadTextAttribute(column, layer.Features, options)
                                  : ReadNumberAttribute(column.Numbers, options);
    }
  }
  if (options.Mark == table::DecimalMark::Automatic)
  {
    CheckDecimalMarks(readings);
  }
  if (Buffer<double> heights = layer.Heights(); !heights.empty())
  {
    names.emplace_back("Elevation");
    readings.push_back(ReadNumberAttribute(heights, {}));
  }
  const std::optional<std::size_t> value = ChooseAttribute(layer, names, readings);
  layer.Value = value;

  for (std::size_t i = 0; i < layer.Attributes.size(); ++i)
  {
    AttributeReading& reading = readings[i];
    if (!reading.Fault.Empty())
    {
      ReportFault(layer, i, reading);
    }
    else if (layer.Attributes[i].IsText && !reading.IsText)
    {
      layer.Attributes[i] = { names[i], false, std::move(reading.Numbers), {} };
      if (reading.NonDetects.Count() > 0)
      {
        layer.Remarks += Text(" Non-detects: ", reading.NonDetects.Count(), " in ",
          table::Quoted(names[i]), ", ", table::DescribeRule(options.NonDetects), ".");
      }
    }
  }
  if (value && !layer.Value && layer.HasOnlyPoints())
  {
    AddEmptyValue(layer, names[*value]);
  }
}

}
