#include "Pipeline/Input/Zones.h"

#include "Core/Common/Errors.h"
#include "Core/Common/Polygons/Polygons.h"
#include "Pipeline/Execution/Blocks.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Crs.h"

#include <vtkCellData.h>
#include <vtkCellType.h>
#include <vtkIdList.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <map>

namespace bounded
{
namespace
{

vtkStringArray* FirstTextArray(vtkFieldData* arrays)
{
  for (int k = 0; k < arrays->GetNumberOfArrays(); ++k)
  {
    if (auto* texts = vtkStringArray::SafeDownCast(arrays->GetAbstractArray(k)))
    {
      return texts;
    }
  }
  return nullptr;
}

std::vector<Ring> RingsOfZone(const std::vector<Polyline>& lines, const std::string& name)
{
  const Message subject =
    name.empty() ? Message("A line of the ", Property("Zones")) : Message("The zone '", name, "'");
  std::vector<Ring> rings = CloseRings(lines, subject);
  for (const Ring& ring : rings)
  {
    if (const std::optional<Vector2> crossing = SelfCrossingOf(ring))
    {
      throw InputError(Message(
        subject, " crosses itself at (", crossing->X, ", ", crossing->Y, "), so it has no inside.")
                         .Remedy("mend it there, as with Fix Geometries in QGIS"));
    }
  }
  return rings;
}

/// The lines of each name, in the order in which the names come. Those without have the name "".
class ZoneLines
{
public:
  void Add(const Job& job, vtkDataSet* part, const ToPlane& project)
  {
    const CrsConversion convert(job, ZonesPort, part, "Zones input");
    const PointReader points(part);
    vtkStringArray* names = FirstTextArray(part->GetCellData());

    vtkNew<vtkIdList> ids;
    for (vtkIdType cell = 0; cell < part->GetNumberOfCells(); ++cell)
    {
      const int type = part->GetCellType(cell);
      const bool polygon =
        type == VTK_POLYGON || type == VTK_QUAD || type == VTK_TRIANGLE || type == VTK_PIXEL;
      part->GetCellPoints(cell, ids);
      if (!(polygon || type == VTK_LINE || type == VTK_POLY_LINE) || ids->GetNumberOfIds() < 2)
      {
        continue;
      }
      Polyline& line = this->LinesOf(names ? names->GetValue(cell) : vtkStdString()).emplace_back();
      for (const vtkIdType id : *ids)
      {
        if (const Vector2 p = line.emplace_back(project(convert(points[id])));
            !std::isfinite(p.X + p.Y))
        {
          throw InputError(
            Message("Point ", id, " of the ", Property("Zones"), " input has no place on the map. ",
              convert.IsNeeded() ? Message(convert.Description(), ".")
                                 : Message("Its coordinates are not finite.")));
        }
      }

      if (type == VTK_PIXEL)
      {
        std::swap(line[2], line[3]);
      }
      if (polygon)
      {
        line.push_back(line.front());
      }
    }
  }

  NamedZones Zones() const
  {
    NamedZones zones;

    const auto add = [&zones](const std::string& name, std::vector<Ring> rings)
    {
      zones.Names.push_back(name.empty() ? std::to_string(zones.Names.size() + 1) : name);
      zones.Shapes.emplace_back(UnionOfRings(std::move(rings)));
    };
    for (const auto& [name, lines] : this->Named)
    {
      const std::vector<Ring> rings = RingsOfZone(lines, name);
      if (name.empty())
      {
        std::for_each(rings.begin(), rings.end(), [&](const Ring& ring) { add("", { ring }); });
      }
      else
      {
        add(name, rings);
      }
    }
    return zones;
  }

private:
  std::vector<Polyline>& LinesOf(const std::string& name)
  {
    const auto [place, isNew] = this->Numbers.emplace(name, this->Named.size());
    return isNew ? this->Named.emplace_back(name, std::vector<Polyline>()).second
                 : this->Named[place->second].second;
  }

  std::vector<std::pair<std::string, std::vector<Polyline>>> Named;
  std::map<std::string, std::size_t> Numbers;
};

/// Most sources give each process all that it asks for, but some give all to the first.
void TakeFromFirstRank(NamedZones& zones, Team& team)
{
  Buffer<double> numbers;
  for (std::size_t zone = 0; zone < zones.Shapes.size() && team.Rank() == 0; ++zone)
  {
    for (const Ring& ring : zones.Shapes[zone].value_or(ZoneShape{}))
    {
      numbers.insert(
        numbers.end(), { static_cast<double>(zone), static_cast<double>(ring.size()) });
      std::for_each(ring.begin(), ring.end(),
        [&numbers](Vector2 p) {
          numbers.insert(numbers.end(), { p.X, p.Y });
        });
    }
  }
  numbers = team.GatherJoined(std::move(numbers));
  zones.Names.resize(team.Gather(zones.Names.size()).front());
  zones.Shapes.assign(zones.Names.size(), ZoneShape{});
  for (std::size_t i = 0; i < numbers.size();)
  {
    std::optional<ZoneShape>& shape = zones.Shapes[static_cast<std::size_t>(numbers[i])];
    Ring ring(static_cast<std::size_t>(numbers[i + 1]));
    i += 2;
    for (Vector2& p : ring)
    {
      p = { numbers[i], numbers[i + 1] };
      i += 2;
    }
    (shape ? *shape : shape.emplace()).push_back(std::move(ring));
  }
}

}

NamedZones ZonesOf(const Job& job, const ToPlane& project)
{
  vtkDataObject* input = vtkDataObject::GetData(job.InputInformation[ZonesPort]);
  if (!job.Ranks.Any(input != nullptr))
  {
    return { { "All" }, { std::nullopt } };
  }
  ZoneLines lines;
  for (vtkDataSet* part : DataSetsOf(input))
  {
    lines.Add(job, part, project);
  }
  NamedZones zones = lines.Zones();
  if (job.Ranks.Distributed())
  {
    TakeFromFirstRank(zones, job.Ranks);
  }
  if (zones.Names.empty())
  {
    throw InputError(Message("The ", Property("Zones"), " input has no closed lines or polygons.")
                       .Remedy("give it some, or disconnect it"));
  }
  return zones;
}

}
