#include "vtkRasterMapWriter.h"

#include "Pipeline/Files/RasterInput.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkRasterMapWriter);

int vtkRasterMapWriter::FillInputPortInformation(int /*port*/, vtkInformation* information)
{
  information->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkImageData");
  return 1;
}

std::vector<bounded::Message> vtkRasterMapWriter::WriteFile(
  vtkDataSet* input, const std::string& crs, bounded::Team& team)
{
  bounded::Raster raster = bounded::GatherRaster(vtkImageData::SafeDownCast(input), team);
  if (team.Rank() != 0)
  {
    return {};
  }
  raster.Geometry.Crs = crs;
  return bounded::gis::WriteRaster(this->GetFileName(), raster.Geometry, raster.Bands);
}
