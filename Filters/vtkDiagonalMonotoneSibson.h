/**
 * @class vtkDiagonalMonotoneSibson
 * @brief A C1 surface through gridded data, with no bump or pit that the data do not have.
 *
 * The input is a vtkImageData or vtkRectilinearGrid that is flat along one axis. Each cell becomes
 * four cubic triangles. The surface is proven monotone along a diagonal of the grid or, for data
 * that have no such diagonal, to stay within each cell's corner values. Nodes that are NaN or
 * blanked leave holes.
 *
 * L. Allemand-Giorgis, G.-P. Bonneau, S. Hahmann and F. Vivodtzev, "Piecewise polynomial monotonic
 * interpolation of 2D gridded data", Topological and Statistical Methods for Complex Data, 2014.
 */

#ifndef vtkDiagonalMonotoneSibson_h
#define vtkDiagonalMonotoneSibson_h

#include "vtkBoundedSurfaceFilter.h"
#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkDiagonalMonotoneSibson : public vtkBoundedSurfaceFilter
{
public:
  static vtkDiagonalMonotoneSibson* New();
  vtkTypeMacro(vtkDiagonalMonotoneSibson, vtkBoundedSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// X and Y are the grid's two axes, in the sense in which their coordinates rise.
  enum Directions
  {
    DIRECTION_AUTOMATIC = 0,
    DIRECTION_PLUS_X_PLUS_Y = 1,
    DIRECTION_PLUS_X_MINUS_Y = 2,
    DIRECTION_MINUS_X_PLUS_Y = 3,
    DIRECTION_MINUS_X_MINUS_Y = 4,
    DIRECTION_PER_CELL = 5,
    DIRECTION_NONE = 6
  };

  /// 1 and 2 are the scattered filters' own.
  enum GradientMethods
  {
    GRADIENT_AUTOMATIC = 0,
    GRADIENT_ARRAY = 3,
    GRADIENT_ADMISSIBLE = 4
  };

  ///@{
  /// One of Directions. Automatic keeps the first that the data have of: both axes, a diagonal, one
  /// axis, Per Cell.
  vtkSetClampMacro(Direction, int, DIRECTION_AUTOMATIC, DIRECTION_NONE);
  vtkGetMacro(Direction, int);
  ///@}

  ///@{
  /// One of GradientMethods: finite differences or an array, both limited where they need it, or
  /// the paper's Algorithm 2.
  vtkSetMacro(GradientMethod, int);
  vtkGetMacro(GradientMethod, int);
  ///@}

  ///@{
  /// For GRADIENT_ADMISSIBLE, between 0 and 1: how steep the surface is at the nodes.
  vtkSetMacro(Lambda, double);
  vtkGetMacro(Lambda, double);
  ///@}

  ///@{
  /// Makes the slope along the diagonal positive everywhere, so that there is no critical point.
  vtkSetMacro(Strict, bool);
  vtkGetMacro(Strict, bool);
  vtkBooleanMacro(Strict, bool);
  ///@}

protected:
  vtkDiagonalMonotoneSibson() = default;
  ~vtkDiagonalMonotoneSibson() override = default;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestUpdateExtent(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

#ifndef __VTK_WRAP__
  void Interpolate(bounded::Job& job) override;
#endif

private:
  vtkDiagonalMonotoneSibson(const vtkDiagonalMonotoneSibson&) = delete;
  void operator=(const vtkDiagonalMonotoneSibson&) = delete;

  int Direction = DIRECTION_AUTOMATIC;
  int GradientMethod = GRADIENT_AUTOMATIC;
  double Lambda = 2.0 / 3;
  bool Strict = false;
};

#endif
