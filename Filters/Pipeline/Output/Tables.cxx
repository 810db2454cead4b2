#include "Pipeline/Output/Tables.h"

#include "Core/Common/Errors.h"
#include "Pipeline/Input/Arrays.h"
#include "Pipeline/Input/Crs.h"
#include "Pipeline/Input/Placement.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

namespace bounded
{
namespace
{

/// A zone is partly outside if more than this share of it is, which a digitised border seldom
/// gives.
constexpr double NoticeablyOutside = 0.01;

bool HoldsRows(const Job& job)
{
  return job.Ranks.Distributed()
    ? job.Ranks.Rank() == 0
    : vtkStreamingDemandDrivenPipeline::GetUpdatePiece(job.OutputInformation) <= 0;
}

/// ParaView's CSV writer puts text in quotes as it is. So a quote would end the cell, and a
/// spreadsheet would run what begins like a formula.
std::string AsPlainText(std::string text)
{
  std::replace(text.begin(), text.end(), '"', '\'');
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool formula =
    first != std::string::npos && std::string("=+-@").find(text[first]) != std::string::npos;
  return formula ? "'" + text : text;
}

Advice AdviseOnZones(const NamedZones& zones, const std::vector<Volumes>& rows)
{
  Advice advice;
  std::vector<std::pair<double, std::size_t>> outside;
  for (std::size_t k = 0; k < rows.size(); ++k)
  {
    const std::optional<ZoneShape>& shape = zones.Shapes[k];
    if (const double covered = shape ? rows[k].Area / AreaOf(*shape) : 1;
        covered < 1 - NoticeablyOutside)
    {
      outside.emplace_back(covered, k);
    }
  }
  if (!outside.empty())
  {
    const auto [covered, worst] = *std::min_element(outside.begin(), outside.end());
    advice.push_back(Message("The surface does not cover ", outside.size(), " of the zones: of '",
      zones.Names[worst], "' it covers ", std::floor(100 * std::max(covered, 0.0)),
      " %. The table counts only the covered part.")
                       .Remedy("check that the zones are in the data's coordinates")
                       .Or(Change("Domain"), " to cover more"));
  }

  return advice;
}

void CopyColumns(vtkDataObject* columns, vtkTable* table)
{
  table->GetFieldData()->ShallowCopy(columns->GetFieldData());
  table->GetRowData()->ShallowCopy(columns->GetAttributes(vtkDataObject::POINT));
}

}

void AddTableColumn(const Job& job, const std::string& name, const std::vector<double>& values)
{
  const auto column = NewArray(AsPlainText(name), 1, HoldsRows(job) ? values.size() : 0);
  std::copy_n(values.begin(), column->GetNumberOfTuples(), column->GetPointer(0));
  job.Output->GetPointData()->AddArray(column);
}

Advice WriteVolumes(
  const Job& job, const std::vector<VolumeColumns>& arrays, const Box& data, const ToPlane& project)
{
  const NamedZones zones = ZonesOf(job, project);
  vtkNew<vtkStringArray> names;
  names->SetName("Zone");
  for (std::size_t k = 0; k < zones.Names.size() && HoldsRows(job); ++k)
  {
    names->InsertNextValue(AsPlainText(zones.Names[k]));
  }
  job.Output->GetPointData()->AddArray(names);

  Advice advice;
  for (const VolumeColumns& array : arrays)
  {
    const std::vector<Volumes> rows =
      VolumesOf(array.Subject, zones.Shapes, array.Level, job.Threads, job.Ranks);
    const auto add = [&](const char* name, const std::function<double(const Volumes&)>& figure)
    {
      std::vector<double> values(rows.size());
      std::transform(rows.begin(), rows.end(), values.begin(), figure);
      AddTableColumn(job, array.Prefix + name, values);
    };
    add("Area", &Volumes::Area);
    add("Mean",
      [&array](const Volumes& row)
      { return row.Area > 0 ? array.Level + (row.Above - row.Below) / row.Area : NotANumber; });
    add("AreaAbove", &Volumes::AreaAbove);
    // Adding 0 turns -0 into 0.
    add("VolumeAbove", [](const Volumes& row) { return std::max(row.Above, 0.0) + 0; });
    add("VolumeBelow", [](const Volumes& row) { return std::max(row.Below, 0.0) + 0; });
    advice = &array == arrays.data() ? AdviseOnZones(zones, rows) : advice;
  }
  if (const Message far = MisplacementOfLines(job, ZonesPort, "Zones", project, data); !far.Empty())
  {
    advice.insert(advice.begin(), far);
  }
  if (!job.Crs.empty() && !IsProjected(job))
  {
    advice.push_back(Message("The coordinates are degrees, so the areas are in square degrees.")
                       .Remedy("for metres, project the data first, with ", Property("ProjectTo")));
  }
  return advice;
}

void TurnIntoTables(vtkDataObject* written, vtkDataObject* output)
{
  auto* blocks = vtkCompositeDataSet::SafeDownCast(output);
  if (!blocks)
  {
    CopyColumns(written, vtkTable::SafeDownCast(output));
    return;
  }
  const auto block = vtk::TakeSmartPointer(blocks->NewIterator());
  for (block->InitTraversal(); !block->IsDoneWithTraversal(); block->GoToNextItem())
  {
    vtkNew<vtkTable> table;
    CopyColumns(block->GetCurrentDataObject(), table);
    blocks->SetDataSet(block, table);
  }
}

}
