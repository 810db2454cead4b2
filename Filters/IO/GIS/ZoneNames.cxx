#include "IO/GIS/ZoneNames.h"

#include "IO/GIS/Attributes.h"
#include "IO/Table/Columns/Vocabulary.h"
#include "IO/Table/Text/Fields.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace bounded::gis
{

namespace
{

/// How well an attribute names the zones, from the worst to the best.
enum class NameFitness
{
  None,
  SharedText,
  WholeNumbers,
  Identifiers,
  MostlyOwnText,
  OwnText
};

/// In CSV and KML all attributes are text, so that digits there are as likely to be a measurement.
NameFitness FitnessOf(
  const table::Column& column, const std::set<std::size_t>& zones, FileFormat format)
{
  // GDAL gives a shapefile without attributes the one FID, which counts from 0.
  if (column.Name == "FID" ||
    std::any_of(column.Numbers.begin(), column.Numbers.end(),
      [](double number) { return number > std::floor(number); }))
  {
    return NameFitness::None;
  }
  const table::Names cells = CellsOf(column);
  const table::FieldParser parser{ table::Options() };
  std::set<std::string> names;
  bool hasWords = false, hasFractions = false;
  for (const std::size_t zone : zones)
  {
    const table::Field field = parser.Parse(cells[zone]);
    hasWords = hasWords || field.Kind == table::FieldKind::Text || table::IsDigitCode(cells[zone]);
    hasFractions = hasFractions || field.Value > std::floor(field.Value);
    names.insert(cells[zone]);
  }
  names.erase("");
  const bool isOwn = names.size() == zones.size();
  const bool isIdentifier = table::IsLabelName(column.Name) || table::IsIndexName(column.Name);
  const bool isDeclared = format != FileFormat::Unknown && format != FileFormat::Kml;
  if (names.empty())
  {
    return NameFitness::None;
  }
  if (!column.IsText || !(hasWords || table::IsLabelName(column.Name) || isDeclared))
  {
    if (!isOwn || hasFractions)
    {
      return NameFitness::None;
    }
    return isIdentifier ? NameFitness::Identifiers : NameFitness::WholeNumbers;
  }
  if (2 * names.size() <= zones.size())
  {
    return NameFitness::SharedText;
  }
  // Two lakes of one name are no reason to call all lakes by a code.
  const bool isName = table::Lower(column.Name).find("name") != std::string::npos;
  const bool mayBeMeasured = hasFractions && !hasWords && !isIdentifier;
  return (isOwn || isName) && !mayBeMeasured ? NameFitness::OwnText : NameFitness::MostlyOwnText;
}

const table::Column* FittestName(
  const FeatureLayer& layer, const std::set<std::size_t>& zones, FileFormat format)
{
  const table::Column* fittest = nullptr;
  NameFitness best = NameFitness::None;
  for (const table::Column& column : layer.Attributes)
  {
    if (const NameFitness own = FitnessOf(column, zones, format); own > best)
    {
      best = own;
      fittest = &column;
    }
  }
  return fittest;
}

}

void NameZones(FeatureLayer& layer, const std::string& chosen, FileFormat format)
{
  std::set<std::size_t> zones;
  for (const FeaturePart& part : layer.Parts)
  {
    if (part.IsClosed)
    {
      zones.insert(part.Feature);
    }
  }
  const table::Column* column = chosen.empty()
    ? FittestName(layer, zones, format)
    : &layer.Attributes[table::FindColumn(layer.AttributeNames(), chosen, "NameAttribute")];
  if (!column && layer.Count(PartKind::Ring) == 0)
  {
    return;
  }
  table::Names names = column ? CellsOf(*column) : table::Names(layer.Features.size());

  // A blanking file can tell a hole only by the name of the ring around it.
  const bool joins = !chosen.empty() || format == FileFormat::Bln;
  std::map<std::string, std::size_t> uses;
  for (const std::size_t zone : zones)
  {
    ++uses[names[zone]];
  }
  for (const std::size_t zone : zones)
  {
    std::string& name = names[zone];
    const std::string number = std::to_string(layer.Features[zone].Number);
    // A polygon's holes and islands are cells of their own, which only a name holds together.
    if (name.empty() || (!joins && uses[name] > 1))
    {
      do
      {
        name += column ? Text(name.empty() ? "(" : " (", number, ")") : number;
      } while (uses.count(name) > 0);
    }
  }
  layer.ZoneNames = std::move(names);
  if (column)
  {
    layer.Remarks += Text(" Names from ", table::Quoted(column->Name), ".");
  }
}

}
