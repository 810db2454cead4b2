/**
 * @class vtkFilledContourMapWriter
 * @brief Writes the bands between an image's contours as polygons, in .gpkg, .shp or .geojson.
 *
 * Each band of the active scalars is one valid multipolygon, with the fields `lower` and `upper`.
 * The first band starts at the lowest value and the last ends at the highest, so that together they
 * cover all pixels that have data.
 */

#ifndef vtkFilledContourMapWriter_h
#define vtkFilledContourMapWriter_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkMapWriter.h"

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkFilledContourMapWriter : public vtkMapWriter
{
public:
  static vtkFilledContourMapWriter* New();
  vtkTypeMacro(vtkFilledContourMapWriter, vtkMapWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// The values at which the bands meet, in any order. Without any, about ten round ones are taken.
  void AddLevel(double level);
  void ClearLevels();
  ///@}

protected:
  vtkFilledContourMapWriter() = default;
  ~vtkFilledContourMapWriter() override = default;

  int FillInputPortInformation(int port, vtkInformation* information) override;
#ifndef __VTK_WRAP__
  std::vector<bounded::Message> WriteFile(
    vtkDataSet* input, const std::string& crs, bounded::Team& team) override;
#endif

private:
  vtkFilledContourMapWriter(const vtkFilledContourMapWriter&) = delete;
  void operator=(const vtkFilledContourMapWriter&) = delete;

  std::vector<double> Levels;
};

#endif
