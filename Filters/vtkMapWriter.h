/**
 * @class vtkMapWriter
 * @brief The base of the writers of files that a GIS can place.
 *
 * The CRS is that of the field array `CRS`, or else of the property. With several ranks, all must
 * call Write, and the first writes the one file. A fault gives one error and a GetErrorCode other
 * than 0, and leaves an existing file as it was.
 */

#ifndef vtkMapWriter_h
#define vtkMapWriter_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkDataSet.h"                      // for WriteMap
#include "vtkWriter.h"

#include <string> // for the properties
#include <vector> // for WriteMap

#ifndef __VTK_WRAP__
namespace bounded
{
class Message;
class Team;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkMapWriter : public vtkWriter
{
public:
  vtkTypeMacro(vtkMapWriter, vtkWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// A local file, with its path in UTF-8. The extension chooses the format.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /// For data without one: what the coordinates are in, as PROJ takes it.
  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  ///@}

protected:
  vtkMapWriter() = default;
  ~vtkMapWriter() override = default;

  vtkTypeBool ProcessRequest(
    vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  void WriteData() override;

#ifndef __VTK_WRAP__
  /// Collective. `crs` is WKT or empty. Returns the warnings, and throws the errors.
  virtual std::vector<bounded::Message> WriteFile(
    vtkDataSet* input, const std::string& crs, bounded::Team& team);

  /// What WriteFile does unless it is overridden: for a subclass whose warnings are plain text.
  virtual std::vector<std::string> WriteMap(
    vtkDataSet* /*input*/, const std::string& /*crs*/, bounded::Team& /*team*/)
  {
    return {};
  }
#endif

private:
  vtkMapWriter(const vtkMapWriter&) = delete;
  void operator=(const vtkMapWriter&) = delete;

  std::string FileName;
  std::string CRS;
};

#endif
