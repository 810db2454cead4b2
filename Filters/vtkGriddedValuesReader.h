/**
 * @class vtkGriddedValuesReader
 * @brief Reads a raster or a bare matrix as a flat grid.
 *
 * Takes GeoTIFF, netCDF, Erdas Imagine, .bil, Esri, Surfer, GRASS and ZMAP grids, and rows of
 * numbers as text. The points are the pixels' centres, with y rising to the north. The point array
 * `value` holds doubles, with NaN for no-data. The field arrays are `ReaderSummary` and, if it is
 * known, `CRS`.
 *
 * The output is a vtkImageData, unless a netCDF file has unevenly spaced axes. Then it is a
 * vtkRectilinearGrid, which GetOutputDataObject gives and GetOutput does not.
 *
 * A fault gives one error, an empty output, and a GetErrorCode other than 0.
 */

#ifndef vtkGriddedValuesReader_h
#define vtkGriddedValuesReader_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkImageAlgorithm.h"

#include <memory> // for Open
#include <string> // for the properties

#ifndef __VTK_WRAP__
namespace bounded::gis
{
class RasterFile;
struct RasterGeometry;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkGriddedValuesReader : public vtkImageAlgorithm
{
public:
  static vtkGriddedValuesReader* New();
  vtkTypeMacro(vtkGriddedValuesReader, vtkImageAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// A local file, with its path in UTF-8.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /// What stands for a missing value besides the file's own, or several with semicolons between
  /// them.
  vtkSetStdStringFromCharMacro(NoDataValue);
  vtkGetCharFromStdStringMacro(NoDataValue);
  ///@}

  ///@{
  /// From 1. 0 takes the first, with a warning if there are more.
  vtkSetClampMacro(Band, int, 0, VTK_INT_MAX);
  vtkGetMacro(Band, int);
  ///@}

  ///@{
  /// The grid to read from a netCDF file that has several.
  vtkSetStdStringFromCharMacro(Variable);
  vtkGetCharFromStdStringMacro(Variable);
  ///@}

  ///@{
  /// What the coordinates are in, as PROJ takes it, in place of what the file says.
  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  ///@}

  vtkTypeBool ProcessRequest(
    vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

protected:
  vtkGriddedValuesReader();
  ~vtkGriddedValuesReader() override = default;

  int FillOutputPortInformation(int port, vtkInformation* information) override;
  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkGriddedValuesReader(const vtkGriddedValuesReader&) = delete;
  void operator=(const vtkGriddedValuesReader&) = delete;

#ifndef __VTK_WRAP__
  std::unique_ptr<bounded::gis::RasterFile> Open() const;

  /// As it was found when the output's type was chosen.
  std::shared_ptr<bounded::gis::RasterGeometry> Geometry;
#endif

  std::string FileName;
  std::string NoDataValue;
  int Band = 0;
  std::string Variable;
  std::string CRS;
};

#endif
