/**
 * @class vtkMapFeaturesReader
 * @brief Reads the points, lines and polygons of a GIS or CAD file, with their attributes.
 *
 * It takes shapefiles, GeoPackages, GeoJSON, KML, GPX, DXF, CSV with WKT, and Surfer's blanking
 * files. A point becomes a vertex cell, a line a polyline, and each ring of a polygon a closed
 * polyline, since VTK's polygons cannot have holes. The attributes of points are point arrays.
 * Those of lines and polygons are cell arrays, and the numeric ones are point arrays too.
 *
 * Only the local file is read, and none that it links to. A fault gives one error, an empty output,
 * and a GetErrorCode other than 0.
 */

#ifndef vtkMapFeaturesReader_h
#define vtkMapFeaturesReader_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkPolyDataAlgorithm.h"
#include "vtkScatteredPointsReader.h" // for the enumerations

#include <string> // for the properties

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkMapFeaturesReader : public vtkPolyDataAlgorithm
{
public:
  static vtkMapFeaturesReader* New();
  vtkTypeMacro(vtkMapFeaturesReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// A local file, with its path in UTF-8.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /// The layer to read. Empty takes the first that has features, or all layers of a DXF drawing.
  vtkSetStdStringFromCharMacro(Layer);
  vtkGetCharFromStdStringMacro(Layer);
  ///@}

  ///@{
  /// What the coordinates are in, as PROJ takes it. Empty takes what the file says.
  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  ///@}

  ///@{
  /// Empty; another CRS; or "Local" for metres about the centre of the vertices.
  vtkSetStdStringFromCharMacro(ProjectTo);
  vtkGetCharFromStdStringMacro(ProjectTo);
  ///@}

  ///@{
  /// The attribute that names zones. Features with the same name are then one zone. Empty chooses
  /// an attribute, and keeps the features apart.
  vtkSetStdStringFromCharMacro(NameAttribute);
  vtkGetCharFromStdStringMacro(NameAttribute);
  ///@}

  ///@{
  /// These apply to the attributes as those of vtkScatteredPointsReader do to a table.
  /// NoDataValue applies to the heights too.
  vtkSetStdStringFromCharMacro(NoDataValue);
  vtkGetCharFromStdStringMacro(NoDataValue);
  vtkSetStdStringFromCharMacro(TextColumns);
  vtkGetCharFromStdStringMacro(TextColumns);
  vtkSetStdStringFromCharMacro(SelectRows);
  vtkGetCharFromStdStringMacro(SelectRows);
  vtkSetStdStringFromCharMacro(Encoding);
  vtkGetCharFromStdStringMacro(Encoding);
  vtkSetClampMacro(NonDetects, int, vtkScatteredPointsReader::NON_DETECTS_HALF_LIMIT,
    vtkScatteredPointsReader::NON_DETECTS_MISSING);
  vtkGetMacro(NonDetects, int);
  vtkSetClampMacro(DecimalMark, int, vtkScatteredPointsReader::DECIMAL_AUTOMATIC,
    vtkScatteredPointsReader::DECIMAL_COMMA);
  vtkGetMacro(DecimalMark, int);
  ///@}

protected:
  vtkMapFeaturesReader();
  ~vtkMapFeaturesReader() override = default;

  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkMapFeaturesReader(const vtkMapFeaturesReader&) = delete;
  void operator=(const vtkMapFeaturesReader&) = delete;

  std::string FileName;
  std::string Layer;
  std::string CRS;
  std::string ProjectTo;
  std::string NameAttribute;
  std::string NoDataValue;
  std::string TextColumns;
  std::string SelectRows;
  std::string Encoding;
  int NonDetects = vtkScatteredPointsReader::NON_DETECTS_HALF_LIMIT;
  int DecimalMark = vtkScatteredPointsReader::DECIMAL_AUTOMATIC;
};

#endif
