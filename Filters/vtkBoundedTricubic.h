/**
 * @class vtkBoundedTricubic
 * @brief Refines or probes a volume or a look-up table with C1 cubics that never overshoot.
 *
 * The input is a vtkImageData or vtkRectilinearGrid, with one to three axes. The tensor product of
 * cubics passes through every node. It is proven to keep the bounds, each cell's corner values,
 * and the data's monotonicity along the axes. Nodes that are NaN or blanked leave holes. An array
 * may have several components, which are taken one by one.
 *
 * OutputType is OUTPUT_GRID or OUTPUT_PROBE. Of a grid, only the extent that is asked for is
 * computed. Floats, and integers of up to 16 bits, give floats; all else gives doubles.
 */

#ifndef vtkBoundedTricubic_h
#define vtkBoundedTricubic_h

#include "vtkBoundedSurfaceFilter.h"
#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro

#ifndef __VTK_WRAP__
namespace bounded::tricubic
{
struct Request;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkBoundedTricubic : public vtkBoundedSurfaceFilter
{
public:
  static vtkBoundedTricubic* New();
  vtkTypeMacro(vtkBoundedTricubic, vtkBoundedSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum GridOutputTypes
  {
    /// The default: a finer grid of the input's kind, which has its nodes.
    OUTPUT_GRID = 1
  };

  /// In the sense in which the axis' coordinates rise.
  enum MonotoneModes
  {
    /// As the data are.
    MONOTONE_AUTOMATIC = 0,
    MONOTONE_NONE = 1,
    MONOTONE_INCREASING = 2,
    MONOTONE_DECREASING = 3
  };

  ///@{
  /// Keeps each cell between its corners' values. Off, peaks may rise within the bounds.
  vtkSetMacro(KeepCellRange, bool);
  vtkGetMacro(KeepCellRange, bool);
  vtkBooleanMacro(KeepCellRange, bool);
  ///@}

  ///@{
  /// One of MonotoneModes, for each of the grid's own axes.
  vtkSetClampMacro(MonotoneX, int, MONOTONE_AUTOMATIC, MONOTONE_DECREASING);
  vtkGetMacro(MonotoneX, int);
  vtkSetClampMacro(MonotoneY, int, MONOTONE_AUTOMATIC, MONOTONE_DECREASING);
  vtkGetMacro(MonotoneY, int);
  vtkSetClampMacro(MonotoneZ, int, MONOTONE_AUTOMATIC, MONOTONE_DECREASING);
  vtkGetMacro(MonotoneZ, int);
  ///@}

protected:
  vtkBoundedTricubic() { this->OutputType = OUTPUT_GRID; }
  ~vtkBoundedTricubic() override = default;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int GetOutputDataType(vtkDataSet* input, vtkDataSet* probe) override;

#ifndef __VTK_WRAP__
  void Interpolate(bounded::Job& job) override;
#endif

private:
  vtkBoundedTricubic(const vtkBoundedTricubic&) = delete;
  void operator=(const vtkBoundedTricubic&) = delete;

#ifndef __VTK_WRAP__
  /// Calls `work` with the job whose points are the nodes, and with the settings.
  void AtNodes(
    const bounded::Job& job, void (*work)(const bounded::Job&, const bounded::tricubic::Request&));
#endif

  bool KeepCellRange = true;
  int MonotoneX = MONOTONE_AUTOMATIC;
  int MonotoneY = MONOTONE_AUTOMATIC;
  int MonotoneZ = MONOTONE_AUTOMATIC;
};

#endif
