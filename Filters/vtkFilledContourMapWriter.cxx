#include "vtkFilledContourMapWriter.h"

#include "Pipeline/Files/RasterInput.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkFilledContourMapWriter);

void vtkFilledContourMapWriter::AddLevel(double level)
{
  this->Levels.push_back(level);
  this->Modified();
}

void vtkFilledContourMapWriter::ClearLevels()
{
  this->Levels.clear();
  this->Modified();
}

int vtkFilledContourMapWriter::FillInputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  return 1;
}

std::vector<bounded::Message> vtkFilledContourMapWriter::WriteFile(
  vtkDataSet* input, const std::string& crs, bounded::Team& team)
{
  bounded::Raster raster = bounded::GatherRaster(vtkImageData::SafeDownCast(input), team);
  raster.Geometry.Crs = crs;
  return team.Rank() == 0 ? bounded::gis::WriteFilledContours(this->GetFileName(), raster.Geometry,
                              raster.Bands.front(), this->Levels)
                          : std::vector<bounded::Message>();
}

void vtkFilledContourMapWriter::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Levels:";
  for (const double level : this->Levels)
  {
    os << " " << level;
  }
  os << "\n";
}
