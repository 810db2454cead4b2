/**
 * @class vtkRasterMapWriter
 * @brief Writes a flat image as GeoTIFF (.tif), an Esri ASCII grid (.asc) or XYZ (.xyz).
 *
 * North is up, and the pixels' centres are the image's points. A GeoTIFF has a named band of
 * doubles for each point array, the active scalars first; the other formats hold only those. NaN
 * and masked points are no-data.
 */

#ifndef vtkRasterMapWriter_h
#define vtkRasterMapWriter_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkMapWriter.h"

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkRasterMapWriter : public vtkMapWriter
{
public:
  static vtkRasterMapWriter* New();
  vtkTypeMacro(vtkRasterMapWriter, vtkMapWriter);

protected:
  vtkRasterMapWriter() = default;
  ~vtkRasterMapWriter() override = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
#ifndef __VTK_WRAP__
  std::vector<bounded::Message> WriteFile(
    vtkDataSet* input, const std::string& crs, bounded::Team& team) override;
#endif

private:
  vtkRasterMapWriter(const vtkRasterMapWriter&) = delete;
  void operator=(const vtkRasterMapWriter&) = delete;
};

#endif
