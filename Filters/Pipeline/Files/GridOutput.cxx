#include "Pipeline/Files/GridOutput.h"

#include "Driver/MemoryBudget.h"
#include "IO/GIS/Plausibility.h"
#include "IO/GIS/Projection.h"
#include "IO/Table/Text/Fields.h"
#include "Pipeline/Input/Arrays.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <iomanip>

namespace bounded
{

namespace
{

std::string GridSummary(const gis::RasterFile& file)
{
  const gis::RasterGeometry& grid = file.Geometry;
  return Text("Nodes: ", grid.Size[0], " x ", grid.Size[1], ", ",
    grid.IsEven() ? Text(grid.Spacing[0], " by ", grid.Spacing[1], " apart") : "unevenly spaced",
    ", from (", grid.Origin[0], ", ", grid.Origin[1], "). Read as ", file.Format, ".",
    grid.Crs.empty() ? "" : " CRS: " + table::Quoted(gis::CrsName(grid.Crs)) + ".");
}

void RequireMemoryToRead(const gis::RasterFile& file, std::array<int, 2> size)
{
  constexpr double gibibyte = 1 << 30;
  const double needed = 1.0 * size[0] * size[1] * file.BytesPerNode();
  if (const double available = MemoryBudget(0).Bytes(); needed > available)
  {
    throw MemoryRefusal(Text("Reading ", size[0], " x ", size[1], " nodes needs about ", std::fixed,
      std::setprecision(1), needed / gibibyte, " GiB of memory, but only ", available / gibibyte,
      " GiB are free. Cut out a part or coarsen the raster, as gdal_translate does."));
  }
}

/// Fails unless `output` is of the type that the geometry needs.
bool SetStructure(const gis::RasterGeometry& grid, int* extent, vtkDataSet* output)
{
  if (auto* image = vtkImageData::SafeDownCast(output); image && grid.IsEven())
  {
    image->SetExtent(extent);
    image->SetOrigin(grid.Origin[0], grid.Origin[1], 0);
    image->SetSpacing(grid.Spacing[0], grid.Spacing[1], 1);
    return true;
  }
  auto* lines = vtkRectilinearGrid::SafeDownCast(output);
  if (!lines || grid.IsEven())
  {
    return false;
  }
  const auto coordinates = [&](int axis, const char* name)
  {
    const int first = extent[2 * axis], count = std::max(extent[2 * axis + 1] - first + 1, 0);
    auto array = NewArray(name, 1, count);
    for (int i = 0; i < count; ++i)
    {
      array->SetValue(i, axis < 2 ? grid.UnevenAxes[axis][first + i] : 0);
    }
    return array;
  };
  lines->SetExtent(extent);
  lines->SetXCoordinates(coordinates(0, "x"));
  lines->SetYCoordinates(coordinates(1, "y"));
  lines->SetZCoordinates(coordinates(2, "z"));
  return true;
}

/// A raster's corners may well lie beyond the area of its CRS, or off the Earth. So its CRS is
/// judged by the middle half of it.
Message WarningOnGrid(const gis::RasterGeometry& grid)
{
  gis::Outermost middle;
  for (const double share : { 0.25, 0.75 })
  {
    middle.Add(grid.Origin[0] + share * grid.Spacing[0] * (grid.Size[0] - 1),
      grid.Origin[1] + share * grid.Spacing[1] * (grid.Size[1] - 1));
  }
  return grid.Crs.empty() ? Message() : gis::WarningOnPlace(middle, grid.Crs, "");
}

/// Each rank meets only the cells of its own part.
void AddWarningsOfAllRanks(const std::vector<Message>& own, Team& team, std::vector<Message>& all)
{
  // The terms of each warning go as texts that end in a zero. A term without a kind ends it.
  Buffer<char> joined;
  const auto add = [&](const Term& term)
  {
    for (const std::string* text : { &term.Kind, &term.Subject, &term.Value })
    {
      joined.insert(joined.end(), text->c_str(), text->c_str() + text->size() + 1);
    }
  };
  for (const Message& warning : own)
  {
    std::for_each(warning.Terms().begin(), warning.Terms().end(), add);
    add({});
  }
  joined = team.GatherJoined(std::move(joined));
  std::istringstream texts(std::string(joined.begin(), joined.end()));
  Message warning;
  for (Term term; std::getline(texts, term.Kind, '\0');)
  {
    std::getline(texts, term.Subject, '\0');
    std::getline(texts, term.Value, '\0');
    if (term.Kind.empty() && std::count(all.begin(), all.end(), warning) == 0)
    {
      all.push_back(warning);
    }
    warning = term.Kind.empty() ? Message() : Message(warning, term);
  }
}

}

std::vector<Message> WriteGrid(
  const gis::RasterFile& file, vtkInformation* request, vtkDataSet* output, Team& team)
{
  const gis::RasterGeometry& grid = file.Geometry;
  const int* whole = request->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  int extent[6];
  request->Get(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT(), extent);
  if (whole[1] != grid.Size[0] - 1 || whole[3] != grid.Size[1] - 1 ||
    !SetStructure(grid, extent, output))
  {
    throw InputError("The file changed while it was read. Reload it.");
  }
  const bool isEmpty = output->GetNumberOfPoints() == 0;
  const std::array<int, 2> size{ isEmpty ? 0 : extent[1] - extent[0] + 1,
    extent[3] - extent[2] + 1 };
  RequireMemoryToRead(file, size);
  const auto values = NewArray("value", 1, output->GetNumberOfPoints());
  const std::vector<Message> ofCells = isEmpty
    ? std::vector<Message>()
    : file.Read({ extent[0], extent[2] }, size, values->GetPointer(0));
  output->GetPointData()->SetScalars(values);
  SetTextField(output, "ReaderSummary", GridSummary(file));
  SetTextField(output, "CRS", grid.Crs);

  std::vector<Message> warnings = file.Warnings;
  if (Message warning = WarningOnGrid(grid); !warning.Empty())
  {
    warnings.push_back(std::move(warning));
  }
  AddWarningsOfAllRanks(ofCells, team, warnings);
  return warnings;
}

}
