/**
 * @class vtkSitesInSpace
 * @brief The rows of a table, or flat points, where vtkBoundedKriging3D takes them to be.
 *
 * It lets a view show the sites together with the kriged field. Input that the kriging refuses
 * gives an empty output, and no second error.
 */

#ifndef vtkSitesInSpace_h
#define vtkSitesInSpace_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkPolyDataAlgorithm.h"

#include <string> // for the columns

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkSitesInSpace : public vtkPolyDataAlgorithm
{
public:
  static vtkSitesInSpace* New();
  vtkTypeMacro(vtkSitesInSpace, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  ///@{
  /// As in vtkBoundedKriging3D. So is input array 0, which becomes the active scalars.
  vtkSetStdStringFromCharMacro(XColumn);
  vtkGetCharFromStdStringMacro(XColumn);
  vtkSetStdStringFromCharMacro(YColumn);
  vtkGetCharFromStdStringMacro(YColumn);
  vtkSetStdStringFromCharMacro(ZColumn);
  vtkGetCharFromStdStringMacro(ZColumn);
  ///@}

protected:
  vtkSitesInSpace() = default;
  ~vtkSitesInSpace() override = default;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

  std::string XColumn = "Automatic";
  std::string YColumn = "Automatic";
  std::string ZColumn = "Automatic";

private:
  vtkSitesInSpace(const vtkSitesInSpace&) = delete;
  void operator=(const vtkSitesInSpace&) = delete;
};

#endif
