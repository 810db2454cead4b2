#include "vtkContourMapWriter.h"

#include "Pipeline/Files/ContourInput.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkContourMapWriter);

int vtkContourMapWriter::FillInputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkPolyData");
  information->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkUnstructuredGrid");
  return 1;
}

std::vector<bounded::Message> vtkContourMapWriter::WriteFile(
  vtkDataSet* input, const std::string& crs, bounded::Team& team)
{
  bounded::gis::LineLayer layer = bounded::GatherContours(input, team);
  if (team.Rank() != 0)
  {
    return {};
  }
  layer.Crs = crs;
  std::vector<bounded::Message> warnings = bounded::gis::WriteLines(this->GetFileName(), layer);
  if (layer.LevelName.empty())
  {
    warnings.push_back(
      bounded::Message("No point array is constant along the lines, so they have no level.")
        .Remedy("in Contour, turn on Compute Scalars"));
  }
  return warnings;
}
