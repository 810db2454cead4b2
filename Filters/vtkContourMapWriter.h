/**
 * @class vtkContourMapWriter
 * @brief Writes contours as GeoJSON (.geojson), a GeoPackage (.gpkg) or a shapefile (.shp).
 *
 * Segments are joined into whole lines in x and y. Each has its level in a field named after the
 * point array that is constant along the lines.
 */

#ifndef vtkContourMapWriter_h
#define vtkContourMapWriter_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkMapWriter.h"

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkContourMapWriter : public vtkMapWriter
{
public:
  static vtkContourMapWriter* New();
  vtkTypeMacro(vtkContourMapWriter, vtkMapWriter);

protected:
  vtkContourMapWriter() = default;
  ~vtkContourMapWriter() override = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
#ifndef __VTK_WRAP__
  std::vector<bounded::Message> WriteFile(
    vtkDataSet* input, const std::string& crs, bounded::Team& team) override;
#endif

private:
  vtkContourMapWriter(const vtkContourMapWriter&) = delete;
  void operator=(const vtkContourMapWriter&) = delete;
};

#endif
